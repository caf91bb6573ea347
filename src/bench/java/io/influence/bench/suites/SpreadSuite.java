package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.Stores;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.measuring.Timed;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What it costs to see how seeds spread, and to follow each rule of time, beside the plain call that each builds on. */
final class SpreadSuite {
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 3;
    private static final double SPAN = 0.1;
    private static final int HUB_ARCS = 100_000;

    /** Ten times the arcs would take a hundred times as long if the work were quadratic. */
    private static final double MOST_HUB_GROWTH = 25;

    /** Two equal calls differ by about this much. */
    private static final double SAME_TIME = 1.1;

    private static final String ADD_ENDS =
            "MATCH ()-[r]->() WHERE r.until IS NULL CALL (r) { SET r.until = r.weight + " + SPAN + " } IN TRANSACTIONS";

    /** Each leaf tells the hub at a time of its own, and hears from it at another. */
    private static final String HUB = """
            MATCH (hub) WHERE id(hub) = 0 UNWIND range(1, $leaves) AS i MATCH (leaf) WHERE id(leaf) = i
            UNWIND [[leaf, hub, i], [hub, leaf, i * 7919 % $leaves]] AS arc
            WITH arc, 1.0 * arc[2] / $leaves AS weight
            RETURN arc[0] AS source, arc[1] AS target, weight, weight + 0.1 AS until""";

    private record Rule(String key, Object value, double mostRatio) {}

    private static final List<Rule> RULES = List.of(
            new Rule("endProperty", "until", 1.5),
            new Rule("arrivalProperty", "until", 1.5),
            new Rule("timeDirection", "backward", 1.5),
            new Rule("maxDelay", SPAN, 5));

    /** One call, which gets a new random seed in each round. */
    private record Entry(String name, Settings settings, Function<Settings, Timed<?>> call) {}

    private final Bench bench;
    private final EmbeddedNeo4j database;
    private final Duration limit;

    private SpreadSuite(Bench bench, EmbeddedNeo4j database) {
        this.bench = bench;
        this.database = database;
        this.limit = bench.options().limit();
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "Whole calls, which take turns. `trace` and `curve` follow the 50 seeds of `influence.skim`, and under time those are"
                                + " chosen. An arc's time is a made-up weight up to 1. It ends or arrives " + SPAN
                                + " later, which is also `maxDelay`.",
                        "Workload",
                        "Contestant",
                        "Time",
                        "Runs",
                        "Charged memory");
        for (Dataset dataset : List.of(Dataset.EPINIONS, Dataset.HELD_OUT_SOCIAL)) {
            List<String> parts =
                    new ArrayList<>(List.of("p0.1/routes", "WC/routes", "p0.1/time", "p1/time", "p0.2/outbreak"));
            if (dataset.equals(Dataset.EPINIONS)) {
                parts.add("hub");
            }
            List<String> wanted = bench.wanted(dataset, parts, part -> dataset.name() + "/" + part);
            if (!wanted.isEmpty()) {
                try (EmbeddedNeo4j database = new EmbeddedNeo4j(Stores.ownHome("spread", dataset, bench.options()))) {
                    database.commit(ADD_ENDS);
                    var suite = new SpreadSuite(bench, database);
                    wanted.forEach(part -> suite.measure(dataset, part));
                }
            }
        }
    }

    private void measure(Dataset dataset, String part) {
        String workload = dataset.name() + "/" + part;
        switch (part) {
            case "p0.1/routes" -> routes(workload, Cascade.uniform(dataset, 0.1).settings());
            case "WC/routes" -> routes(workload, Cascade.weighted(dataset).settings());
            case "p0.1/time" -> time(workload, timed(dataset, 0.1));
            case "p1/time" -> time(workload, timed(dataset, 1));
            case "p0.2/outbreak" -> outbreak(workload, timed(dataset, 0.2));
            default ->
                hub(
                        workload,
                        timed(dataset, 1).fullRanking().with(Map.of("relationshipQuery", HUB, "verifyPicks", false)));
        }
    }

    private static Settings timed(Dataset dataset, double probability) {
        return Cascade.uniform(dataset, probability).settings().with("timeProperty", Settings.WEIGHT);
    }

    private void routes(String workload, Settings settings) {
        List<Integer> seeds = database.skim(settings, limit).result().seeds();
        List<Measurement<?>> times = inTurns(
                workload,
                List.of(
                        new Entry("evaluate", settings, drawn -> database.evaluate(seeds, drawn, limit)),
                        new Entry("trace", settings, drawn -> database.follow("trace", seeds, drawn, limit)),
                        new Entry("curve", settings, drawn -> database.follow("curve", seeds, drawn, limit))));
        bench.report().target(workload + "/trace", TargetCheck.timeOver("`evaluate`", times.get(1), times.get(0), 10));
        bench.report().target(workload + "/curve", TargetCheck.timeOver("`evaluate`", times.get(2), times.get(0), 3));
    }

    private void time(String workload, Settings settings) {
        List<Entry> entries = new ArrayList<>(List.of(skim("plain time", settings)));
        RULES.forEach(rule -> entries.add(skim(rule.key, settings.with(rule.key, rule.value))));
        List<Measurement<?>> times = inTurns(workload, entries);
        for (int at = 0; at < RULES.size(); at++) {
            Rule rule = RULES.get(at);
            bench.report()
                    .target(
                            workload + "/" + rule.key,
                            TargetCheck.timeOver("plain time", times.get(at + 1), times.get(0), rule.mostRatio));
        }
    }

    /** The start is before every arc, so that it leaves the work the same. */
    private void outbreak(String workload, Settings settings) {
        Settings started = settings.with("startTime", 0);
        List<Measurement<?>> choosing =
                inTurns(workload, List.of(skim("plain time", settings), skim("startTime", started)));
        bench.report()
                .target(
                        workload + "/startTime",
                        TargetCheck.timeOver("plain time", choosing.get(1), choosing.get(0), SAME_TIME));

        List<Integer> seeds = database.skim(started, limit).result().seeds();
        Settings recovering = started.with("maxDelay", SPAN);
        List<Measurement<?>> scoring = inTurns(
                workload,
                List.of(
                        new Entry("evaluate", recovering, drawn -> database.evaluate(seeds, drawn, limit)),
                        new Entry(
                                "immunity",
                                recovering.with("immunity", true),
                                drawn -> database.evaluate(seeds, drawn, limit))));
        bench.report()
                .target(
                        workload + "/immunity",
                        TargetCheck.timeOver("`evaluate`", scoring.get(1), scoring.get(0), 1.5));
    }

    /** A full ranking with unverified picks, since verifying takes a fixed effort that would hide the growth. */
    private void hub(String workload, Settings settings) {
        for (Rule rule : RULES) {
            List<Measurement<?>> times = inTurns(
                    workload + "/" + rule.key,
                    Stream.of(HUB_ARCS / 10, HUB_ARCS)
                            .map(arcs -> skim(
                                    arcs + " arcs",
                                    settings.with(
                                            Map.of(rule.key, rule.value, "parameters", Map.of("leaves", arcs / 2L)))))
                            .toList());
            bench.report()
                    .target(
                            workload + "/" + rule.key,
                            TargetCheck.timeOver("a tenth of the arcs", times.get(1), times.get(0), MOST_HUB_GROWTH));
        }
    }

    private Entry skim(String name, Settings settings) {
        return new Entry(name, settings, drawn -> database.skim(drawn, limit));
    }

    /** The machine's speed drifts, so the calls take turns. */
    private List<Measurement<?>> inTurns(String workload, List<Entry> entries) {
        Measurement<Object> all = Stopwatch.exactly((WARM_UP_ROUNDS + ROUNDS) * entries.size(), turn -> {
            Entry entry = entries.get(turn % entries.size());
            return entry.call
                    .apply(entry.settings.withRandomSeed(turn / entries.size()))
                    .map(result -> result);
        });
        List<Measurement<?>> times = new ArrayList<>();
        for (Entry entry : entries) {
            int place = times.size();
            Measurement<Object> own = all.succeeded()
                    ? Measurement.of(IntStream.range(WARM_UP_ROUNDS, WARM_UP_ROUNDS + ROUNDS)
                            .mapToObj(round -> all.runs().get(round * entries.size() + place))
                            .toList())
                    : all;
            bench.report().row(workload, entry.name, own.time(), own.runCount(), Format.megabytes(own.chargedBytes()));
            times.add(own);
        }
        return times;
    }
}
