package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paper's NextSeed: a contest that exact measurements decide. The samples only bound the {@link Rivals}, and so tell which are
 * worth measuring. Candidates are compared by their <em>ratio</em>: gain over price.
 *
 * <p>For each pick, {@link Skim} calls {@link #begin} and then {@link #settle}. That loop reads the {@link #standing}, and calls
 * {@link #sample} or {@link #measure} as the {@link Rule} says. This class decides nothing: it keeps the leader and the costs.
 */
final class MeasuredContest implements Contest {

    private final Measurements measured;
    private final @Nullable Samples samples;
    private final Rivals.Field field;
    private final Rule rule;
    private final Rivals rivals;

    /** The same candidates by what they probably have, where {@link #rivals} has them by the most that they could have. */
    private final Rivals favourites;

    private Pick pick = new Pick(0, 0);
    private double measuredSinceSampling;
    private double samplingCost;

    /** How one pick stands. */
    private static final class Pick {
        final double ratioOfLastPick;
        int leader = Ledger.NOBODY;
        double ratio;
        double leadersCost;
        boolean hasMeasured;
        int batch = 1;

        /** The measured candidates that about tie with the leader. Many of them end the pick. */
        int alike;

        /** On doubts that the rule could have let go. */
        double spent;

        Pick(double ratioToBeat, double ratioOfLastPick) {
            this.ratio = ratioToBeat;
            this.ratioOfLastPick = ratioOfLastPick;
        }
    }

    /** Without samples, every candidate is a rival until it is measured. */
    MeasuredContest(Measurements measured, @Nullable Samples samples, Rivals.Field field, Rule rule, Job run) {
        this.measured = measured;
        this.samples = samples;
        this.field = field;
        this.rule = rule;
        this.rivals = new Rivals(measured, samples, field, rule.zScore(), run);
        this.favourites = new Rivals(measured, samples, field, Tuned.FAVOURITE_Z_SCORE, run);
    }

    /** Starts a pick, in which only a ratio of gain to price above this one can lead. */
    MeasuredContest begin(double ratioToBeat) {
        // The last pick's winner had to be measured anyway, so it is no reason to sample.
        measuredSinceSampling = Math.max(0, measuredSinceSampling - pick.leadersCost);
        pick = new Pick(ratioToBeat, pick.ratio);
        return this;
    }

    /** Enters an item whose gain is exact. */
    void offer(int item) {
        double ratio = measured.lastGain(item) / field.prices().of(item);
        pick.alike = ratio > pick.ratio * (1 + rule.alike()) ? 0 : pick.alike;
        pick.alike += ratio >= pick.ratio * (1 - rule.alike()) ? 1 : 0;
        if (beats(item, ratio, pick.ratio)) {
            pick.leader = item;
            pick.ratio = ratio;
            pick.leadersCost = measured.cost();
        }
    }

    private boolean beats(int item, double ratio, double bar) {
        return ratio > bar
                || (ratio == bar
                        && pick.leader != Ledger.NOBODY
                        && item != Ledger.NOBODY
                        && measured.tieRank(item) < measured.tieRank(pick.leader));
    }

    @Override
    public Standing standing(double influence, int seeds) {
        refresh(rivals);
        int strongest = rivals.strongest();
        // An equal rival that goes first among ties could still win, so the doubt must then be above 0.
        double doubt = beats(strongest, rivals.bound(), pick.ratio)
                ? Math.max(Double.MIN_VALUE, rivals.bound() / pick.ratio - 1)
                : 0;
        double gain = pick.leader == Ledger.NOBODY ? pick.ratio : measured.lastGain(pick.leader);
        return new Standing(
                doubt, gain, influence + gain, seeds + 1, rivals.samplesOfBest(gain), pick.alike, costs(strongest));
    }

    private void refresh(Rivals queue) {
        queue.refresh(
                Math.max(1, rule.samples() / Tuned.MOST_GROWTH),
                Math.max(pick.ratio, field.prices().differ() ? pick.ratioOfLastPick : 0));
    }

    private Standing.Costs costs(int strongest) {
        if (samples == null || samples.isComplete()) {
            return new Standing.Costs(measured.cost(), Double.POSITIVE_INFINITY, 0, pick.spent, field.size());
        }
        // The rule samples once measuring has cost enough. That counts as 0 until this pick has measured someone, and
        // as if all had been measured where even a candidate with no sample is a rival.
        double tried = strongest != Ledger.NOBODY && pick.hasMeasured ? measuredSinceSampling : 0;
        // Capped, so that measuring takes over once samples are as large as they may get.
        double candidates = Math.min((double) Tuned.CAUTION * field.size(), samples.mostCost() / measured.cost());
        return new Standing.Costs(
                measured.cost(),
                samples.halvingCost(),
                pick.ratio > 0 && rivals.areCountless() ? field.size() * measured.cost() : tried,
                pick.spent,
                candidates);
    }

    @Override
    public void sample(Standing standing) {
        double lacking = rule.samples() / standing.samples();
        book(standing, standing.costs().sampling());
        samplingCost += standing.costs().sampling();
        measuredSinceSampling = 0;
        Objects.requireNonNull(samples)
                .deepen(lacking > 1 ? Tuned.LEAST_GROWTH * Math.min(Tuned.MOST_GROWTH, lacking) : 2);
    }

    @Override
    public void measure(Standing standing) {
        boolean byFavour = isOptional(standing) && hasFavourite();
        Rivals queue = byFavour ? favourites : rivals;
        double bar = pick.ratio * (1 + (byFavour ? 0 : rule.leastDoubt(standing)));
        IntList batch = new IntArrayList();
        for (int next = queue.strongest();
                next != Ledger.NOBODY
                        && batch.size() < pick.batch
                        && (batch.isEmpty() || beats(next, queue.bound(), bar));
                next = queue.strongest()) {
            batch.add(queue.pop());
        }
        if (batch.isEmpty()) {
            // The queue is empty, and the doubt was its floor's.
            rivals.lowerFloor(bar);
            return;
        }
        double cost = measured.measure(batch);
        if (samples == null) {
            measured.reportProgress();
        }
        book(standing, cost);
        measuredSinceSampling += cost;
        pick.hasMeasured = true;
        batch.forEach(this::offer);
        batch.forEach(queue::put);
        // Larger batches give threads and lanes more to share, but must not overshoot the next decision by much.
        double room = Math.min(
                standing.costs().sampling(), isOptional(standing) ? rule.allowance(standing) - cost : Double.MAX_VALUE);
        int growth = measured.coverage().sharedItems() > 1 ? 8 : 2;
        pick.batch = (int)
                Math.max(1, Math.min(Math.min(Tuned.LARGEST_BATCH, growth * pick.batch), 2 * room / measured.cost()));
    }

    /**
     * Whether some candidate probably beats the leader. Where not all rivals will be measured, those go first: the highest bounds
     * belong to lucky samples, and on a map a whole neighbourhood shares the luck.
     */
    private boolean hasFavourite() {
        if (samples == null || !samples.hasBegun() || samples.isComplete() || pick.leader == Ledger.NOBODY) {
            return false;
        }
        refresh(favourites);
        int favourite = favourites.strongest();
        return favourite != Ledger.NOBODY && !measured.isExact(favourite) && favourites.bound() > pick.ratio;
    }

    private boolean isOptional(Standing standing) {
        return standing.doubt() <= rule.noticeable(standing);
    }

    private void book(Standing standing, double cost) {
        pick.spent += isOptional(standing) ? cost : 0;
    }

    @Override
    public Rule rule() {
        return rule;
    }

    @Override
    public int leader() {
        return pick.leader;
    }

    /** Of all picks so far. */
    double samplingCost() {
        return samplingCost;
    }
}
