package io.influence.block;

import io.influence.block.cascade.Sample;
import io.influence.block.cascade.Sampler;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.block.problem.Marks;
import io.influence.block.problem.Problem;
import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.Progress;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A plan's figures on fresh cascades. The spread between those misses what none of them showed. So an error is at least what the
 * tree of likeliest paths holds behind a node too rare to have been seen. And where all cascades agree, it is 0 only if the best and
 * the worst of luck agree too.
 */
final class Validation {

    /** What none of n cascades shows has a chance below 3 / n, at 95%. */
    private static final double UNSEEN = 3;

    private final Problem problem;
    private final Graph graph;
    private final Items items;
    private final Sampler sampler;
    private final Job run;

    Validation(Problem problem, Items items, Sampler sampler, Job run) {
        this.problem = problem;
        this.graph = problem.graph();
        this.items = items;
        this.sampler = sampler;
        this.run = run;
    }

    Judge.Profile profile(IntList plan) {
        Judge.Profile profile;
        int count;
        try (Job scratch = run.scope()) {
            Sample sample = sampler.draw(Purpose.VALIDATION, scratch).underImmunity();
            run.report(Progress.Phase.EVALUATING, 0, 0);
            profile = sample.profile(plan);
            count = sample.count();
            if (sample.isExhaustive()) {
                return profile;
            }
        }
        double[] errors = profile.errors();
        double rare = rarePrize(plan, count);
        double[] ranges = Arrays.stream(errors).anyMatch(error -> error == 0) ? ranges(plan) : new double[0];
        for (int length = 0; length < errors.length; length++) {
            // Twice the error covers what may be unseen.
            errors[length] = errors[length] == 0 ? UNSEEN / 2 * ranges[length] / count : Math.max(errors[length], rare);
        }
        return profile;
    }

    /** For each prefix, how far apart two cascades can be. */
    private double[] ranges(IntList plan) {
        double[] ranges = new double[plan.size() + 1];
        try (Job scratch = run.scope()) {
            double[] most = sampler.extreme(true, scratch).profile(plan).influence();
            // Under immunity, fewer arcs can make a larger outbreak, so the certain arcs give no lower bound.
            double[] least =
                    problem.origin().ways() > 1 || graph.timing().start().immune()
                            ? ranges
                            : sampler.extreme(false, scratch).profile(plan).influence();
            Arrays.setAll(ranges, at -> Goal.leaving(least[at]).isMetBy(most[at]) ? 0 : most[at] - least[at]);
        }
        return ranges;
    }

    /** The most influence that hangs on one node which this many cascades are unlikely to reach. */
    private double rarePrize(IntList plan, int count) {
        try (Job scratch = run.scope()) {
            Tree tree = new Tree(plan, scratch);
            double[] below = scratch.doubles(graph.nodeCount());
            double largest = 0;
            for (int at = tree.order.size() - 1; at >= 0; at--) {
                int node = tree.order.get(at);
                below[node] += tree.chances[node] * graph.nodes().weight(node);
                if (tree.chances[node] * count < UNSEEN) {
                    largest = Math.max(largest, below[node]);
                }
                if (tree.parents[node] != node) {
                    below[tree.parents[node]] += below[node];
                }
            }
            return largest;
        }
    }

    /** The likeliest path to each node without the plan's items, by Dijkstra's algorithm. It ignores times. */
    private final class Tree {
        private final double[] chances;
        private final int[] parents;
        private final Marks order;

        Tree(IntList plan, Job scratch) {
            chances = scratch.doubles(graph.nodeCount());
            parents = scratch.ints(graph.nodeCount());
            order = new Marks(graph.nodeCount(), scratch);
            Marks removed = new Marks(items.count() + 1, scratch);
            plan.forEach((int item) -> removed.add(item - Items.NONE));
            ArcFilter filter = new Instances(graph, problem.model(), Purpose.VALIDATION, scratch)
                    .arcs(Direction.FORWARD)
                    .filter();
            KeyHeap heap = new KeyHeap(scratch);
            Pacer pacer = new Pacer(scratch);
            problem.origin().nodes().forEach((int source) -> {
                if (!removed.has(items.ofNode(source) - Items.NONE)) {
                    offer(source, source, 1.0 / problem.origin().ways(), heap);
                }
            });
            Adjacency out = graph.out();
            while (!heap.isEmpty()) {
                int node = heap.topNode();
                heap.pop();
                int end = order.has(node) ? out.offsets()[node] : out.offsets()[node + 1];
                order.add(node);
                pacer.expanded(end - out.offsets()[node]);
                for (int arc = out.offsets()[node]; arc < end; arc++) {
                    double chance = filter.chance(node, arc);
                    if (chance > 0 && !removed.has(items.ofArc(arc) - Items.NONE)) {
                        offer(out.neighbors()[arc], node, Math.max(Double.MIN_NORMAL, chances[node] * chance), heap);
                    }
                }
            }
        }

        private void offer(int node, int parent, double chance, KeyHeap heap) {
            if (chance > chances[node]) {
                chances[node] = chance;
                parents[node] = parent;
                heap.push(KeyHeap.falling(chance), node);
            }
        }
    }
}
