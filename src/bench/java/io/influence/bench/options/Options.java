package io.influence.bench.options;

import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.DiskCache;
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
                    + " cnr-2000, road-California and congress-twitter, and for the held-out soc-Slashdot0902, astro-ph,"
                    + " web-uk-hosts-1996 and road-Bremen. An absent graph is skipped.")
    Path graphs = Path.of("graphs");

    @Option(
            names = "--locations",
            paramLabel = "FOLDER",
            description = "Holds OR-Library's pmedN.txt.gz for odd N, and spopt's san-francisco.csv.")
    Path locations = Path.of("locations");

    @Option(
            names = "--older",
            paramLabel = "JAR",
            description = "The last release, for picks, speed and settings to compare with.")
    public @Nullable Path older;

    @Option(
            names = "--work",
            paramLabel = "FOLDER",
            description = "For results/, and for the stores, graphs and exact answers that later runs use again.")
    public Path work = Path.of("target", "bench");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "TEXT",
            description = "Only workloads whose name holds one of these, such as NetHEPT/WC or distance/max.")
    public List<String> only = List.of();

    @Option(
            names = "--skip",
            split = ",",
            paramLabel = "TEXT",
            description = "No workload whose name holds one of these.")
    List<String> skip = List.of();

    @Option(names = "--list", description = "Print the workloads' names, and measure nothing.")
    public boolean list;

    @Option(names = "--ms-skim", paramLabel = "BINARY", description = "ms-skim's RunSKIM.")
    @Nullable
    public Path msSkim;

    @Option(names = "--ms-skim-oracle", paramLabel = "BINARY", description = "ms-skim's RunInfluenceOracle.")
    @Nullable
    public Path msSkimOracle;

    @Option(names = "--subsim", paramLabel = "BINARY", description = "SUBSIM's subsim.")
    @Nullable
    public Path subsim;

    @Option(names = "--pac-im", paramLabel = "BINARY", description = "PaC-IM's IM.")
    @Nullable
    public Path pacIm;

    @Option(
            names = "--networkit",
            paramLabel = "BINARY",
            description =
                    "A program of yours around NetworKit's GroupHarmonicCloseness. It gets a file and a seed count. The file"
                            + " holds 'NODES EDGES DIRECTED' (1 or 0), then 'SOURCE TARGET' for each edge, counting from 0. It prints"
                            + " the lines 'seconds: TIME', for the algorithm alone, and 'seeds: ID ID ...'.")
    @Nullable
    public Path networKit;

    @Option(
            names = "--reverse-sampling",
            paramLabel = "BINARY",
            description =
                    "A program of yours that draws a given number of reverse reachable sets under the weighted cascade, and"
                            + " covers them greedily. It gets a file with 'SOURCE TARGET' for each arc, counting from 0, and several"
                            + " numbers of sets. For each it draws afresh, and prints a line: that number, the seconds without"
                            + " reading the file, and 50 seeds.")
    @Nullable
    public Path reverseSampling;

    @Option(
            names = "--blocking",
            paramLabel = "FOLDER",
            description =
                    "Holds NAME.tsv.gz for SNAP's EmailCore, and for the critical node problems Bovine, Circuit, USAir97, Treni_Roma, yeast1, powergrid, facebook and hepth.")
    public Path blocking = Path.of("blocking");

    @Option(
            names = "--logs",
            paramLabel = "FOLDER",
            description = "Holds SocioPatterns' workplace.tij.gz (time, person, person).")
    public Path logs = Path.of("logs");

    @Option(names = "--advanced-greedy", paramLabel = "BINARY", description = "Xie et al.'s AdvancedGreedy.")
    @Nullable
    public Path advancedGreedy;

    @Option(names = "--sand-imin", paramLabel = "BINARY", description = "Wang et al.'s SandIMIN.")
    @Nullable
    public Path sandImin;

    @Option(names = "--draws", paramLabel = "COUNT", description = "How many random seeds picks and locations try.")
    public int draws = 20;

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
    public double budget = 1.5;

    @Option(
            names = "--limit",
            paramLabel = "SECONDS",
            description =
                    "Stop one of our runs after this; a peer's, a released jar's or influence.greedy's after five times this.")
    public int limitSeconds = 60;

    public boolean selects(String workload) {
        return (only.isEmpty() || holdsAny(workload, only)) && !holdsAny(workload, skip);
    }

    private static boolean holdsAny(String workload, List<String> texts) {
        String name = workload.toLowerCase(Locale.ROOT);
        return texts.stream().anyMatch(text -> name.contains(text.toLowerCase(Locale.ROOT)));
    }

    public Dataset.Folders folders() {
        return new Dataset.Folders(graphs, locations);
    }

    public DiskCache cache() {
        return new DiskCache(work.resolve("cache"));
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
