package io.influence.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
        name = "benchmark",
        description = "Measures neo4j-influence against its peers and its targets.",
        showDefaultValues = true,
        sortOptions = false,
        usageHelpWidth = 110)
final class Options {
    private static final int REFERENCE_LIMIT_FACTOR = 5;

    @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Each runs in a JVM of its own.")
    List<Suite> suites = Suite.usual();

    @Option(
            names = "--graphs",
            paramLabel = "FOLDER",
            description = "Holds NAME.tsv.gz (source, target, optional weight) for NetHEPT, soc-Epinions1, com-DBLP,"
                    + " cnr-2000, road-California and congress-twitter. An absent graph is skipped.")
    Path graphs = Path.of("graphs");

    @Option(names = "--work", paramLabel = "FOLDER", description = "For cached stores, and for results/.")
    Path work = Path.of("target", "bench");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "TEXT",
            description = "Only workloads whose name holds one of these, such as NetHEPT/WC or distance/max.")
    List<String> only = List.of();

    @Option(names = "--ms-skim", paramLabel = "BINARY", description = "ms-skim's RunSKIM.")
    @Nullable
    Path msSkim;

    @Option(names = "--subsim", paramLabel = "BINARY", description = "SUBSIM's subsim.")
    @Nullable
    Path subsim;

    @Option(names = "--pac-im", paramLabel = "BINARY", description = "PaC-IM's IM.")
    @Nullable
    Path pacIm;

    @Option(
            names = "--ladder",
            split = ",",
            paramLabel = "KxL",
            defaultValue = "8x16,16x16,16x64,32x32,64x16,64x64,128x128,64x256,256x64,256x256,512x512",
            description = "The sketch sizes and instance counts at which we try to reach a peer's spread.")
    List<Rung> ladder = List.of();

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "Repeat a run up to 11 times within this; 3 times within four times this; else less.")
    double budget = 1.5;

    @Option(
            names = "--limit",
            paramLabel = "SECONDS",
            description = "Stop one of our runs after this, and a peer's or influence.greedy's after five times this.")
    int limitSeconds = 60;

    @Option(names = "--help", usageHelp = true, description = "Show this.")
    boolean help;

    CommandLine parser() {
        return new CommandLine(this)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Rung.class, Rung::parse);
    }

    boolean selects(String workload) {
        String name = workload.toLowerCase(Locale.ROOT);
        return only.isEmpty() || only.stream().anyMatch(text -> name.contains(text.toLowerCase(Locale.ROOT)));
    }

    Stopwatch stopwatch() {
        return new Stopwatch(budget);
    }

    Duration limit() {
        return Duration.ofSeconds(limitSeconds);
    }

    Duration referenceLimit() {
        return limit().multipliedBy(REFERENCE_LIMIT_FACTOR);
    }

    Path results() {
        return work.resolve("results");
    }
}
