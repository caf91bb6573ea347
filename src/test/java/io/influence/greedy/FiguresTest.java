package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.influence.graph.Graph;
import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.spread.Curve;
import io.influence.model.Aggregation;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.model.WeightDistribution;
import io.influence.runtime.Job;
import io.influence.support.Effort;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of an adaptive selection against the true model's, which are known here by hand or from every outcome. */
class FiguresTest {
    private static final Strategy DEFAULT = new Strategy(256, true, false, true);

    private record Row(Seed seed, double error) {}

    private static List<Row> rows(Ranking ranking) {
        List<Row> rows = new ArrayList<>();
        for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
            rows.add(new Row(seed, ranking.standardError().orElseThrow()));
        }
        return rows;
    }

    private static Row last(Puzzle puzzle, int limit) {
        List<Row> rows = rows(puzzle.engine(2).skim(puzzle.selection(), DEFAULT, limit));
        return rows.get(rows.size() - 1);
    }

    private static Model model(long seed) {
        return new Model(
                new InstanceModel(
                        new Chance.Stored(), Diffusion.INDEPENDENT_CASCADE, WeightDistribution.FIXED, 256, seed),
                new Utility.Reachability(),
                Aggregation.MAX);
    }

    private static Stream<Arc> star(int hub, int firstLeaf, int leaves, double chance) {
        return IntStream.range(firstLeaf, firstLeaf + leaves).mapToObj(leaf -> new Arc(hub, leaf, 1, 0, chance));
    }

    /** The first nodes each have one arc, of this chance, to the hub of a sure star. Only they are candidates, unless all are. */
    static Puzzle gamblers(int count, double chance, int leaves, boolean allAreCandidates) {
        List<Arc> arcs = Stream.concat(
                        IntStream.range(0, count).mapToObj(node -> new Arc(node, count, 1, 0, chance)),
                        star(count, count + 1, leaves, 1))
                .toList();
        int nodes = count + 1 + leaves;
        return new Puzzle(nodes, arcs, List.of(), false, model(0), Selection.ofAll(allAreCandidates ? nodes : count));
    }

    private static void assertTrue(Row row, double truth) {
        assertThat(row.seed().influence()).isCloseTo(truth, within(3.5 * row.error()));
        assertThat(row.error()).isLessThan(0.015 * truth);
    }

    @ParameterizedTest
    @CsvSource({"0.05, 1, 3001.05", "0.5, 0.5, 15001.5", "0.0001, 1, 7.0001"})
    void aGambleOnALargeStarIsWorthItsMean(double chance, double leafChance, double truth) {
        List<Arc> arcs = Stream.concat(Stream.of(new Arc(0, 1, 1, 0, chance)), star(1, 2, 60_000, leafChance))
                .toList();
        Puzzle puzzle = new Puzzle(60_002, arcs, List.of(), false, model(0), Selection.ofAll(1));
        Graph graph = puzzle.graph();
        for (long seed = 0; seed < (truth < 10 ? 1 : 4); seed++) {
            Row row = rows(new Engine(graph, model(seed), Puzzle.run(2)).skim(puzzle.selection(), DEFAULT, 1))
                    .get(0);
            assertThat(row.seed().influence()).isCloseTo(truth, within(3.5 * row.error()));
            assertThat(row.error()).isLessThan((truth < 10 ? 0.07 : 0.015) * truth);
        }
    }

    private static double ofGamblers(int seeds) {
        return seeds + 101 * (1 - Math.pow(0.999, seeds));
    }

    private static Puzzle withFees(double budget, double target) {
        double[] fees = IntStream.range(0, 2101)
                .mapToDouble(node -> node < 2000 ? 1 : 1000)
                .toArray();
        return gamblers(2000, 0.001, 100, true)
                .with(new Constraints(fees, budget, null, new int[0], target, Constraints.UNLIMITED));
    }

    @Test
    void weakCandidatesAreNotCreditedWithTheirLuck() {
        assertTrue(last(withFees(20, Constraints.UNLIMITED), Ranking.ALL), ofGamblers(20));
        assertTrue(last(gamblers(2000, 0.001, 100, false), 20), ofGamblers(20));
    }

    /** 37 seeds are worth 40.7, and 36 are worth 39.6. */
    @ParameterizedTest
    @ValueSource(doubles = {Constraints.UNLIMITED, 500})
    void aTargetStopsAtTheTrueInfluence(double budget) {
        Puzzle puzzle = withFees(budget, 40);
        List<Row> rows = rows(puzzle.engine(2).skim(puzzle.selection(), DEFAULT, Ranking.ALL));
        assertThat(rows).hasSizeBetween(36, 38);
        assertTrue(rows.get(rows.size() - 1), ofGamblers(rows.size()));
    }

    /** On its instances, refining finds a few lucky gamblers enough. In truth six are worth 7.2, and seven 8.4. */
    @Test
    void aRefinedSetThatFallsShortOfTheTargetGoesOn() {
        Puzzle puzzle = gamblers(40, 0.01, 20, false)
                .withInstances(8)
                .with(new Constraints(null, Constraints.UNLIMITED, null, new int[0], 8, Constraints.UNLIMITED));
        List<Row> rows =
                rows(puzzle.engine(2).skim(puzzle.selection(), new Strategy(256, false, true, true), Ranking.ALL));
        assertThat(rows).hasSize(7);
        assertTrue(rows.get(6), 7 + 21 * (1 - Math.pow(0.99, 7)));
    }

    /** In 256 instances a gambler of the first thousand reaches its star once or never, and so looks better than the steady ones or much worse. */
    @Test
    void steadyCandidatesBeatLuckyOnesThatAreWorthLess() {
        List<Arc> arcs = new ArrayList<>();
        IntStream.range(0, 1000).forEach(gambler -> arcs.add(new Arc(gambler, 1020 + gambler % 10, 1, 0, 0.0005)));
        IntStream.range(0, 10)
                .forEach(hub -> star(1020 + hub, 1100 + 1000 * hub, 1000, 1).forEach(arcs::add));
        IntStream.range(0, 20)
                .forEach(steady -> star(1000 + steady, 1030 + 2 * steady, 2, 1).forEach(arcs::add));
        Puzzle puzzle = new Puzzle(11_100, arcs, List.of(), false, model(0), Selection.ofAll(1020));

        assertThat(Puzzle.drain(puzzle.engine(2).skim(puzzle.selection(), 256, 10)))
                .as("on fixed instances")
                .allMatch(seed -> seed.node() < 1000);
        assertThat(Puzzle.drain(puzzle.engine(2).skim(puzzle.selection(), DEFAULT, 10)))
                .hasSize(10)
                .allMatch(seed -> seed.node() >= 1000);
    }

    @Test
    void askingForASeedMoreThanThereIsCostsLittle() {
        List<Arc> arcs = IntStream.range(0, 40)
                .boxed()
                .flatMap(hub -> star(hub, 40 + 500 * hub, 500, 1))
                .toList();
        Puzzle puzzle = new Puzzle(20_040, arcs, List.of(), false, model(0), Selection.ofAll(20_040));
        Job run = Puzzle.run(1);

        List<Row> rows = rows(new Engine(puzzle.graph(), puzzle.model(), run).skim(puzzle.selection(), DEFAULT, 41));

        assertThat(rows).hasSize(40);
        assertThat(rows.get(39).seed().influence()).isCloseTo(20_040, withinPercentage(0.1));
        assertThat(run.arcsRead()).as("256 instances of 40,000 nodes and arcs").isLessThan(4 * 256 * 40_000L);
    }

    /** The star is reached for certain after three hops, and once in 500 after one. So by hop 2 the truth is 2.5 + 1 + 0.002 x 10,001. */
    @Test
    void aCurvesErrorCoversARareShortcut() {
        List<Arc> arcs = Stream.concat(
                        Stream.of(
                                new Arc(0, 1, 1, 0, 0.002),
                                new Arc(0, 2, 1, 0),
                                new Arc(2, 3, 1, 0),
                                new Arc(3, 1, 1, 0),
                                new Arc(0, 4, 1, 0, 0.5)),
                        star(1, 5, 10_000, 1))
                .toList();
        Graph graph = new Puzzle(10_005, arcs, List.of(), false, model(0), Selection.ofAll(1)).graph();
        for (long seed = 0; seed < 6; seed++) {
            Curve.Point point = new Engine(graph, model(seed), true, Puzzle.run(2))
                    .spread(IntList.of(0))
                    .curveByHops()
                    .at(2);
            assertThat(point.influence()).isCloseTo(23.5, within(3 * point.standardError()));
        }
    }

    /** No single path is worth more than 1, but together they add 2,000. */
    @Test
    void anErrorCoversManyRarePathsToOnePrize() {
        List<Arc> arcs = Stream.concat(
                        star(0, 2, 2000, 1), IntStream.range(2, 2002).mapToObj(leaf -> new Arc(leaf, 1, 1, 0, 1e-7)))
                .toList();
        List<Double> worths =
                IntStream.range(0, 2002).mapToObj(node -> node == 1 ? 1e7 : 1).toList();
        Graph graph = new Puzzle(2002, arcs, worths, false, model(0), Selection.ofAll(1)).graph();
        for (boolean untilPrecise : List.of(false, true)) {
            Evaluation evaluation = new Engine(graph, model(0), untilPrecise, Puzzle.run(2)).evaluate(IntList.of(0));
            assertThat(evaluation.influence())
                    .isCloseTo(4001, within(3 * evaluation.standardError().orElseThrow()));
        }
    }

    /**
     * The first seed reaches its star of 3,000 for certain. Each later one has a chance of a half at a star of four, so its gain
     * varies much, and is so small beside the first that its arcs are tossed again. The first reaches that star's hub once in five.
     */
    @Test
    void smallGainsBehindALargeOneAreTrue() {
        List<Arc> arcs = new ArrayList<>(star(0, 1000, 3000, 1).toList());
        for (int seed = 1; seed <= 30; seed++) {
            arcs.addAll(List.of(new Arc(seed, 100 + seed, 1, 0, 0.5), new Arc(0, 100 + seed, 1, 0, 0.2)));
            star(100 + seed, 200 + 4 * seed, 4, 1).forEach(arcs::add);
        }
        Puzzle puzzle = new Puzzle(400_000, arcs, List.of(), false, model(0), Selection.ofAll(31));

        List<Row> rows = rows(puzzle.engine(2).skim(puzzle.selection(), DEFAULT, 31));

        assertThat(rows.subList(1, 31))
                .hasSize(30)
                .allSatisfy(row ->
                        assertThat(row.seed().marginalGain()).isCloseTo(1 + 0.8 * 0.5 * 5, withinPercentage(12)));
        assertTrue(rows.get(30), 3001 + 30 * (1 + 0.6 * 5));
    }

    /** Every utility and aggregation, both loops, prices, refining and greedy, with the allowances of work mostly cut to nothing. */
    @Test
    void errorsCoverTheTruthOnLopsidedGraphs() {
        int rows = 0;
        int withinThree = 0;
        int withinSix = 0;
        for (long seed = 0; seed < Effort.of(100, 250); seed++) {
            Puzzle plain = Lopsided.withRareArcs(seed, 32);
            Puzzle puzzle =
                    seed % 3 == 0 ? Lopsided.priced(plain, seed, seed % 2 == 0 ? 8 : Constraints.UNLIMITED) : plain;
            Strategy strategy = new Strategy(32, seed % 5 > 0, seed % 7 == 0, true);
            List<Row> ranking = rank(puzzle, strategy, seed, 1, 14);
            assertThat(rank(puzzle, strategy, seed, 3, 14))
                    .as("puzzle %d on three threads", seed)
                    .isEqualTo(ranking);
            Truth truth = Truth.of(puzzle);
            List<Integer> seeds = new ArrayList<>(puzzle.selection().existingSeeds());
            for (Row row : ranking) {
                seeds.add(row.seed().node());
                double influence = truth.mean(outcome -> outcome.influence(seeds));
                double off = Math.abs(row.seed().influence() - influence) - 1e-9 * influence;
                assertThat(off > 0 && row.error() == 0)
                        .as("puzzle %d calls %s exact, for %s", seed, row, influence)
                        .isFalse();
                rows++;
                withinThree += off <= 3 * row.error() ? 1 : 0;
                withinSix += off <= 6 * row.error() ? 1 : 0;
            }
        }
        assertThat(rows).isGreaterThan(500);
        assertThat((double) withinThree / rows).isGreaterThan(0.97);
        assertThat((double) withinSix / rows).isGreaterThan(0.995);
    }

    private static List<Row> rank(Puzzle puzzle, Strategy strategy, long seed, int concurrency, int limit) {
        Engine engine = puzzle.loweredEngine(concurrency, seed);
        return rows(
                seed % 11 == 0
                        ? engine.greedy(puzzle.selection(), 0, limit, strategy)
                        : engine.skim(puzzle.selection(), strategy, limit));
    }
}
