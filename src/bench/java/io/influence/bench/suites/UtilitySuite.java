package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.judges.PlainDijkstra;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Timed;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Question;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Every utility on a graph of everyday size, and random lengths against the cost of plain searches. */
final class UtilitySuite {
    private static final Dataset DATASET = Dataset.EPINIONS;
    static final String RANDOM_LENGTHS = UtilityKind.DISTANCE.workload(DATASET) + "/exponential";
    private static final int INSTANCES = 64;
    private static final String METHOD = "Whole calls for 50 seeds at default settings; top-3 sums a node's three best"
            + " utilities. " + UtilityKind.WEIGHTS_NOTE
            + " The exponential row has random lengths of mean 1, harmonic decay"
            + " and 64 instances. Its yardstick is one plain Dijkstra per instance from the node of highest degree, on"
            + " one thread, not counting the drawing of lengths.";

    private UtilitySuite() {}

    static void run(Bench bench) throws IOException {
        Report report = bench.report();
        report.describe(METHOD, "Workload", "Time", "Runs", "Peak heap");
        List<Question> questions = bench.wanted(DATASET, Question.all(DATASET), Question::name);
        boolean randomLengths = bench.wants(DATASET, RANDOM_LENGTHS);
        if (questions.isEmpty() && !randomLengths) {
            return;
        }
        try (EmbeddedNeo4j database = bench.open(DATASET)) {
            for (Question question : questions) {
                Measurement<PickedSeeds> ours = bench.wholeCall(database, question.settings());
                row(report, question.name(), ours);
                report.target(question.name(), TargetCheck.finishes("Finishes in this heap", ours));
            }
            if (randomLengths) {
                compareWithDijkstra(bench, database);
            }
        }
    }

    static Settings randomLengths() {
        return UtilityKind.DISTANCE
                .settings(DATASET)
                .with(Map.of("weightDistribution", "exponential", "decay", "harmonic"))
                .with("monteCarloSimulations", (long) INSTANCES);
    }

    private static void compareWithDijkstra(Bench bench, EmbeddedNeo4j database) throws IOException {
        Measurement<PickedSeeds> ours = bench.wholeCall(database, randomLengths());
        row(bench.report(), RANDOM_LENGTHS, ours);
        var graph = new ArcsBySource(bench.load(DATASET));
        Measurement<Long> plain = bench.options().stopwatch().warm(repeat -> dijkstraPerInstance(graph, repeat));
        row(bench.report(), "One Dijkstra per instance", plain);
        bench.report()
                .target(
                        RANDOM_LENGTHS,
                        TargetCheck.atMost(
                                "Time over one Dijkstra per instance",
                                ours.seconds() / plain.referenceSeconds(),
                                15,
                                Format::times));
    }

    /** The result is the number of nodes settled. */
    private static Timed<Long> dijkstraPerInstance(ArcsBySource graph, int randomSeed) {
        int hub = graph.hubs(1).get(0);
        var random = new SplittableRandom(randomSeed);
        var dijkstra = new PlainDijkstra(graph);
        double[] lengths = new double[graph.targets.length];
        long settled = 0;
        double seconds = 0;
        for (int instance = 0; instance < INSTANCES; instance++) {
            Arrays.setAll(lengths, arc -> random.nextExponential());
            Timed<Integer> search = Timed.timing(() -> dijkstra.search(hub, lengths));
            settled += search.result();
            seconds += search.seconds();
        }
        return new Timed<>(settled, seconds);
    }

    private static void row(Report report, String workload, Measurement<?> measurement) {
        report.row(workload, measurement.time(), measurement.runCount(), Format.megabytes(measurement.peakBytes()));
    }
}
