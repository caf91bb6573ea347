package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.math.Mean;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * How far the mean over some instances may be from a seed set's true influence.
 *
 * <p>The spread between the instances tells that only if they show every kind of outcome that matters. A spread that reaches
 * little can miss a rare, large prize in all of them. Such a spread is also cheap, so many more instances are tried, and for
 * what is rarer still, the {@link RarePaths}. The error is 0 only if chance has no part in the result.
 */
public final class Uncertainty {

    /** Totals that are this close differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    private Uncertainty() {}

    /** What it may hold besides an {@link Evaluator}: more instances, an oracle for them, and the tree of paths. */
    public static long bytes(long nodes, long arcs) {
        return Threshold.CHEAP_ARCS.usual() / 8 + arcs * 2 * Integer.BYTES + RarePaths.bytes(nodes);
    }

    /** NaN for one random instance. */
    static double standardError(Objective objective, IntList seeds, Evaluator measured, Job run) {
        int instances = objective.instances().count();
        if (!objective.instances().isRandom()) {
            return measured.utilityError();
        }
        if (instances == 1) {
            return Double.NaN;
        }
        try (Job scratch = run.scope()) {
            long budget = run.threshold(Threshold.CHEAP_ARCS) / 8;
            int tried = (int) Math.max(
                    instances,
                    Math.min((double) Budgets.TIMES_MORE_INSTANCES * instances, budget / measured.costOfInstance()));
            double deviation = deviation(measured.totals());
            if (tried > instances) {
                Objective more = objective.first(tried, scratch);
                deviation = Math.max(deviation, deviation(new Evaluator(more, seeds, scratch).totals()));
            }
            double seen = deviation / Math.sqrt(instances);
            RarePaths rare = new RarePaths(objective, seeds, scratch);
            double unseen = Arrays.stream(rare.largestPrizes(tried)).max().orElse(0);
            if (seen > unseen) {
                return seen;
            }
            // More arcs can make a rank better or worse, so there the extremes bound nothing.
            double most = unseenAtMost(
                    rangeOfLuck(
                            objective,
                            Arrays.stream(new Evaluator(
                                                    extremes(objective, scratch),
                                                    withCertain(objective, seeds, scratch),
                                                    scratch)
                                            .totals())
                                    .summaryStatistics()),
                    tried);
            return Math.max(
                    Math.max(seen, measured.utilityError()),
                    unseen == 0 || (most < unseen && !objective.hasSketches()) ? most : unseen);
        }
    }

    /** Under linear threshold a node is reached for certain, over no certain arc, if certain nodes hold all of its chances. */
    private static IntList withCertain(Objective objective, IntList seeds, Job run) {
        if (objective.model().instances().diffusion() != Diffusion.LINEAR_THRESHOLD
                || !objective.oracle().isFlat()
                || objective.aggregation().depth() > 1) {
            return seeds;
        }
        Instances.Arcs arcs = objective.instances().arcs(Direction.FORWARD);
        double[] chances = run.doubles(objective.nodeCount());
        run.reserve(Bytes.whileGrowing((long) Integer.BYTES * chances.length));
        IntList certain = new IntArrayList(seeds);
        seeds.forEach((int seed) -> chances[seed] = 1);
        for (int place = 0; place < certain.size(); place++) {
            run.checkAt(place);
            int node = certain.getInt(place);
            for (int arc = arcs.adjacency().offsets()[node];
                    arc < arcs.adjacency().offsets()[node + 1];
                    arc++) {
                int target = arcs.adjacency().neighbors()[arc];
                boolean open = chances[target] < 1;
                chances[target] += arcs.filter().chance(node, arc);
                if (open && chances[target] >= 1) {
                    certain.add(target);
                }
            }
        }
        return certain;
    }

    /** What none of n instances shows has a chance below 3 / n, at 95%. Twice the result covers that. */
    public static double unseenAtMost(double range, int instances) {
        return 1.5 * range / instances;
    }

    private static double deviation(double[] totals) {
        return range(totals) == 0 ? 0 : Mean.of(totals).standardError() * Math.sqrt(totals.length);
    }

    private static double range(double[] totals) {
        DoubleSummaryStatistics all = Arrays.stream(totals).summaryStatistics();
        return range(all.getMin(), all.getMax());
    }

    /** How far apart two instances can be, from the extremes. Under immunity some of the arcs can reach less than none or all of them. */
    public static double rangeOfLuck(Objective objective, DoubleSummaryStatistics extremes) {
        boolean immune = objective.instances().graph().timing().start().immune();
        return range(immune ? 0 : extremes.getMin(), extremes.getMax());
    }

    /** 0 if they differ by rounding alone. */
    public static double range(double least, double most) {
        return most - least > ROUNDING * most ? most - least : 0;
    }

    static Objective extremes(Objective objective, Job run) {
        return objective.instances().isRandom()
                ? objective.on(objective.instances().extremes(), run)
                : objective;
    }

    /** Whether the others add anything to the seeds, given the best or the worst of luck. */
    public static boolean couldAdd(Objective objective, IntList seeds, IntList withOthers, Job run) {
        try (Job scratch = run.scope()) {
            Objective extremes = extremes(objective, scratch);
            double[] before = new Evaluator(extremes, seeds, scratch).totals();
            double[] after = new Evaluator(extremes, withOthers, scratch).totals();
            return IntStream.range(0, before.length).anyMatch(instance -> range(before[instance], after[instance]) > 0);
        }
    }
}
