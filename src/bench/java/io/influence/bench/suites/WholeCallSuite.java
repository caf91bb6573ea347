package io.influence.bench.suites;

import io.influence.bench.contestants.BenchServer;
import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.GdsPeer;
import io.influence.bench.contestants.Stores;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.suites.WholeCallTargets.Workload;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;

/** What a user waits for: whole calls over Bolt, on a server process whose store was bulk-imported and is all in the page cache. */
final class WholeCallSuite {
    private static final String METHOD =
            "Each build has a server process of its own, which is called over Bolt. A first call follows"
                    + " a commit, so it reads the graph. A repeated call follows the same call, with nothing changed. The older jar reads every"
                    + " time. Rows named `read` give `projectMillis`, rows named `select` give `computeMillis`, and the others the whole"
                    + " call. Memory is the most that Neo4j counted against the transaction. GDS projects one direction, and we build both.";

    private static final BenchServer.Memory FOR_10M_ARCS = new BenchServer.Memory(3, 1);
    private static final BenchServer.Memory FOR_100M_ARCS = new BenchServer.Memory(11, 9);
    private static final BenchServer.Memory FOR_SMALL_GRAPHS = new BenchServer.Memory(1, 1);

    /** A server compiles a call's code in its first seconds of it. A call that takes longer than this is warm by itself. */
    private static final double WARM_UP_SECONDS = 2;

    /** A new server also compiles Neo4j's own code, on the cores that a call needs, for about this long. */
    private static final double SERVER_WARM_UP_SECONDS = 7;

    private static final int CELF_SIMULATIONS = 100;
    private static final int CELF_WARM_UP_SIMULATIONS = 4;

    /** Short calls share the cores with the compiler for longer, so the row against CELF gets this many before it is timed. */
    private static final int SHORT_WARM_UP_CALLS = 50;

    private final Bench bench;
    private final Options options;

    private WholeCallSuite(Bench bench) {
        this.bench = bench;
        this.options = bench.options();
    }

    static void run(Bench bench) throws IOException {
        bench.report().describe(METHOD, "Workload", "Call", "Time", "Runs", "Memory");
        var suite = new WholeCallSuite(bench);
        suite.againstCelf(Cascade.NETHEPT_UNIFORM);
        suite.onGraph("1M-arcs", Dataset.GENERATED_100K, FOR_SMALL_GRAPHS);
        suite.onGraph("10M-arcs", Dataset.GENERATED_1M, FOR_10M_ARCS);
        suite.onGraph("100M-arcs", Dataset.GENERATED_10M, FOR_100M_ARCS);
    }

    private void onGraph(String size, Dataset dataset, BenchServer.Memory memory) throws IOException {
        var targets = new WholeCallTargets(new HashMap<>(), new HashMap<>(), new HashMap<>());
        List<Workload> wanted = bench.wanted(
                dataset, targets.workloads(memory.equals(FOR_100M_ARCS)), workload -> size + "/" + workload.name());
        List<String> projections = bench.wanted(dataset, List.of("gds", "gds-property"), name -> size + "/" + name);
        if (wanted.isEmpty() && projections.isEmpty()) {
            return;
        }
        List<WholeCall> calls = wanted.stream()
                .flatMap(workload -> workload.calls().stream())
                .distinct()
                .toList();
        Path store = Stores.campaignHome(dataset, options);
        if (options.older != null && !calls.isEmpty()) {
            try (var server = new BenchServer(store, options.older, memory)) {
                repeatFor(SERVER_WARM_UP_SECONDS, trial(server, WholeCall.READ));
                calls.forEach(call -> targets.older()
                        .put(call, list(size + "/" + call.name(), "older jar", warm(trial(server, call)))));
            }
        }
        try (var server = new BenchServer(store, null, memory)) {
            repeatFor(calls.isEmpty() ? 0 : SERVER_WARM_UP_SECONDS, asFirst(server, trial(server, WholeCall.READ)));
            for (WholeCall call : calls) {
                String name = size + "/" + call.name();
                targets.first().put(call, list(name, "first", warm(asFirst(server, trial(server, call)))));
                targets.repeated()
                        .put(call, list(name, "repeated", options.stopwatch().repeated(trial(server, call))));
            }
            GdsPeer gds = new GdsPeer(server, options.referenceLimit());
            for (String name : projections) {
                List<String> properties = name.endsWith("property") ? List.of(Stores.CHANCE) : List.of();
                list(size + "/" + name, "GDS's projection", warm(repeat -> gds.project(dataset, properties)));
            }
        }
        wanted.forEach(workload ->
                workload.checks().get().forEach(check -> bench.report().target(size + "/" + workload.name(), check)));
    }

    private void againstCelf(Cascade cascade) throws IOException {
        String name = cascade.name();
        if (!bench.wants(cascade.dataset(), name)) {
            return;
        }
        try (var server = new BenchServer(Stores.campaignHome(cascade.dataset(), options), null, FOR_SMALL_GRAPHS)) {
            IntFunction<Timed<Row>> ours = trial(server, WholeCall.SKIM.with(cascade.settings()));
            list(name, "the server's very first", Stopwatch.exactly(1, ours));
            list(name, "the next five, repeated", Stopwatch.exactly(5, ours));
            Stopwatch.exactly(SHORT_WARM_UP_CALLS, asFirst(server, ours));
            Measurement<Row> first = list(name, "first", warm(asFirst(server, ours)));
            Measurement<Row> repeated = list(name, "repeated", warm(ours));
            GdsPeer gds = new GdsPeer(server, options.referenceLimit());
            gds.project(cascade.dataset(), List.of());
            gds.celf(cascade, CELF_WARM_UP_SIMULATIONS, 0);
            double celf = list(
                            name,
                            "GDS CELF, already projected",
                            warm(repeat -> gds.celf(cascade, CELF_SIMULATIONS, repeat)))
                    .referenceSeconds();
            bench.report()
                    .target(
                            name,
                            TargetCheck.atLeast(
                                            "Speed-up over CELF, repeated",
                                            celf / repeated.seconds(),
                                            30,
                                            Format::times)
                                    .remarking("a first call: " + Format.times(celf / first.seconds())));
        }
    }

    private IntFunction<Timed<Row>> trial(BenchServer server, WholeCall call) {
        return repeat -> call.run(server, repeat, options.referenceLimit());
    }

    private static <T> IntFunction<Timed<T>> asFirst(BenchServer server, IntFunction<Timed<T>> trial) {
        return repeat -> {
            server.commitSomething();
            return trial.apply(repeat);
        };
    }

    private <T> Measurement<T> warm(IntFunction<Timed<T>> trial) {
        Measurement<T> cold = Stopwatch.exactly(1, trial);
        if (cold.seconds() >= Stopwatch.SECONDS_THAT_HIDE_A_COLD_START) {
            return cold;
        }
        repeatFor(WARM_UP_SECONDS - cold.seconds(), trial);
        return options.stopwatch().repeated(trial);
    }

    private static <T> void repeatFor(double seconds, IntFunction<Timed<T>> trial) {
        for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; ) {
            Stopwatch.exactly(1, trial);
        }
    }

    private <T> Measurement<T> list(String workload, String call, Measurement<T> measured) {
        bench.report()
                .row(workload, call, measured.time(), measured.runCount(), Format.megabytes(measured.chargedBytes()));
        return measured;
    }
}
