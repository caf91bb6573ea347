package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.judges.RankJudge;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Question;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** SKIM against exact greedy, for the utilities that have no peer. */
final class QualitySuite {
    private static final String METHOD = "Whole calls for 50 seeds at default settings; top-3 sums a node's three best"
            + " utilities. Exact greedy is one run of `influence.greedy` with `epsilon: 0` on the same instances."
            + " Reverse rank is judged by exact ranks, which the benchmark computes itself. On congress-twitter the"
            + " weights are the probabilities for reachability, and distance has `decayRate: 100`.";

    /** congress-twitter's weights are about 0.005, so at the default rate every node would be worth almost 1 to all. */
    static final double CONGRESS_DECAY_RATE = 100;

    private QualitySuite() {}

    private record Answers(Question question, Measurement<PickedSeeds> skim, Measurement<PickedSeeds> exact) {}

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        METHOD,
                        "Workload",
                        "SKIM's time",
                        "Peak heap",
                        "SKIM's influence",
                        "Exact greedy's time",
                        "Exact greedy's influence");
        for (Dataset dataset : List.of(Dataset.CONGRESS, Dataset.ROAD)) {
            List<Question> questions = bench.wanted(dataset, Question.all(dataset), Question::name);
            if (!questions.isEmpty()) {
                try (EmbeddedNeo4j database = bench.open(dataset)) {
                    compare(bench, database, dataset, questions);
                }
            }
        }
    }

    private static void compare(Bench bench, EmbeddedNeo4j database, Dataset dataset, List<Question> questions)
            throws IOException {
        Options options = bench.options();
        List<Answers> ranked = new ArrayList<>();
        for (Question question : questions) {
            Settings settings = settings(question);
            var answers = new Answers(
                    question,
                    options.stopwatch().warm(repeat -> database.skim(settings, options.limit())),
                    Stopwatch.once(() -> database.greedy(settings.with("epsilon", 0.0), options.referenceLimit())));
            if (question.utility() == UtilityKind.REVERSE_RANK) {
                ranked.add(answers);
            } else {
                judge(bench.report(), answers, PickedSeeds::influence);
            }
            if (dataset.equals(Dataset.ROAD) && question.utility() == UtilityKind.DISTANCE) {
                Measurement<PickedSeeds> greedy =
                        options.stopwatch().warm(repeat -> database.greedy(settings, options.referenceLimit()));
                double speedUp = greedy.referenceSeconds() / answers.skim().seconds();
                bench.report()
                        .target(
                                question.name(),
                                TargetCheck.atLeast(
                                                "Speed-up over default `influence.greedy`", speedUp, 50, Format::times)
                                        .remarking("greedy: " + greedy.time()));
            }
        }
        if (!ranked.isEmpty()) {
            judgeByExactRanks(bench.report(), bench.load(dataset), ranked);
        }
    }

    private static Settings settings(Question question) {
        Settings settings = question.settings();
        if (!question.dataset().equals(Dataset.CONGRESS)) {
            return settings;
        }
        return switch (question.utility()) {
            case REACHABILITY -> settings.with("probabilityProperty", Settings.WEIGHT);
            case DISTANCE -> settings.with("decayRate", CONGRESS_DECAY_RATE);
            case REVERSE_RANK, SURVIVAL, EXPLICIT -> settings;
        };
    }

    /** All at once, as exact ranks cost a search from every node. */
    private static void judgeByExactRanks(Report report, EdgeList edges, List<Answers> ranked) {
        var ranks = new RankJudge(
                edges,
                ranked.stream()
                        .flatMap(answers -> Stream.of(answers.skim(), answers.exact()))
                        .flatMap(measurement -> measurement.results().stream())
                        .flatMap(picks -> picks.seeds().stream())
                        .toList());
        for (Answers answers : ranked) {
            int topL = answers.question().topL();
            judge(report, answers, picks -> ranks.influence(picks.seeds(), topL));
        }
    }

    private static void judge(Report report, Answers answers, ToDoubleFunction<PickedSeeds> influence) {
        double skim = answers.skim().results().stream()
                .mapToDouble(influence)
                .findFirst()
                .orElse(0);
        double exact = answers.exact().results().stream()
                .mapToDouble(influence)
                .findFirst()
                .orElse(Double.NaN);
        String workload = answers.question().name();
        report.row(
                workload,
                answers.skim().time(),
                Format.megabytes(answers.skim().peakBytes()),
                Format.amount(skim),
                answers.exact().time(),
                Format.amount(exact));
        report.target(
                workload,
                TargetCheck.atLeast("Share of exact greedy's influence", skim / exact, 0.99, Format::percent));
    }
}
