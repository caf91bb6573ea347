package io.influence.bench.workloads;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/** A graph that the benchmark knows by name. */
public sealed interface Dataset extends Serializable
        permits Dataset.InFile, Dataset.Part, Dataset.Generated, GdsGenerated, Layout {
    Dataset NETHEPT = new Published("NetHEPT", "NetHEPT", true, false);
    Dataset EPINIONS = new Published("Epinions", "soc-Epinions1", true, false);
    Dataset DBLP = new Published("DBLP", "com-DBLP", false, false);
    Dataset CNR = new Published("cnr-2000", "cnr-2000", true, false);
    Dataset ROAD = new Published("road-California", "road-California", false, true);
    Dataset CONGRESS = new Published("congress-twitter", "congress-twitter", true, true);
    Dataset SAN_FRANCISCO = new SanFrancisco();
    Dataset NETHEPT_PART = new Part(NETHEPT, 5000);
    Dataset ROAD_PART = new Part(ROAD, 5000);
    Dataset GENERATED_5K = new Generated("generated-5k", 5000);
    Dataset GENERATED_20K = new Generated("generated-20k", 20_000);
    Dataset GENERATED_10K = new Generated("generated-10k", 10_000);
    Dataset GENERATED_100K = new Generated("generated-100k", 100_000);
    Dataset GENERATED_1M = new Generated("generated-1M", 1_000_000);
    Dataset GENERATED_10M = new Generated("generated-10M", 10_000_000);
    Dataset HUB = new GdsGenerated("hub-1M", 1_000_000, 10, 1);

    // One graph of each kind to measure on, and never to profile or tune on.
    Dataset HELD_OUT_SOCIAL = new Published("held-out-Slashdot", "soc-Slashdot0902", true, false);
    Dataset HELD_OUT_CITATIONS = new Published("held-out-astro-ph", "astro-ph", false, false);
    Dataset HELD_OUT_WEB = new Published("held-out-uk-hosts", "web-uk-hosts-1996", true, false);
    Dataset HELD_OUT_ROAD = new Published("held-out-Bremen", "road-Bremen", false, true);
    Dataset HELD_OUT_GENERATED = new GdsGenerated("held-out-hub-500k", 500_000, 6, 8);

    /** Where the user keeps the files. */
    record Folders(Path graphs, Path locations) {}

    String name();

    boolean directed();

    /** Whether the weights came with the graph. If not, they are made up. */
    boolean weighted();

    boolean isAvailable(Folders folders);

    EdgeList load(Folders folders) throws IOException;

    /** Changes when the graph does, so that a cached copy is never stale. */
    String version(Folders folders) throws IOException;

    /** A graph that comes from a file. */
    sealed interface InFile extends Dataset permits Published, SanFrancisco, MedianProblem {
        Path file(Folders folders);

        @Override
        default boolean isAvailable(Folders folders) {
            return Files.isRegularFile(file(folders));
        }

        @Override
        default String version(Folders folders) throws IOException {
            return Files.size(file(folders)) + "-"
                    + Files.getLastModifiedTime(file(folders)).toMillis();
        }
    }

    record Published(String name, String fileStem, boolean directed, boolean weighted) implements InFile {
        @Override
        public EdgeList load(Folders folders) throws IOException {
            return EdgeList.read(file(folders), directed);
        }

        @Override
        public Path file(Folders folders) {
            return folders.graphs().resolve(fileStem + ".tsv.gz");
        }
    }

    /** The first nodes of a larger graph: real structure, at a size where every pick can be checked. */
    record Part(Dataset whole, int nodeCount) implements Dataset {
        @Override
        public String name() {
            return whole.name() + "-" + nodeCount;
        }

        @Override
        public boolean directed() {
            return whole.directed();
        }

        @Override
        public boolean weighted() {
            return whole.weighted();
        }

        @Override
        public boolean isAvailable(Folders folders) {
            return whole.isAvailable(folders);
        }

        @Override
        public EdgeList load(Folders folders) throws IOException {
            return whole.load(folders).firstNodes(nodeCount);
        }

        @Override
        public String version(Folders folders) throws IOException {
            return whole.version(folders);
        }
    }

    record Generated(String name, int nodeCount) implements Dataset {
        private static final int ARCS_PER_NODE = 10;

        @Override
        public boolean directed() {
            return true;
        }

        @Override
        public boolean weighted() {
            return false;
        }

        @Override
        public boolean isAvailable(Folders folders) {
            return true;
        }

        @Override
        public EdgeList load(Folders folders) {
            return EdgeList.generate(nodeCount, ARCS_PER_NODE * nodeCount);
        }

        @Override
        public String version(Folders folders) {
            return nodeCount + "-" + ARCS_PER_NODE;
        }
    }
}
