package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import java.io.IOException;

/** NetworKit's GroupHarmonicCloseness: greedy in C++ for our distance utility on hops, with inverse decay. */
public final class NetworKitPeer {
    private NetworKitPeer() {}

    public static Measurement<PickedSeeds> choose(Options options, Dataset dataset, int seedCount) throws IOException {
        var folder = new PeerFolder(options, dataset.name() + "/networkit");
        EdgeList edges = Stores.edges(dataset, options);
        return folder.measure(options.networKit, "--networkit", (binary, repeat) -> {
            folder.writeOnce("graph.txt", out -> {
                out.println(edges.nodeCount() + " " + edges.edgeCount() + " " + (edges.directed() ? 1 : 0));
                edges.forEachEdge((from, to, weight) -> out.println(from + " " + to));
            });
            Timed<String> process = folder.run(binary, "graph.txt " + seedCount);
            return PeerOutput.networKit(process.result()).withPeak(process.peakBytes());
        });
    }
}
