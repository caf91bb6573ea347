package io.influence.bench.workloads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A graph that the benchmark knows by name. */
public sealed interface Dataset {
    Dataset NETHEPT = new Published("NetHEPT", "NetHEPT", true, false);
    Dataset EPINIONS = new Published("Epinions", "soc-Epinions1", true, false);
    Dataset DBLP = new Published("DBLP", "com-DBLP", false, false);
    Dataset CNR = new Published("cnr-2000", "cnr-2000", true, false);
    Dataset ROAD = new Published("road-California", "road-California", false, true);
    Dataset CONGRESS = new Published("congress-twitter", "congress-twitter", true, true);
    Dataset GENERATED_10K = new Generated("generated-10k", 10_000);
    Dataset GENERATED_100K = new Generated("generated-100k", 100_000);
    Dataset GENERATED_1M = new Generated("generated-1M", 1_000_000);
    Dataset GENERATED_10M = new Generated("generated-10M", 10_000_000);

    String name();

    boolean directed();

    /** Whether the weights came with the graph. If not, they are made up. */
    boolean weighted();

    boolean isAvailable(Path folder);

    EdgeList load(Path folder) throws IOException;

    /** Changes when the graph does, so that a cached copy is never stale. */
    String version(Path folder) throws IOException;

    record Published(String name, String fileStem, boolean directed, boolean weighted) implements Dataset {
        @Override
        public boolean isAvailable(Path folder) {
            return Files.isRegularFile(file(folder));
        }

        @Override
        public EdgeList load(Path folder) throws IOException {
            return EdgeList.read(file(folder), directed);
        }

        @Override
        public String version(Path folder) throws IOException {
            return Files.size(file(folder)) + "-"
                    + Files.getLastModifiedTime(file(folder)).toMillis();
        }

        private Path file(Path folder) {
            return folder.resolve(fileStem + ".tsv.gz");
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
        public boolean isAvailable(Path folder) {
            return true;
        }

        @Override
        public EdgeList load(Path folder) {
            return EdgeList.generate(nodeCount, ARCS_PER_NODE * nodeCount);
        }

        @Override
        public String version(Path folder) {
            return nodeCount + "-" + ARCS_PER_NODE;
        }
    }
}
