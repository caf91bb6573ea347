package io.influence.bench.contestants;

import io.influence.bench.measuring.Subprocess;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.neo4j.cli.AdminTool;

/** Builds a Neo4j store per graph with Neo4j's bulk importer, and keeps it for later runs. */
public final class Stores {
    private static final int IMPORT_HEAP_GIGABYTES = 1;
    private static final Duration IMPORT_LIMIT = Duration.ofMinutes(15);

    private Stores() {}

    /** The home folder of a database in which a node's id is its number in the edge list. */
    public static Path home(Dataset dataset, Options options) throws IOException {
        Path home = options.work
                .resolve("stores")
                .resolve(dataset.name() + "-" + dataset.version(options.graphs))
                .toAbsolutePath();
        Path complete = home.resolve("imported");
        if (Files.notExists(complete)) {
            System.err.println("Importing " + dataset.name());
            PathUtils.cleanDirectory(Files.createDirectories(home));
            bulkImport(dataset.load(options.graphs), home);
            Files.createFile(complete);
        }
        return home;
    }

    private static void bulkImport(EdgeList edges, Path home) throws IOException {
        Path nodes = home.resolve("nodes.csv");
        Path relationships = home.resolve("relationships.csv");
        TextFiles.write(nodes, out -> {
            out.println(":ID");
            IntStream.range(0, edges.nodeCount()).forEach(out::println);
        });
        TextFiles.write(relationships, out -> {
            out.println(":START_ID,:END_ID," + Settings.WEIGHT + ":double");
            edges.forEachEdge((source, target, weight) -> out.println(source + "," + target + "," + weight));
        });
        Path conf = Files.createDirectories(home.resolve("conf"));
        Files.writeString(conf.resolve("neo4j.conf"), "dbms.usage_report.enabled=false\ndb.tx_log.preallocate=false\n");
        ProcessBuilder importer = Subprocess.java(
                        IMPORT_HEAP_GIGABYTES,
                        AdminTool.class,
                        List.of(
                                "database",
                                "import",
                                "full",
                                "--id-type=actual",
                                "--nodes=Node=" + nodes.getFileName(),
                                "--relationships=LINK=" + relationships.getFileName()))
                .directory(home.toFile());
        importer.environment().put("NEO4J_HOME", home.toString());
        importer.environment().put("NEO4J_CONF", conf.toString());
        Subprocess.logged(importer, home.resolve("import.log"), IMPORT_LIMIT);
        Files.delete(nodes);
        Files.delete(relationships);
    }
}
