package io.influence.demo;

import io.influence.demo.edgelist.EdgeList;
import io.influence.demo.edgelist.EdgeListException;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;

/** Starts Neo4j with the plugin, loads a graph and prints its seeds. See docs/demo.md. */
public final class Demo {
    private Demo() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try {
            run(Options.parse(args));
        } catch (DemoException e) {
            fail(e.getMessage());
        } catch (QueryExecutionException e) {
            fail(ExceptionUtils.getRootCause(e).getMessage());
        } catch (OutOfMemoryError e) {
            fail("The graph does not fit in memory. Allow more, such as with JDK_JAVA_OPTIONS=-Xmx8g.");
        }
        System.exit(0);
    }

    private static void run(Options options) throws IOException, InterruptedException {
        Network network = network(options);
        System.out.println("Starting Neo4j with the plugin...\n");
        DemoServer server = options.serve() ? DemoServer.serving(options.port()) : DemoServer.embedded();
        // A hook stops the server and deletes its data however the demo ends, Ctrl-C included.
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        Tour tour = new Tour(network, server.database(), System.out);
        tour.load();
        tour.showSeeds();
        if (!options.serve()) {
            System.out.println("\nAdd -Dserve to explore it in Neo4j Browser. More options: docs/demo.md");
            return;
        }
        System.out.printf("""

                To draw five seeds and the nodes each is likeliest to reach, paste this into Browser:

                %s;

                Bolt:    %s
                Browser: %s
                Press Connect there; no password is needed. Ctrl-C stops the server and deletes its data.
                """, tour.drawingQuery(), server.boltUrl(), server.browserUrl());
        Thread.currentThread().join();
    }

    private static Network network(Options options) {
        Path file = options.edges();
        if (file == null) {
            return Network.sample();
        }
        try {
            return Network.of(EdgeList.read(file, options.hints()), options.orientation());
        } catch (EdgeListException e) {
            throw new DemoException(file + ": " + e.getMessage());
        }
    }

    private static void fail(@Nullable String message) {
        System.err.println("\n" + message + "\n");
        System.exit(1);
    }
}
