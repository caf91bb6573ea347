package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.spread.Curve;
import io.influence.greedy.spread.Spread;
import io.influence.runtime.Hash;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten times the input may cost about fifteen times the work. Work is counted in arcs read, never by the clock. */
class ScalingTest {
    private static final int SMALL = 2_000;
    private static final double MOST_GROWTH = 17;

    /** Where τ falls by halves, one more halving doubles the work. Quadratic growth would be 100. */
    private static final double MOST_GROWTH_BY_HALVES = 2 * MOST_GROWTH;

    /** On a map, gains under a slow decay come from every scale of distance, which costs another logarithm. */
    private static final double MOST_GROWTH_ON_ROADS = 25;

    /** Each search's counter holds back a few thousand arcs. */
    private static final int UNCOUNTED = 20_000;

    interface Arcs {
        void add(int source, int target, double value);
    }

    enum Shape {
        CHAIN,
        STAR,
        GIANT,
        ROADS;

        void build(int nodes, Arcs arcs) {
            int side = (int) Math.sqrt(nodes);
            for (int node = 1; node < nodes; node++) {
                double length = 1 + Hash.below(Hash.of(1, node), 9);
                int other = switch (this) {
                    case CHAIN -> node - 1;
                    case STAR -> 0;
                    case GIANT -> Hash.below(Hash.of(2, node), node);
                    case ROADS -> node % side > 0 ? node - 1 : node - side;
                };
                arcs.add(other, node, length);
                if (this != CHAIN) {
                    arcs.add(node, other, length);
                }
                if (this == GIANT || (this == ROADS && node >= side && length < 5)) {
                    int third = this == GIANT ? Hash.below(Hash.of(3, node), nodes) : node - side;
                    arcs.add(node, third, length);
                    arcs.add(third, node, length);
                }
            }
        }
    }

    private interface Question {
        void ask(Engine engine, Config config, int nodes);
    }

    private static final Question SKIM = (engine, config, nodes) -> assertThat(Puzzle.drain(engine.skim(
                    Selection.ofAll(nodes),
                    config.tuning().strategy(),
                    config.tuning().seedSetSize())))
            .isNotEmpty();

    private static IntList all(int nodes) {
        return IntArrayList.toList(IntStream.range(0, nodes));
    }

    /** Settings are {@code key=value} pairs. */
    private static Config config(String settings) {
        Map<String, Object> map = new HashMap<>(Map.of("sketchSize", 16));
        for (String pair : settings.split(" +")) {
            String[] parts = pair.split("=");
            map.put(
                    parts[0],
                    parts[1].matches("[0-9.]+")
                            ? Double.valueOf(parts[1])
                            : parts[1].equals("true") ? Boolean.TRUE : parts[1]);
        }
        return Config.parse(map, Mode.SKIM);
    }

    private static long arcsRead(int nodes, BiConsumer<Integer, Arcs> shape, Config config, Question question) {
        List<Column> columns = config.graph().properties().columns();
        GraphBuilder builder = new GraphBuilder(Puzzle.run(1), columns);
        ArcBuffer buffer = builder.newBuffer();
        // The third column, if any, is a time: when the arc closes, or when what came over it expires.
        int wait = nodes / 4;
        shape.accept(nodes, (source, target, value) -> buffer.add(source, target, value, value + 1, value + wait));
        // Work that is free on a graph of any size would hide how the rest grows.
        Set<Threshold> free =
                EnumSet.of(Threshold.SMALL_GRAPH, Threshold.FREE_WORK, Threshold.CHEAP_ARCS, Threshold.PRECISE_ARCS);
        Job run = new Job(Host.UNLIMITED, 1, threshold -> free.contains(threshold) ? 0 : threshold.usual());
        question.ask(new Engine(builder.build(Nodes.unweighted(nodes)), config.model(), run), config, nodes);
        return run.arcsRead();
    }

    private static void assertNearLinear(
            int small, BiConsumer<Integer, Arcs> shape, String settings, Question question) {
        assertGrowthBelow(MOST_GROWTH, small, shape, settings, question);
    }

    private static void assertGrowthBelow(
            double growth, int small, BiConsumer<Integer, Arcs> shape, String settings, Question question) {
        long before = arcsRead(small, shape, config(settings), question);
        long after = arcsRead(10 * small, shape, config(settings), question);
        assertThat((double) after)
                .as("%s: %d arcs, then", settings, before)
                .isPositive()
                .isLessThan(growth * (before + UNCOUNTED));
    }

    private static void longChain(int nodes, Arcs arcs) {
        IntStream.range(1, nodes).forEach(node -> arcs.add(node - 1, node, 1000));
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void selectionUnderEveryUtility(Shape shape) {
        for (String settings : List.of(
                "propagationProbability=0.7 monteCarloSimulations=8 seedSetSize=ALL",
                "propagationProbability=1 aggregation=harmonic topL=3 seedSetSize=ALL",
                "utility=distance seedSetSize=ALL",
                "utility=distance relationshipWeightProperty=w aggregation=sum seedSetSize=50",
                "utility=reverseRank rankSketchSize=8 seedSetSize=50",
                "utility=reverseRank weightDistribution=exponential monteCarloSimulations=1 rankSketchSize=24 seedSetSize=50",
                "utility=survival relationshipWeightProperty=w seedSetSize=ALL")) {
            assertGrowthBelow(
                    shape == Shape.ROADS ? MOST_GROWTH_ON_ROADS : MOST_GROWTH, SMALL, shape::build, settings, SKIM);
        }
    }

    /** At the defaults a pilot plans, fresh samples choose while they can, and an audit measures each batch of seeds. */
    @ParameterizedTest
    @EnumSource(Shape.class)
    void adaptiveSelectionAndItsAudit(Shape shape) {
        for (String settings : List.of(
                "propagationProbability=0.7 seedSetSize=ALL",
                "propagationProbability=weightedCascade seedSetSize=50",
                "utility=distance propagationProbability=0.5 aggregation=sum seedSetSize=50")) {
            assertGrowthBelow(
                    MOST_GROWTH_BY_HALVES,
                    SMALL / 2,
                    shape::build,
                    settings + " adaptive=true verifyPicks=true monteCarloSimulations=16",
                    SKIM);
        }
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void tracesAndCurves(Shape shape) {
        for (String settings : List.of(
                "propagationProbability=0.99999 monteCarloSimulations=20",
                "utility=distance weightDistribution=exponential monteCarloSimulations=20")) {
            assertNearLinear(SMALL, shape::build, settings, (engine, config, nodes) -> {
                Spread spread = engine.spread(IntList.of(0));
                assertThat(SpreadTest.steps(spread)).hasSize(nodes);
                Curve curve = spread.hopKey() > 0 ? spread.curveByHops() : spread.curve(new long[] {0});
                assertThat(curve.at(0).influence()).isEqualTo(1);
            });
        }
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void scoresAndPricesThatSpanSixOrdersOfMagnitude(Shape shape) {
        for (String settings : List.of("propagationProbability=1", "utility=distance")) {
            assertNearLinear(
                    SMALL,
                    shape::build,
                    settings,
                    (engine, config, nodes) -> assertThat(engine.scores(Selection.ofAll(nodes), 16))
                            .hasSize(nodes));
            assertGrowthBelow(MOST_GROWTH_BY_HALVES, SMALL, shape::build, settings, (engine, config, nodes) -> {
                double[] costs = IntStream.range(0, nodes)
                        .mapToDouble(node -> node % 50 == 49 ? 0 : Math.pow(10, 6 * Hash.fraction(Hash.of(4, node))))
                        .toArray();
                Constraints priced =
                        new Constraints(costs, 1e5, null, new int[0], Constraints.UNLIMITED, Constraints.UNLIMITED);
                Selection selection = new Selection(Selection.ofAll(nodes).candidates(), IntList.of(), priced);
                assertThat(Puzzle.drain(engine.skim(selection, 16, Ranking.ALL)))
                        .isNotEmpty();
            });
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "decay=exponential",
                "decay=harmonic decayRate=1000000000000000000",
                "decay=harmonic decayRate=1000",
                "decay=exponential verifyPicks=true"
            })
    void aChainWhoseSeedsTie(String decay) {
        assertNearLinear(
                2 * SMALL,
                ScalingTest::longChain,
                "utility=distance relationshipWeightProperty=w seedSetSize=ALL " + decay,
                SKIM);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"utility=distance", "utility=distance aggregation=sum", "utility=reverseRank rankSketchSize=4"})
    void aListOfAllNodesAlongAChain(String settings) {
        assertNearLinear(
                2 * SMALL,
                Shape.CHAIN::build,
                settings,
                (engine, config, nodes) ->
                        assertThat(engine.evaluate(all(nodes)).influence()).isGreaterThanOrEqualTo(nodes));
        assertNearLinear(
                2 * SMALL,
                Shape.CHAIN::build,
                settings,
                (engine, config, nodes) -> assertThat(engine.explain(all(nodes)).shares())
                        .allMatch(share -> share.seed() == share.node()));
        assertNearLinear(
                2 * SMALL,
                Shape.CHAIN::build,
                settings,
                (engine, config, nodes) -> assertThat(engine.skim(new Selection(new BitSet(), all(nodes)), 16, 1)
                                .influence())
                        .isGreaterThan(nodes - 1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sketchSize=64",
                "relationshipWeightProperty=w",
                "weightDistribution=exponential monteCarloSimulations=4",
                "propagationProbability=0.5 monteCarloSimulations=4 decay=exponential decayRate=5"
            })
    void pausedSearchesAtAStarsHub(String settings) {
        assertNearLinear(
                2 * SMALL, Shape.STAR::build, "utility=distance aggregation=sum seedSetSize=3 " + settings, SKIM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility=reachability", "utility=distance"})
    void aHubWhoseArcsEachHaveTheirOwnInstance(String utility) {
        BiConsumer<Integer, Arcs> hub =
                (nodes, arcs) -> IntStream.range(1, nodes).forEach(leaf -> arcs.add(0, leaf, leaf - 1));
        assertNearLinear(SMALL / 2, hub, utility + " instanceProperty=day seedSetSize=2", SKIM);
        assertNearLinear(
                SMALL / 2,
                hub,
                utility + " instanceProperty=day",
                (engine, config, nodes) ->
                        assertThat(engine.evaluate(IntList.of(0)).influence()).isGreaterThan(1.49));
    }

    /** Each leaf tells the hub at a time of its own, and hears from it at another. Every window holds a share of up to 100,000 arcs. */
    @ParameterizedTest
    @ValueSource(strings = {"maxDelay=1", "maxDelay=1 aggregation=sum", "endProperty=end"})
    void aHubWhoseArcsEachHaveTheirOwnTime(String rule) {
        BiConsumer<Integer, Arcs> hub =
                (nodes, arcs) -> IntStream.range(1, nodes).forEach(leaf -> {
                    arcs.add(leaf, 0, leaf);
                    arcs.add(0, leaf, Hash.below(Hash.of(5, leaf), nodes));
                });
        String settings = "timeProperty=at propagationProbability=1 seedSetSize=ALL " + rule;
        assertGrowthBelow(MOST_GROWTH_BY_HALVES, 5_000, hub, settings, SKIM);
        assertNearLinear(5_000, hub, settings, (engine, config, nodes) -> {
            assertThat(engine.evaluate(all(nodes)).influence()).isGreaterThanOrEqualTo(nodes);
            assertThat(engine.explain(all(nodes)).shares()).hasSize(nodes);
            assertThat(engine.scores(Selection.ofAll(nodes), 16)).hasSize(nodes);
        });
    }
}
