package io.influence.model;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.runtime.Hash;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.Arrays;

/** Turns the chances of a model into the thresholds of an {@link ArcFilter}. */
final class Coins {
    private static final double[] TRIVALENCY = {0.1, 0.01, 0.001};

    /** Chances that were stored as 32-bit floats, or rounded to six places, may sum to a little over 1. */
    private static final double SUM_TOLERANCE = 1e-5;

    private interface ArcChances {
        double of(int target, int arc);
    }

    private final Graph graph;
    private final InstanceModel model;
    private final Job run;

    Coins(Graph graph, InstanceModel model, Job run) {
        this.graph = graph;
        this.model = model;
        this.run = run;
    }

    ArcFilter independentCascade(Direction direction, int[] salts) {
        Adjacency adjacency = graph.adjacency(direction);
        int[] offsets = adjacency.offsets();
        if (model.chance() instanceof Chance.Uniform uniform) {
            return new ArcFilters.SameThreshold(offsets, salts, ArcFilters.threshold(uniform.probability()));
        }
        if (model.chance() == Chance.Rule.WEIGHTED_CASCADE) {
            return weightedCascade(direction, salts);
        }
        int[] thresholds = run.ints(graph.arcCount());
        int[] neighbors = adjacency.neighbors();
        try (Job scratch = run.scope()) {
            ArcChances chances = chances(direction, scratch);
            run.forEachRange(graph.nodeCount(), ArcSalts.NODES_PER_TASK, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                        int target = direction == Direction.FORWARD ? neighbors[arc] : node;
                        thresholds[arc] = ArcFilters.threshold(chances.of(target, arc));
                    }
                }
            });
        }
        return new ArcFilters.OwnThreshold(offsets, salts, thresholds);
    }

    private ArcFilter weightedCascade(Direction direction, int[] salts) {
        Adjacency in = graph.in();
        int[] byDegree = run.ints(in.maxDegree() + 1);
        Arrays.setAll(byDegree, degree -> ArcFilters.threshold(1.0 / Math.max(1, degree)));
        if (direction == Direction.REVERSE) {
            return ArcFilters.thresholdByDegree(in.offsets(), salts, byDegree);
        }
        int[] targets = graph.out().neighbors();
        int[] thresholds = run.ints(targets.length);
        run.forEachRange(targets.length, ArcSalts.NODES_PER_TASK, (worker, from, to) -> {
            for (int arc = from; arc < to; arc++) {
                thresholds[arc] = byDegree[in.degree(targets[arc])];
            }
        });
        return new ArcFilters.OwnThreshold(graph.out().offsets(), salts, thresholds);
    }

    /** Both directions of a linear threshold model. */
    record Filters(ArcFilter forward, ArcFilter reverse) {}

    /** Gives each node's incoming arcs adjacent intervals of the node's one coin. */
    Filters linearThreshold(long seed) {
        int[] nodeSalts = run.ints(graph.nodeCount());
        Arrays.setAll(nodeSalts, node -> (int) Hash.of(seed, node) | 1);
        int[] ceilings = run.ints(graph.arcCount());
        int[] outSalts = run.ints(graph.arcCount());
        int[] outFloors = run.ints(graph.arcCount());
        int[] outCeilings = run.ints(graph.arcCount());
        int[] offsets = graph.in().offsets();
        try (Job scratch = run.scope()) {
            ArcChances chances = chances(Direction.REVERSE, scratch);
            int[] nextOutArc = scratch.ints(graph.nodeCount());
            System.arraycopy(graph.out().offsets(), 0, nextOutArc, 0, nextOutArc.length);
            for (int node = 0; node < graph.nodeCount(); node++) {
                double sum = 0;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    run.checkAt(arc);
                    int outArc = nextOutArc[graph.in().neighbors()[arc]]++;
                    outSalts[outArc] = nodeSalts[node];
                    outFloors[outArc] = ArcFilters.threshold(sum);
                    sum += chances.of(node, arc);
                    ceilings[arc] = ArcFilters.threshold(sum);
                    outCeilings[outArc] = ceilings[arc];
                }
                requireAtMostOne(sum, node);
            }
        }
        return new Filters(
                ArcFilters.chosenByTarget(graph.out().offsets(), outSalts, outFloors, outCeilings),
                ArcFilters.oneIncoming(offsets, nodeSalts, ceilings));
    }

    private void requireAtMostOne(double sum, int node) {
        if (sum > 1 + SUM_TOLERANCE) {
            throw new InfluenceException("Under `diffusion: 'linearThreshold'` the chances of the arcs into a node may"
                    + " sum to at most 1, but those into node " + graph.nodes().name(node) + " sum to " + (float) sum
                    + ". Scale them down, or use `propagationProbability: 'weightedCascade'`.");
        }
    }

    private ArcChances chances(Direction direction, Job scratch) {
        Chance chance = model.chance();
        if (chance instanceof Chance.Uniform uniform) {
            return (target, arc) -> uniform.probability();
        }
        if (chance == Chance.Rule.WEIGHTED_CASCADE) {
            return (target, arc) -> 1.0 / graph.in().degree(target);
        }
        if (chance == Chance.Rule.TRIVALENCY) {
            // The draw belongs to the model, so selection and validation must share it.
            int[] draws = ArcSalts.of(graph, direction, Hash.of(model.seed(), -2), scratch);
            return (target, arc) -> TRIVALENCY[Hash.below((long) draws[arc] << 32, TRIVALENCY.length)];
        }
        double[] stored = graph.adjacency(direction).column(Column.PROBABILITY);
        return (target, arc) -> stored[arc];
    }
}
