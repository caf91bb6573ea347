package io.influence.bench.contestants;

import io.influence.bench.measuring.Subprocess;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.DiskCache;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.neo4j.cli.AdminTool;

/** Each graph as a Neo4j store, made by the bulk importer, and as a file that loads quickly. Later runs use both again. */
public final class Stores {
    /** Part of a store's name. Raise it when the stores' content changes. */
    private static final int LAYOUT = 2;

    private static final int IMPORT_HEAP_GIGABYTES = 1;
    private static final Duration IMPORT_LIMIT = Duration.ofMinutes(60);

    /** The property of a {@link #campaignHome}'s relationships: a chance from 0.0001 to 0.1. */
    public static final String CHANCE = "chance";

    /** The type that a thousand of those have. */
    public static final String RARE_TYPE = "RARE";

    private static final int RARE_RELATIONSHIPS = 1000;

    /** Writes the importer's file of relationships, with its header. */
    private interface RelationshipFile {
        void write(EdgeList edges, PrintWriter out);
    }

    private Stores() {}

    /** The home folder of a database in which a node's id is its number in the edge list. */
    public static Path home(Dataset dataset, Options options) throws IOException {
        return home(dataset, options, "stores");
    }

    /** For a suite that adds to the relationships, which would slow the others down. */
    public static Path ownHome(String suite, Dataset dataset, Options options) throws IOException {
        return home(dataset, options, suite + "-stores");
    }

    /** As {@link #home}, but with a {@link #CHANCE} in place of the weight, and a {@link #RARE_TYPE} spread over the store. */
    public static Path campaignHome(Dataset dataset, Options options) throws IOException {
        return home(dataset, options, "campaign-stores", (edges, out) -> {
            out.println(":START_ID,:END_ID," + CHANCE + ":double,:TYPE");
            int spacing = Math.max(1, edges.edgeCount() / RARE_RELATIONSHIPS);
            int[] written = {0};
            edges.forEachEdge((source, target, weight) -> out.println(source + "," + target + ","
                    + Math.round(weight * 1000) + "e-4," + (written[0]++ % spacing == 0 ? RARE_TYPE : "LINK")));
        });
    }

    /** Only one JVM can have a store open, so each released jar has a set of its own. */
    static Path releasesHome(String release, Dataset dataset, Options options) throws IOException {
        return home(dataset, options, release + "-stores");
    }

    public static EdgeList edges(Dataset dataset, Options options) throws IOException {
        return DiskCache.read(edgesFile(dataset, options), EdgeList.class);
    }

    static Path edgesFile(Dataset dataset, Options options) throws IOException {
        return options.cache().file(key(dataset, options), () -> dataset.load(options.folders()));
    }

    /** A name that changes when the graph does. */
    public static String key(Dataset dataset, Options options) throws IOException {
        return dataset.name() + "-" + dataset.version(options.folders()) + "-" + LAYOUT;
    }

    private static Path home(Dataset dataset, Options options, String set) throws IOException {
        return home(dataset, options, set, (edges, out) -> {
            out.println(":START_ID,:END_ID," + Settings.WEIGHT + ":double");
            edges.forEachEdge((source, target, weight) -> out.println(source + "," + target + "," + weight));
        });
    }

    private static Path home(Dataset dataset, Options options, String set, RelationshipFile content)
            throws IOException {
        Path home = options.work.resolve(set).resolve(key(dataset, options)).toAbsolutePath();
        Path complete = home.resolve("imported");
        if (Files.notExists(complete)) {
            System.err.println("Importing " + dataset.name());
            PathUtils.cleanDirectory(Files.createDirectories(home));
            bulkImport(edges(dataset, options), content, home);
            Files.createFile(complete);
        }
        return home;
    }

    private static void bulkImport(EdgeList edges, RelationshipFile content, Path home) throws IOException {
        Path nodes = home.resolve("nodes.csv");
        Path relationships = home.resolve("relationships.csv");
        TextFiles.write(nodes, out -> {
            out.println(":ID," + Settings.WORTH + ":double,:LABEL");
            for (int node = 0; node < edges.nodeCount(); node++) {
                out.println(node + "," + edges.worth(node) + "," + (edges.isSite(node) ? Settings.SITE : ""));
            }
        });
        TextFiles.write(relationships, out -> content.write(edges, out));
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
