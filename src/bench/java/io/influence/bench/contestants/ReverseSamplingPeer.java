package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import java.io.IOException;

/** The plainest fast rival under the weighted cascade: a given number of reverse reachable sets, covered greedily. */
public final class ReverseSamplingPeer {
    private static final int DRAWS = 5;

    private final Options options;
    private final PeerFolder folder;
    private final EdgeList edges;

    public ReverseSamplingPeer(Options options, Dataset dataset) throws IOException {
        this.options = options;
        folder = new PeerFolder(options, dataset.name() + "/reverse-sampling");
        edges = Stores.edges(dataset, options);
    }

    /** The program takes no random seed, so all draws are made in one process. */
    public Measurement<PickedSeeds> choose(int sets) {
        return PeerFolder.withBinary(options.reverseSampling, "--reverse-sampling", binary -> {
            try {
                folder.writeOnce(
                        "arcs.txt", out -> edges.forEachArc((from, to, weight) -> out.println(from + " " + to)));
                Timed<String> process = folder.run(binary, "arcs.txt" + (" " + sets).repeat(DRAWS));
                return Measurement.of(PeerOutput.reverseSampling(process.result()).stream()
                        .map(draw -> draw.withPeak(process.peakBytes()))
                        .toList());
            } catch (IOException e) {
                return Measurement.failed("failed: " + e);
            } catch (RunFailure e) {
                return Measurement.failed(String.valueOf(e.getMessage()));
            }
        });
    }
}
