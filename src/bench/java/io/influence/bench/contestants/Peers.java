package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs the C++ peers for independent cascades on one workload, each on a file in its own format. */
public final class Peers {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final Options options;
    private final Cascade cascade;
    private final EdgeList edges;
    private final PeerFolder folder;

    public Peers(Options options, Cascade cascade, EdgeList edges) throws IOException {
        this.options = options;
        this.cascade = cascade;
        this.edges = edges;
        folder = new PeerFolder(options, cascade.name());
    }

    /**
     * Its threads can cost more than they save, so it gets the better of one thread and all.
     *
     * @param seedCount 0 for the full ranking
     */
    public Measurement<PickedSeeds> msSkim(Rung rung, int seedCount) {
        Measurement<PickedSeeds> parallel = msSkim(rung, seedCount, CORES);
        Measurement<PickedSeeds> serial = msSkim(rung, seedCount, 1);
        return serial.seconds() < parallel.seconds() ? serial : parallel;
    }

    private Measurement<PickedSeeds> msSkim(Rung rung, int seedCount, int threads) {
        return folder.measure(options.msSkim, "--ms-skim", (binary, repeat) -> {
            writeDimacs();
            Path coverage = folder.resolve("coverage.txt");
            Files.deleteIfExists(coverage);

            Timed<String> process = folder.run(
                    binary,
                    "-i graph.dimacs -type dimacs -oc coverage.txt -v -m " + msSkimModel() + " -N " + seedCount + " -k "
                            + rung.sketchSize() + " -l " + rung.instances() + " -t " + threads + " -seed "
                            + (repeat + 1));
            return PeerOutput.msSkim(Files.readString(coverage)).withPeak(process.peakBytes());
        });
    }

    /** The time that ms-skim takes to build its influence oracle, which it does on one thread. */
    public Measurement<Rung> msSkimOracle(Rung rung) {
        return folder.measure(options.msSkimOracle, "--ms-skim-oracle", (binary, repeat) -> {
            writeDimacs();
            Timed<String> process = folder.run(
                    binary,
                    "-i graph.dimacs -type dimacs -os oracle.txt -v -N 1 -n 1 -m " + msSkimModel() + " -k "
                            + rung.sketchSize() + " -l " + rung.instances());
            double seconds = PeerOutput.msSkimOracle(Files.readString(folder.resolve("oracle.txt")));
            return new Timed<>(rung, seconds).withPeak(process.peakBytes());
        });
    }

    private String msSkimModel() {
        return cascade.probability().isPresent()
                ? "binary -p " + cascade.probability().getAsDouble()
                : "weighted";
    }

    private void writeDimacs() throws IOException {
        folder.writeOnce("graph.dimacs", out -> {
            out.println("p sp " + edges.nodeCount() + " " + edges.arcCount());
            edges.forEachArc((from, to, weight) -> out.println("a " + (from + 1) + " " + (to + 1) + " 1"));
        });
    }

    public Measurement<PickedSeeds> subsim(double epsilon) {
        return subsim("-eps=" + epsilon);
    }

    /** SUBSIM's variant for cascades that reach much of the graph. */
    public Measurement<PickedSeeds> hist(double epsilon) {
        return subsim("-hist=1 -eps=" + epsilon);
    }

    private Measurement<PickedSeeds> subsim(String method) {
        return folder.measure(options.subsim, "--subsim", (binary, repeat) -> {
            if (repeat == 0) {
                folder.writeOnce("graph", out -> {
                    out.println(edges.nodeCount() + " " + edges.arcCount());
                    edges.forEachArc((from, to, weight) -> out.println(from + " " + to));
                });
                String model = cascade.probability().isPresent()
                        ? "uniform -pedge=" + cascade.probability().getAsDouble()
                        : "wc";
                folder.run(binary, "-func=format -dir=. -gname=graph -pdist=" + model);
            }
            awaitNextSecond();
            Timed<String> process =
                    folder.run(binary, "-func=im -dir=. -gname=graph -seedsize=" + Settings.SEED_COUNT + " " + method);
            try (var seedFiles = Files.list(folder.resolve("result").resolve("seed"))) {
                Path seeds = seedFiles.findFirst().orElseThrow(() -> new RunFailure("failed: it wrote no seeds"));
                return PeerOutput.subsim(process.result(), Files.readString(seeds))
                        .withPeak(process.peakBytes());
            }
        });
    }

    /** SUBSIM takes its random seed from the clock's second, and repeats should differ. */
    private static void awaitNextSecond() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1020 - System.currentTimeMillis() % 1000));
    }

    /** For an undirected graph with one probability. Sketches stay uncompressed, its fastest setting. */
    public Measurement<PickedSeeds> pacIm(int sketches) {
        return folder.measure(options.pacIm, "--pac-im", (binary, repeat) -> {
            // It knows an undirected graph by the "sym" in its name.
            folder.writeOnce("graph_sym.adj", out -> {
                var graph = new ArcsBySource(edges);
                out.println("AdjacencyGraph\n" + edges.nodeCount() + "\n" + edges.arcCount());
                Arrays.stream(graph.first, 0, edges.nodeCount()).forEach(out::println);
                Arrays.stream(graph.targets).forEach(out::println);
            });
            Timed<String> process = folder.run(
                    binary,
                    "graph_sym.adj -compact 1 -t 1 -k " + Settings.SEED_COUNT + " -R " + sketches + " -UIC "
                            + cascade.probability().orElseThrow());
            return PeerOutput.pacIm(process.result()).withPeak(process.peakBytes());
        });
    }
}
