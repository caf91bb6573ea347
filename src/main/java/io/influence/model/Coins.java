package io.influence.model;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.column.ColumnValues.Chances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Hash;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Speed;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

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
        return new CascadeFilter(graph.adjacency(direction).offsets(), cascadeCoins(direction, salts));
    }

    private ArcCoins cascadeCoins(Direction direction, int[] salts) {
        if (model.chance() instanceof Chance.Uniform uniform) {
            return new ArcCoins(salts, null, new int[] {Chances.threshold(uniform.probability())});
        }
        if (model.chance() instanceof Chance.Stored) {
            return new ArcCoins(salts, graph.adjacency(direction).chances().thresholds(), new int[1]);
        }
        if (model.chance() == Chance.Rule.TRIVALENCY) {
            try (Job scratch = run.scope()) {
                IntToDoubleFunction chances = ownChances(direction, scratch);
                return withOwnThresholds(salts, arc -> Chances.threshold(chances.applyAsDouble(arc)));
            }
        }
        Adjacency in = graph.in();
        int[] byDegree = run.ints(in.maxDegree() + 1);
        Arrays.setAll(byDegree, degree -> Chances.threshold(1.0 / Math.max(1, degree)));
        if (direction == Direction.REVERSE) {
            return new ArcCoins(salts, null, byDegree);
        }
        try (Job scratch = run.scope()) {
            int[] byTarget = scratch.ints(graph.nodeCount());
            Arrays.setAll(byTarget, node -> byDegree[in.degree(node)]);
            int[] targets = graph.out().neighbors();
            return withOwnThresholds(salts, arc -> byTarget[targets[arc]]);
        }
    }

    private ArcCoins withOwnThresholds(int[] salts, IntUnaryOperator ofArc) {
        int[] thresholds = run.ints(salts.length);
        run.forEachRange(salts.length, Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int arc = from; arc < to; arc++) {
                thresholds[arc] = ofArc.applyAsInt(arc);
            }
        });
        return new ArcCoins(salts, thresholds, new int[1]);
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
            ArcChances chances = incomingChances(scratch);
            int[] nextOutArc = scratch.ints(graph.nodeCount());
            System.arraycopy(graph.out().offsets(), 0, nextOutArc, 0, nextOutArc.length);
            for (int node = 0; node < graph.nodeCount(); node++) {
                double sum = 0;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    run.checkAt(arc);
                    int outArc = nextOutArc[graph.in().neighbors()[arc]]++;
                    outSalts[outArc] = nodeSalts[node];
                    outFloors[outArc] = Chances.threshold(sum);
                    sum += chances.of(node, arc);
                    ceilings[arc] = Chances.threshold(sum);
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
        // A graph holds each chance only to within 2^-32.
        if (sum > 1 + SUM_TOLERANCE + graph.in().degree(node) * 0x1p-32) {
            throw new InfluenceException("Under `diffusion: 'linearThreshold'` the chances of the arcs into a node may"
                    + " sum to at most 1, but those into node " + graph.nodes().name(node) + " sum to " + (float) sum
                    + ". Scale them down, or use `propagationProbability: 'weightedCascade'`.");
        }
    }

    private ArcChances incomingChances(Job scratch) {
        Chance chance = model.chance();
        if (chance instanceof Chance.Uniform uniform) {
            return (target, arc) -> uniform.probability();
        }
        if (chance == Chance.Rule.WEIGHTED_CASCADE) {
            return (target, arc) -> 1.0 / graph.in().degree(target);
        }
        IntToDoubleFunction own = ownChances(Direction.REVERSE, scratch);
        return (target, arc) -> own.applyAsDouble(arc);
    }

    /** For the models in which each arc has a chance of its own. */
    private IntToDoubleFunction ownChances(Direction direction, Job scratch) {
        if (model.chance() == Chance.Rule.TRIVALENCY) {
            // Which arc gets which chance is part of the model, so selection and validation must draw the same.
            int[] draws = ArcSalts.of(graph, direction, Hash.of(model.seed(), -2), scratch);
            return arc -> TRIVALENCY[Hash.below((long) draws[arc] << 32, TRIVALENCY.length)];
        }
        return graph.adjacency(direction).chances()::get;
    }
}
