package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Problem;
import io.influence.graph.Column;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Draws the {@link Sample}s of a problem. Small cascades are many, and large ones few. */
public final class Sampler {
    /** Of {@link Instances#extremes}. */
    private static final int CERTAIN = 0;

    private static final int POSSIBLE = 1;

    private final Problem problem;
    private final Items items;
    private final Job run;

    /** All samples take turns with it. */
    private final int[] ranks;

    public Sampler(Problem problem, Items items, Job run) {
        this.problem = problem;
        this.items = items;
        this.run = run;
        this.ranks = run.ints(items.count());
    }

    /** Samples of different purposes are independent. */
    public Sample draw(Purpose purpose, Job owner) {
        try (Job scratch = run.scope()) {
            Instances instances = new Instances(problem.graph(), problem.model(), purpose, scratch);
            int count = instances.isRandom() ? 0 : instances.count();
            return draw(instances, count, instances::code, problem.origin(), purpose, owner);
        }
    }

    /**
     * All sources, or all possible ones, at once, with the best or the worst of luck: in the one instance that has all arcs that any
     * random instance may have, or only those that all have. Instances that are not random stay as they are.
     */
    public Sample extreme(boolean possible, Job owner) {
        try (Job scratch = run.scope()) {
            Instances instances = new Instances(problem.graph(), problem.model(), Purpose.SELECTION, scratch);
            Problem.Origin all = Problem.Origin.sources(problem.origin().nodes());
            if (!instances.isRandom()) {
                return draw(instances, instances.count(), instances::code, all, Purpose.SELECTION, owner);
            }
            Instances extremes = instances.extremes();
            return draw(
                    extremes, 1, any -> extremes.code(possible ? POSSIBLE : CERTAIN), all, Purpose.SELECTION, owner);
        }
    }

    /** How many cascades there are at most, and the size at which there are enough. */
    private record Quota(int cascades, long size) {
        static Quota of(Purpose purpose, Problem.Origin origin, boolean refine) {
            double times = (origin.known() ? 1 : Blocking.UNKNOWN_SOURCE_TIMES)
                    * (refine ? Blocking.REFINE_SAMPLE_TIMES : 1.0);
            times /= purpose == Purpose.SELECTION ? 1 : Blocking.JUDGING_DIVISOR;
            long forSources = Math.min(Blocking.MOST_CASCADES, (long) Blocking.CASCADES_PER_SOURCE * origin.ways());
            return new Quota(
                    (int) (times * Math.max(Blocking.CASCADES, forSources)), (long) (times * Blocking.SAMPLE_SIZE));
        }

        private boolean isFilledBy(int drawn, long drawnSize, long tosses) {
            long effort = Math.max(drawnSize, tosses / Blocking.TOSSES_PER_SIZE);
            return effort >= (drawn < Blocking.FEWEST_CASCADES ? Math.max(size, Blocking.FEWEST_CASCADES_SIZE) : size);
        }
    }

    /** With a count of 0 the instances are endless. */
    private Sample draw(
            Instances instances, int count, IntUnaryOperator codes, Problem.Origin origin, Purpose purpose, Job owner) {
        Quota quota = Quota.of(purpose, origin, problem.refine());
        long all = count == 0 ? Long.MAX_VALUE : (long) count * origin.ways();
        int asked = count == 0 ? problem.model().simulations() : count;
        int least = count > 0 || !problem.adaptive() ? asked : 1;
        long wanted = problem.adaptive() ? all : (long) asked * origin.ways();
        int most = (int) Math.min(wanted, Math.max(asked, quota.cascades()));
        List<KeptCascade> cascades = new ArrayList<>();
        try (Job scratch = run.scope()) {
            IntFunction<IntList> starts = starts(origin, instances.seed(0), scratch);
            PerWorker<Drawer> drawers = new PerWorker<>(scratch, () -> newDrawer(instances, scratch));
            long size = 0;
            long tosses = 0;
            int drawn = 0;
            while (drawn < most && (drawn < least || !quota.isFilledBy(drawn, size, tosses))) {
                int first = drawn;
                KeptCascade[] batch = new KeptCascade[Math.min(most - drawn, Math.max(2, drawn / 4))];
                run.forEachRange(batch.length, 1, (worker, from, to) -> {
                    for (int index = first + from; index < first + to; index++) {
                        int code = codes.applyAsInt(count == 0 ? index : instanceOf(index, count, origin.ways()));
                        batch[index - first] = drawers.get(worker).draw(starts.apply(index), code, owner);
                    }
                });
                for (KeptCascade cascade : batch) {
                    cascades.add(cascade);
                    size += cascade.size();
                    tosses += cascade.tosses();
                }
                drawn += batch.length;
                run.report(Progress.Phase.DRAWING_CASCADES, drawn, most);
            }
        }
        return new Sample(problem.graph(), cascades, cascades.size() == all, ranks, run);
    }

    /** Sources and instances both take turns, and shift against each other when a pair would repeat. */
    private static int instanceOf(int index, int count, int ways) {
        long period = (long) count
                * ways
                / BigInteger.valueOf(count).gcd(BigInteger.valueOf(ways)).intValue();
        return (int) ((index + index / period) % count);
    }

    /** Possible sources take turns in a random order, so that each has its share of the cascades. */
    private static IntFunction<IntList> starts(Problem.Origin origin, long seed, Job scratch) {
        IntList nodes = origin.nodes();
        if (origin.known() || nodes.isEmpty()) {
            return index -> nodes;
        }
        int[] order = Shuffle.of(nodes.toArray(scratch.ints(nodes.size())), seed);
        return index -> IntList.of(order[index % order.length]);
    }

    private Drawer newDrawer(Instances instances, Job scratch) {
        if (!problem.isDated()) {
            return new PlainDrawer(instances, items, scratch);
        }
        return problem.graph().out().has(Column.EXPIRY)
                ? new WindowDrawer(instances, items, scratch)
                : new WaitingDrawer(instances, items, scratch);
    }
}
