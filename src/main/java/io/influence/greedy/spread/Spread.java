package io.influence.greedy.spread;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Estimate;
import io.influence.greedy.score.RarePaths;
import io.influence.oracle.Oracle;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.math.Lazy;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/**
 * How some seeds spread on the instances that evaluate them, under reachability, time or distance, where only the best seed counts.
 * An <em>arrival</em> is a number of hops, a place in time, or the key of a distance.
 */
public final class Spread {
    /** A seed's arrival under time. Otherwise it is 0. */
    public static final long BEFORE_ALL_TIMES = -1;

    private final boolean untilPrecise;
    private final Lazy<Estimate> estimate;
    private final Objective objective;
    private final int[] seeds;
    private final Job run;

    /**
     * @param seeds each node at most once
     * @param untilPrecise whether to take as many instances as make their influence precise
     */
    public Spread(Objective drawn, IntList seeds, boolean untilPrecise, Job run) {
        this.untilPrecise = untilPrecise;
        this.estimate =
                new Lazy<>(() -> untilPrecise ? Estimate.precise(drawn, seeds, run) : Estimate.of(drawn, seeds, run));
        this.objective = untilPrecise ? estimate.get().objective() : drawn.toHorizon();
        run.reserveArray(seeds.size(), Integer.BYTES);
        this.seeds = seeds.toIntArray();
        this.run = run;
    }

    /** What each worker holds besides its search. */
    public static Bytes waveBytes(long nodes) {
        return new Bytes(nodes * (Wave.BYTES_PER_NODE - Integer.BYTES), nodes * Wave.BYTES_PER_NODE);
    }

    /** What a trace holds besides its workers. */
    public static Bytes traceBytes(long nodes, long arcs) {
        return Bytes.exactly(nodes * (2 * Integer.BYTES + Routes.BYTES_PER_NODE) + arcs * Integer.BYTES)
                .plus(Bytes.upTo(
                        nodes * (Medians.BYTES_PER_OPEN_NODE + Bytes.whileGrowing(Medians.BYTES_PER_REACHED_NODE))
                                + 2 * KeyHeap.peakBytes(nodes)));
    }

    /** What a curve holds besides its workers, if it has as many rows as a long chain. */
    public static Bytes curveBytes(long nodes, int workers) {
        return Bytes.upTo(Bytes.whileGrowing(nodes * Double.BYTES)).times(2L * Curve.PARTS_PER_WORKER * (workers + 1));
    }

    /** Turns arrivals into distances and back, under distance. */
    public Oracle oracle() {
        return objective.oracle();
    }

    /** What one hop adds to an arrival; 0 if arrivals do not count hops. */
    public long hopKey() {
        return Wave.hopKey(oracle());
    }

    public long seedArrival() {
        return Wave.seedArrival(objective);
    }

    public Trace trace() {
        return new Trace(objective, seeds, run);
    }

    /** Of all arrivals in all instances, but for those of the seeds. It costs a search in each. */
    public LongSummaryStatistics arrivals() {
        LongSummaryStatistics all = new LongSummaryStatistics();
        try (Job scratch = run.scope()) {
            new Waves(objective, seeds, scratch).forEach(wave -> {
                LongSummaryStatistics own =
                        Arrays.stream(wave.arrivals, seeds.length, wave.size).summaryStatistics();
                synchronized (all) {
                    all.combine(own);
                }
            });
        }
        return all;
    }

    private double largestShortcut() {
        if (!untilPrecise || !objective.instances().isRandom()) {
            return 0;
        }
        try (Job scratch = run.scope()) {
            return new RarePaths(objective, IntList.of(seeds), scratch)
                    .largestShortcut(objective.instances().count());
        }
    }

    /** With a row for each hop, from 0. */
    public Curve curveByHops() {
        long hop = hopKey();
        return new Curve(estimate.get(), seeds, largestShortcut(), arrival -> (int) (arrival / hop), run);
    }

    /** With a row for each of these arrivals, which must never fall. */
    public Curve curve(long[] marks) {
        return new Curve(
                estimate.get(),
                seeds,
                largestShortcut(),
                arrival -> Bisection.first(0, marks.length, row -> marks[row] >= arrival),
                run);
    }
}
