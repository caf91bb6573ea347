package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.Sums;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Measures a seed set on every instance of an objective. It costs about one search for each instance. */
public final class Evaluator {
    /** Instances are added up in this many parts, so that the sums are the same at any concurrency. */
    private static final int PARTS = 64;

    /** The tallies: what is added up besides the influence. */
    private static final int UTILITY_ERROR = 0;

    private static final int REACHED_WEIGHT = 1;
    private static final int WEIGHTED_DISTANCE = 2;
    private static final int LONGEST_DISTANCE = 3;
    private static final int INSTANCES_WITH_WEIGHT = 4;

    private final Objective objective;
    private final IntList seeds;
    private final double[] totals;
    private final double[][] tallies = new double[INSTANCES_WITH_WEIGHT + 1][PARTS];
    private final LongAdder arcs = new LongAdder();
    private final AtomicInteger done = new AtomicInteger();

    /** Measures at once. The totals stay charged to the run. */
    public Evaluator(Objective objective, IntList seeds, Job run) {
        this.objective = objective;
        this.seeds = seeds;
        this.totals = run.doubles(objective.instances().count());
        if (!seeds.isEmpty()) {
            try (Job scratch = run.scope()) {
                if (objective.oracle().isFlat()) {
                    inLanes(scratch);
                } else {
                    oneByOne(scratch);
                }
            }
        }
    }

    /** The seeds' influence in each instance. */
    public double[] totals() {
        return totals;
    }

    /** What a mean instance has cost, in arcs: its sketches, the reached nodes and their arcs. */
    double costOfInstance() {
        return Tuned.ARCS_PER_VISIT + arcs.doubleValue() / totals.length + objective.sketchCost();
    }

    /** The standard error that estimated utilities give the mean, if those of one instance all err the same way. */
    double utilityError() {
        return sum(UTILITY_ERROR) / Math.pow(totals.length, 1.5);
    }

    /** The weight of the nodes that the seeds reach, in a mean instance. Not under reachability. */
    public double reachedWeight() {
        return sum(REACHED_WEIGHT) / totals.length;
    }

    /** From each of those to its nearest seed, by weight. NaN if there are none, or if keys are not distances. */
    public double meanDistance() {
        return sum(WEIGHTED_DISTANCE) / sum(REACHED_WEIGHT);
    }

    /** The longest of those distances to a node that has weight, as a mean over the instances that reach any. Or NaN, likewise. */
    public double maxDistance() {
        return sum(LONGEST_DISTANCE) / sum(INSTANCES_WITH_WEIGHT);
    }

    private double sum(int tally) {
        return Sums.of(tallies[tally]);
    }

    private void inLanes(Job run) {
        Lanes lanes = new Lanes(totals.length);
        PerWorker<LaneSpreader> spreaders = new PerWorker<>(
                run, () -> new LaneSpreader(objective, new LaneSearch(objective.instances(), run), run));

        run.forEach(lanes.blocks(), (worker, block) -> {
            run.report(Phase.EVALUATING, done.getAndIncrement(), lanes.blocks());
            double[] own = new double[Long.SIZE];
            long[] size = {0};
            spreaders.get(worker).spread(seeds, block, (node, reached, counts) -> {
                counts.addGains(node, reached, own);
                size[0] += Long.bitCount(reached) * objective.costOfReaching(node);
            });
            arcs.add(size[0]);
            System.arraycopy(own, 0, totals, lanes.firstInstance(block), Long.bitCount(lanes.all(block)));
        });
    }

    private void oneByOne(Job run) {
        PerWorker<Spreader> spreaders = new PerWorker<>(run, () -> new Spreader(objective, seeds, run));
        run.forEach(PARTS, (worker, part) -> {
            Sums sums = new Sums(tallies.length);
            for (int instance = part; instance < totals.length; instance += PARTS) {
                run.check();
                run.report(Phase.EVALUATING, done.getAndIncrement(), totals.length);
                totals[instance] = spread(spreaders.get(worker), instance, sums);
            }
            for (int tally = 0; tally < tallies.length; tally++) {
                tallies[tally][part] = sums.take(tally);
            }
        });
    }

    private double spread(Spreader spreader, int instance, Sums sums) {
        Oracle oracle = objective.oracle();
        Sums total = new Sums(1);
        long[] size = {0};
        long[] farthestKey = {-1};
        oracle.prepare(instance);
        spreader.spread(instance, (node, element, key) -> {
            double weight = objective.nodes().weight(node);
            total.add(0, element.value());
            sums.add(UTILITY_ERROR, element.valueError());
            sums.add(REACHED_WEIGHT, weight);
            sums.add(WEIGHTED_DISTANCE, weight * oracle.distance(key));
            farthestKey[0] = weight > 0 ? Math.max(farthestKey[0], key) : farthestKey[0];
            size[0] += objective.costOfReaching(node);
        });
        if (farthestKey[0] >= 0) {
            sums.add(LONGEST_DISTANCE, oracle.distance(farthestKey[0]));
            sums.add(INSTANCES_WITH_WEIGHT, 1);
        }
        oracle.discard(instance);
        arcs.add(size[0]);
        return total.take(0);
    }
}
