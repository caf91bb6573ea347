package io.influence.bench.options;

import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.workloads.Rung;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the command line. */
public final class Options {
    private static final int REFERENCE_LIMIT_FACTOR = 5;

    @Option(
            names = "--graphs",
            paramLabel = "FOLDER",
            description = "Holds NAME.tsv.gz (source, target, optional weight) for NetHEPT, soc-Epinions1, com-DBLP,"
                    + " cnr-2000, road-California and congress-twitter. An absent graph is skipped.")
    public Path graphs = Path.of("graphs");

    @Option(names = "--work", paramLabel = "FOLDER", description = "For cached stores, and for results/.")
    public Path work = Path.of("target", "bench");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "TEXT",
            description = "Only workloads whose name holds one of these, such as NetHEPT/WC or distance/max.")
    public List<String> only = List.of();

    @Option(names = "--ms-skim", paramLabel = "BINARY", description = "ms-skim's RunSKIM.")
    @Nullable
    public Path msSkim;

    @Option(names = "--subsim", paramLabel = "BINARY", description = "SUBSIM's subsim.")
    @Nullable
    public Path subsim;

    @Option(names = "--pac-im", paramLabel = "BINARY", description = "PaC-IM's IM.")
    @Nullable
    public Path pacIm;

    @Option(
            names = "--ladder",
            split = ",",
            paramLabel = "KxL",
            defaultValue = "8x16,16x16,16x64,32x32,64x16,64x64,128x128,64x256,256x64,256x256,512x512",
            description = "The sketch sizes and instance counts at which we try to reach a peer's spread.")
    public List<Rung> ladder = List.of();

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "Repeat a run up to 11 times within this; 3 times within four times this; else less.")
    double budget = 1.5;

    @Option(
            names = "--limit",
            paramLabel = "SECONDS",
            description = "Stop one of our runs after this, and a peer's or influence.greedy's after five times this.")
    public int limitSeconds = 60;

    public boolean selects(String workload) {
        String name = workload.toLowerCase(Locale.ROOT);
        return only.isEmpty() || only.stream().anyMatch(text -> name.contains(text.toLowerCase(Locale.ROOT)));
    }

    public Stopwatch stopwatch() {
        return new Stopwatch(budget);
    }

    public Duration limit() {
        return Duration.ofSeconds(limitSeconds);
    }

    public Duration referenceLimit() {
        return limit().multipliedBy(REFERENCE_LIMIT_FACTOR);
    }

    public Path results() {
        return work.resolve("results");
    }
}
