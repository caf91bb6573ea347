package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** Runs the C++ peers on one workload, each on a file in its own format. */
public final class Peers {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final Options options;
    private final Cascade cascade;
    private final EdgeList edges;
    private final Path folder;

    public Peers(Options options, Cascade cascade, EdgeList edges) throws IOException {
        this.options = options;
        this.cascade = cascade;
        this.edges = edges;
        folder = Files.createDirectories(options.work.resolve("peers").resolve(cascade.name()));
        PathUtils.cleanDirectory(folder);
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
        return measure(options.msSkim, "--ms-skim", (binary, repeat) -> {
            writeOnce("graph.dimacs", out -> {
                out.println("p sp " + edges.nodeCount() + " " + edges.arcCount());
                edges.forEachArc((from, to, weight) -> out.println("a " + (from + 1) + " " + (to + 1) + " 1"));
            });
            Path coverage = folder.resolve("coverage.txt");
            Files.deleteIfExists(coverage);
            String model = cascade.probability().isPresent()
                    ? "binary -p " + cascade.probability().getAsDouble()
                    : "weighted";
            Timed<String> process = run(
                    binary,
                    "-i graph.dimacs -type dimacs -oc coverage.txt -v -m " + model + " -N " + seedCount + " -k "
                            + rung.sketchSize() + " -l " + rung.instances() + " -t " + threads + " -seed "
                            + (repeat + 1));
            return PeerOutput.msSkim(Files.readString(coverage)).withPeak(process.peakBytes());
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
        return measure(options.subsim, "--subsim", (binary, repeat) -> {
            if (repeat == 0) {
                writeOnce("graph", out -> {
                    out.println(edges.nodeCount() + " " + edges.arcCount());
                    edges.forEachArc((from, to, weight) -> out.println(from + " " + to));
                });
                String model = cascade.probability().isPresent()
                        ? "uniform -pedge=" + cascade.probability().getAsDouble()
                        : "wc";
                run(binary, "-func=format -dir=. -gname=graph -pdist=" + model);
            }
            awaitNextSecond();
            Timed<String> process =
                    run(binary, "-func=im -dir=. -gname=graph -seedsize=" + Settings.SEED_COUNT + " " + method);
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
        return measure(options.pacIm, "--pac-im", (binary, repeat) -> {
            // It knows an undirected graph by the "sym" in its name.
            writeOnce("graph_sym.adj", out -> {
                var graph = new ArcsBySource(edges);
                out.println("AdjacencyGraph\n" + edges.nodeCount() + "\n" + edges.arcCount());
                Arrays.stream(graph.first, 0, edges.nodeCount()).forEach(out::println);
                Arrays.stream(graph.targets).forEach(out::println);
            });
            Timed<String> process = run(
                    binary,
                    "graph_sym.adj -compact 1 -t 1 -k " + Settings.SEED_COUNT + " -R " + sketches + " -UIC "
                            + cascade.probability().orElseThrow());
            return PeerOutput.pacIm(process.result()).withPeak(process.peakBytes());
        });
    }

    private Measurement<PickedSeeds> measure(@Nullable Path binary, String option, Trial trial) {
        if (binary == null) {
            return Measurement.failed("absent: no " + option + " given");
        }
        if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
            return Measurement.failed("absent: " + option + " names no executable file");
        }
        return options.stopwatch().repeated(repeat -> {
            try {
                return trial.run(binary, repeat);
            } catch (IOException e) {
                throw new RunFailure("failed: " + e, e);
            }
        });
    }

    /** Files are named relative to the peer's working folder, so no argument holds a space. */
    private Timed<String> run(Path binary, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(binary.toAbsolutePath().toString()));
        command.addAll(Arrays.asList(arguments.split(" ", -1)));
        return Subprocess.logged(
                new ProcessBuilder(command).directory(folder.toFile()),
                folder.resolve(binary.getFileName() + ".log"),
                options.referenceLimit());
    }

    private void writeOnce(String name, Consumer<PrintWriter> content) throws IOException {
        if (Files.notExists(folder.resolve(name))) {
            TextFiles.write(folder.resolve(name), content);
        }
    }

    @FunctionalInterface
    private interface Trial {
        Timed<PickedSeeds> run(Path binary, int repeat) throws IOException;
    }
}
