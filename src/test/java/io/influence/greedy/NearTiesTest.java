package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.Puzzle.Arc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a road, hundreds of neighbours nearly tie and share the luck of their samples, and too few can be measured to rule them all out. */
class NearTiesTest {
    private static final int NODES = 20_000;
    private static final int TOWN_NODES = 100;
    private static final int HORIZON = 150;
    private static final int SEEDS = 40;

    @Test
    void picksAreNearlyTheBestOnAverage() {
        double share = IntStream.range(0, 2)
                .mapToDouble(NearTiesTest::meanShareOfTheBest)
                .average()
                .orElseThrow();
        assertThat(share).isGreaterThan(0.998);
    }

    private static double meanShareOfTheBest(int randomSeed) {
        double[] towns =
                new Random(randomSeed).doubles(NODES / TOWN_NODES, 1, 2).toArray();
        double[] uncovered = IntStream.range(0, NODES)
                .mapToDouble(node -> towns[node / TOWN_NODES])
                .toArray();
        Puzzle puzzle = road(uncovered, randomSeed);
        double shares = 0;
        for (Seed seed : Puzzle.drain(new Engine(puzzle.graph(), puzzle.model(), Puzzle.run(2))
                .skim(puzzle.selection(), new Strategy(256, true, false, true), SEEDS))) {
            double best = IntStream.range(0, NODES)
                    .mapToDouble(node -> near(uncovered, node))
                    .max()
                    .orElseThrow();
            shares += near(uncovered, seed.node()) / best;
            Arrays.fill(uncovered, first(seed.node()), end(seed.node()), 0);
        }
        return shares / SEEDS;
    }

    private static Puzzle road(double[] worths, long randomSeed) {
        List<Arc> arcs = new ArrayList<>();
        for (int node = 1; node < NODES; node++) {
            arcs.add(new Arc(node - 1, node, 1, 0));
            arcs.add(new Arc(node, node - 1, 1, 0));
        }
        Map<String, Object> settings = Map.of(
                "utility", "distance", "decay", "threshold", "horizon", (long) HORIZON, "randomSeed", randomSeed);
        return new Puzzle(
                NODES,
                arcs,
                Arrays.stream(worths).boxed().toList(),
                false,
                Config.parse(settings, Mode.SKIM).model(),
                Selection.ofAll(NODES));
    }

    private static double near(double[] worths, int node) {
        double sum = 0;
        for (int other = first(node); other < end(node); other++) {
            sum += worths[other];
        }
        return sum;
    }

    private static int first(int node) {
        return Math.max(0, node - HORIZON);
    }

    private static int end(int node) {
        return Math.min(NODES, node + HORIZON + 1);
    }
}
