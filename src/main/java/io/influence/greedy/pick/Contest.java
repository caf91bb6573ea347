package io.influence.greedy.pick;

import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntConsumer;

/**
 * Finds the best of some candidates by gain for each unit of price. The <em>leader</em> is the best that has been
 * measured in this turn; a <em>rival</em> is any other whose gain could still be enough to beat it.
 *
 * <p>There are two ways to be rid of rivals: measure them, or sample deeper, which tightens the bounds of all at once.
 * Nobody knows in advance which is cheaper, so it measures until that has cost as much as halving τ would, then halves
 * τ, and so on. That costs at most a small multiple of the better way.
 *
 * <p>Rivals that could beat the leader by more than the tolerance must be settled. The closer ones are settled while the
 * {@link Allowance} lasts.
 */
final class Contest {
    static final int NOBODY = -1;

    /** Who takes part. */
    interface Field {
        boolean admits(int item);

        /** Above 0. */
        double price(int item);

        /** Visits at least those whose gain over their price could be this much. */
        void forEachFrom(double ratio, IntConsumer action);
    }

    private static final int LARGEST_BATCH = 256;

    /** The queue holds those who could reach this share of the leader, so that it serves several turns. */
    private static final double FLOOR_SHARE = 0.7;

    /** Sampling that must be done anyway also serves the later picks, so it is preferred by this factor. */
    private static final double HEAD_START = 4;

    /** Making sure of a pick samples at most this many times deeper than trusting it takes, which bounds the memory. */
    private static final double MOST_DEEPER = 4;

    /**
     * Where one component holds most nodes, thousands can be worth all but the same. Once this many rivals have come
     * within {@link #TIE} of the leader and none has clearly passed it, the rest are taken to be like them.
     */
    private static final int PLATEAU = 12;

    private static final double TIE = 2e-4;

    private final Evidence evidence;
    private final Field field;
    private final Allowance allowance;
    private final double tolerance;
    private final Job run;
    private final CandidateQueue queue;

    private int filledFor = -1;
    private double floor;
    private int leader = NOBODY;
    private double leadingRatio;
    private int ties;

    /** What measuring has cost since the samples last grew. */
    private double measuring;

    /** @param tolerance a factor of at least 1 */
    Contest(Evidence evidence, Field field, Allowance allowance, double tolerance, Job run) {
        this.evidence = evidence;
        this.field = field;
        this.allowance = allowance;
        this.tolerance = tolerance;
        this.run = run;
        this.queue = new CandidateQueue(evidence, run);
    }

    /** Starts a turn, in which only a ratio above this one can lead. */
    void begin(double ratioToBeat) {
        leader = NOBODY;
        leadingRatio = ratioToBeat;
        ties = 0;
    }

    int leader() {
        return leader;
    }

    /** Enters an item whose gain is exact. */
    void offer(int item) {
        double ratio = evidence.lastGain(item) / field.price(item);
        if (beats(item, ratio, leadingRatio)) {
            leader = item;
            leadingRatio = ratio;
        }
    }

    private boolean beats(int item, double ratio, double bar) {
        return ratio > bar || (ratio == bar && leader != NOBODY && evidence.precedes(item, leader));
    }

    /**
     * Returns the winner, or {@link #NOBODY} if none beats the ratio that the turn began with.
     *
     * @param goodEnough whether the leader is already known to be within the tolerance of the best
     */
    int settle(boolean goodEnough) {
        int batch = 1;
        while (true) {
            long before = evidence.work();
            double left = allowance.left(evidence);
            boolean goesOn = left > 0 && (ties < PLATEAU || allowance.wantsExactness());
            double bar = goesOn ? leadingRatio : leadingRatio * tolerance;
            if ((goodEnough && !goesOn) || !hasRival(bar)) {
                return leader;
            }
            boolean optional = goodEnough || (goesOn && queue.topPriority() <= leadingRatio * tolerance);
            if (!sampleIfDue(optional, left)) {
                int count = measureRivals(batch, bar);
                long cost = evidence.work() - before + 1;
                measuring += cost;
                double affordable = Math.min(optional ? left - cost : Double.MAX_VALUE, (double)
                        evidence.samples().halvingCost());
                int growth = evidence.samples().coverage().sharedItems() > 1 ? 8 : 2;
                batch = (int)
                        Math.max(1, Math.min(Math.min(LARGEST_BATCH, growth * batch), 2 * affordable * count / cost));
            }
            allowance.spend(optional ? evidence.work() - before : 0);
        }
    }

    private boolean hasRival(double bar) {
        if (filledFor != evidence.edition() || leadingRatio < floor) {
            measuring = filledFor == evidence.edition() ? measuring : 0;
            filledFor = evidence.edition();
            floor = FLOOR_SHARE * leadingRatio;
            queue.clear();
            field.forEachFrom(floor, this::enqueue);
        }
        return queue.settleTop(this::possibleRatio, floor)
                && queue.top() != leader
                && beats(queue.top(), queue.topPriority(), bar);
    }

    private void enqueue(int item) {
        double ratio = possibleRatio(item);
        if (ratio >= floor && ratio > 0) {
            queue.push(item, ratio);
        }
    }

    private double possibleRatio(int item) {
        return field.admits(item) ? evidence.possibleGain(item) / field.price(item) : 0;
    }

    private boolean sampleIfDue(boolean optional, double left) {
        Samples samples = evidence.samples();
        double cost = (double) samples.halvingCost();
        double due = optional ? cost : cost / HEAD_START;
        boolean allowed = !optional
                || (cost <= left
                        && evidence.lastGain(leader == NOBODY ? queue.top() : leader)
                                < MOST_DEEPER * samples.trustedEstimate());
        return measuring >= due && allowed && evidence.halve();
    }

    private int measureRivals(int most, double bar) {
        run.check();
        IntList rivals = new IntArrayList();
        while (rivals.size() < most && hasRival(bar)) {
            rivals.add(queue.pop());
        }
        int[] unknown =
                rivals.intStream().filter(item -> !evidence.isExact(item)).toArray();
        if (unknown.length > 0) {
            evidence.measure(unknown);
        }
        for (int i = 0; i < rivals.size(); i++) {
            int rival = rivals.getInt(i);
            double lead = leadingRatio - evidence.lastGain(rival) / field.price(rival);
            if (lead <= TIE * leadingRatio) {
                ties = lead < -TIE * leadingRatio ? 0 : ties + 1;
            }
            offer(rival);
            enqueue(rival);
        }
        return rivals.size();
    }
}
