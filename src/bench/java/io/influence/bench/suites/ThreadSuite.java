package io.influence.bench.suites;

import io.influence.bench.contestants.EngineAlone;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.PlainLoop;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.StackWatch;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** What a second thread gives under each utility, and how much of a call more threads could not shorten. */
final class ThreadSuite {
    private static final String METHOD =
            "The engine alone, for 50 seeds at default settings. Each round runs a call on one"
                    + " thread and on two, and then a plain loop that splits perfectly, whose speed-up is what the machine gave in"
                    + " those seconds. Speed-ups are medians over the rounds. The serial share is the part of one more call, on two"
                    + " threads, that the calling thread spends outside parallel rounds; waiting for a slow task counts as inside. "
                    + UtilityKind.WEIGHTS_NOTE;
    private static final String PARALLEL_ROUNDS = "io.influence.runtime.WorkerPool";
    private static final double LEAST_SPEED_UP = 1.5;
    private static final int MOST_ROUNDS = 7;
    private static final int BUDGETS_PER_ROW = 6;

    private final Bench bench;

    private record Round(double oneThread, double twoThreads, double loopsSpeedUp) {}

    private ThreadSuite(Bench bench) {
        this.bench = bench;
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        METHOD,
                        "Workload",
                        "One thread",
                        "Two threads",
                        "Rounds",
                        "Speed-up",
                        "The plain loop's",
                        "Serial share");
        var suite = new ThreadSuite(bench);
        for (Dataset dataset :
                List.of(Dataset.DBLP, Dataset.CNR, Dataset.GENERATED_1M, Dataset.HUB, Dataset.HELD_OUT_GENERATED)) {
            Cascade weighted = Cascade.weighted(dataset);
            suite.compare(weighted.name(), dataset, weighted.settings());
            for (UtilityKind utility : UtilityKind.values()) {
                suite.compare(utility.workload(dataset), dataset, utility.settings(dataset));
            }
        }
    }

    private void compare(String workload, Dataset dataset, Settings settings) throws IOException {
        if (!bench.wants(dataset, workload)) {
            return;
        }
        String goal = "Speed-up on two threads";
        try {
            // A slow call gets one round only, so its code is first compiled on a small graph.
            round(new EngineAlone(bench.load(Dataset.GENERATED_10K), settings), settings);
            var engine = new EngineAlone(bench.load(dataset), settings);
            List<Round> rounds = rounds(engine, settings);
            double speedUp = median(rounds, round -> round.oneThread / round.twoThreads);
            String loops = Format.times(median(rounds, Round::loopsSpeedUp));
            bench.report()
                    .row(
                            workload,
                            Format.seconds(median(rounds, Round::oneThread)),
                            Format.seconds(median(rounds, Round::twoThreads)),
                            Format.count(rounds.size()),
                            Format.times(speedUp),
                            loops,
                            Format.percent(
                                    StackWatch.shareOutside(PARALLEL_ROUNDS, () -> seconds(engine, settings, 2))));
            bench.report()
                    .target(
                            workload,
                            TargetCheck.atLeast(goal, speedUp, LEAST_SPEED_UP, Format::times)
                                    .remarking("the plain loop: " + loops));
        } catch (RunFailure e) {
            bench.report()
                    .target(workload, TargetCheck.finishes(goal, Measurement.failed(String.valueOf(e.getMessage()))));
        }
    }

    private List<Round> rounds(EngineAlone engine, Settings settings) {
        List<Round> rounds = new ArrayList<>();
        double spent = 0;
        do {
            Round round = round(engine, settings.withRandomSeed(rounds.size()));
            rounds.add(round);
            spent += round.oneThread + round.twoThreads;
        } while (rounds.size() < MOST_ROUNDS && spent < BUDGETS_PER_ROW * bench.options().budget);
        return rounds;
    }

    private Round round(EngineAlone engine, Settings settings) {
        return new Round(
                seconds(engine, settings, 1),
                seconds(engine, settings, 2),
                PlainLoop.on(1).seconds() / PlainLoop.on(2).seconds());
    }

    private double seconds(EngineAlone engine, Settings settings, long threads) {
        return engine.skim(
                        settings.with("concurrency", threads), bench.options().referenceLimit())
                .seconds();
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        return new Median().evaluate(rounds.stream().mapToDouble(figure).toArray());
    }
}
