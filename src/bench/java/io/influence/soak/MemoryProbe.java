package io.influence.soak;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.MemoryGroup;
import org.neo4j.memory.MemoryPools;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.UserFunction;

/** A plugin for the soak's server alone, since Community Edition has no procedure that shows its memory pools. */
public class MemoryProbe {
    @Context
    public GraphDatabaseService database;

    /** What all transactions together hold, by Neo4j's own count. */
    @UserFunction("soak.trackedBytes")
    public long trackedBytes() {
        return ((GraphDatabaseAPI) database)
                .getDependencyResolver().resolveDependency(MemoryPools.class).getPools().stream()
                        .filter(pool -> pool.group() == MemoryGroup.TRANSACTION)
                        .mapToLong(pool -> pool.usedHeap())
                        .sum();
    }

    @UserFunction("soak.liveBytes")
    public long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static void install(Path home) throws IOException {
        String entry = MemoryProbe.class.getName().replace('.', '/') + ".class";
        Path jar = Files.createDirectories(home.resolve("plugins")).resolve("memory-probe.jar");
        try (InputStream bytes = Objects.requireNonNull(MemoryProbe.class.getResourceAsStream("/" + entry));
                JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(entry));
            bytes.transferTo(out);
        }
    }
}
