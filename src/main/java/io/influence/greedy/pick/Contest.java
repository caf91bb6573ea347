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
 * The paper's NextSeed: it finds the candidate with the best <em>ratio</em>, which is gain over price, and measures few others.
 *
 * <p>The <em>leader</em> is the best candidate measured so far, and a <em>rival</em> is any other whose ratio could be higher. There
 * are two ways to be rid of rivals: measuring one bounds it for good, and sampling deeper tightens the bounds of all. Nobody
 * knows in advance which is cheaper, so it measures until that has cost about as much as sampling would, then samples, and so on.
 * Costs are reckoned from sizes, never from a clock, so no machine changes a seed.
 */
final class Contest {
    /** An estimate tells how many more samples are needed only to within this factor, so τ never falls by more at once. */
    static final double MOST_GROWTH = 3;

    /** Sampling for k goes this much further than seems needed, so that one step usually suffices. */
    private static final double MARGIN = 1.2;

    private final Measurements measured;
    private final @Nullable Samples samples;
    private final PickEffort effort;

    /** The candidates by the most that they could have, and by what they probably have. */
    private final Rivals rivals;

    private final Rivals favourites;
    private double lastRatio;
    private double samplingCost;
    private double measuredSinceSampling;

    /** Without samples, every candidate is a rival until it is measured. */
    Contest(Measurements measured, @Nullable Samples samples, Rivals.Field field, PickEffort effort, Job run) {
        this.measured = measured;
        this.samples = samples;
        this.effort = effort;
        this.rivals = new Rivals(measured, samples, field, effort.zScore(), run);
        this.favourites = new Rivals(measured, samples, field, /* zScore= */ 0, run);
    }

    /**
     * Goes on until the doubt about the lead is one that the {@link PickEffort} lets go.
     *
     * @param influence of the seeds so far
     * @param seeds how many those are
     */
    Lead nextSeed(Lead lead, double influence, int seeds) {
        double spentOnSmallDoubts = 0;
        while (true) {
            refresh(rivals, lead);
            double doubt = lead.doubtFrom(rivals.strongest(), rivals.bound());
            boolean isSmall = doubt <= effort.tolerance();
            // The arcs that may still be spent on this doubt. A large doubt is settled whatever it takes.
            double allowance = isSmall
                    ? effort.allowance(doubt, lead.shareOnTopOf(influence), seeds + 1) - spentOnSmallDoubts
                    : Double.POSITIVE_INFINITY;
            double bestSamples = rivals.samplesOfBest(lead.gain());
            double spent;
            if (bestSamples < effort.samples() && doublingCost() < costOfMeasuringInstead(bestSamples)) {
                // No estimate can be trusted yet, and sampling is the cheaper way to get one.
                spent = sample(MARGIN * Math.min(MOST_GROWTH, effort.samples() / bestSamples));
            } else if (doubt == 0 || allowance < measured.cost() || (isSmall && lead.isOnPlateau())) {
                // No rival is left, or the doubt is not worth another measurement.
                return accept(lead);
            } else if (isSamplingDue(lead, isSmall, allowance, bestSamples)) {
                // Measuring has had its turn, so twice the samples tighten the bounds of all rivals.
                spent = sample(2);
            } else {
                spent = measure(isSmall && hasFavourite(lead) ? favourites : rivals, lead, allowance);
            }
            spentOnSmallDoubts += isSmall ? spent : 0;
        }
    }

    private void refresh(Rivals queue, Lead lead) {
        queue.refresh(
                effort.samples() / MOST_GROWTH,
                Math.max(lead.ratio(), queue.prices().differ() ? lastRatio : 0));
    }

    /** What twice the samples would cost, which halves τ. It is infinite where there is nothing more to sample. */
    private double doublingCost() {
        return samples == null || samples.isComplete() ? Double.POSITIVE_INFINITY : samples.halvingCost();
    }

    /**
     * With few candidates, or only weak ones, it is cheaper to measure them than to sample until one has k samples. Where small doubts will
     * be settled by measuring anyway, a few samples already rule out all but about one batch of them.
     */
    private double costOfMeasuringInstead(double bestSamples) {
        double candidates = Tuned.SAMPLING_PREFERENCE * rivals.size();
        boolean mostAreRuledOut = effort.arcsPerDoubt() > 0 && bestSamples >= Tuned.FEW_SAMPLES;
        return Math.min(
                samples == null ? 0 : samples.mostCost(),
                measured.cost() * (mostAreRuledOut ? Math.min(candidates, Tuned.LARGEST_BATCH) : candidates));
    }

    private boolean isSamplingDue(Lead lead, boolean doubtIsSmall, double allowance, double bestSamples) {
        double measuring = lead.offers() > 0 && rivals.strongest() != Ledger.NOBODY ? measuredSinceSampling : 0;
        if (lead.ratio() > 0 && rivals.areCountless()) {
            measuring = rivals.size() * measured.cost();
        }
        if (!doubtIsSmall) {
            // Samples that a large doubt calls for also serve the later picks, so they get a head start.
            return doublingCost() <= Tuned.SAMPLING_PREFERENCE * measuring;
        }
        boolean fitsMemory = Double.isInfinite(bestSamples)
                || bestSamples < Tuned.MOST_DEEPER * Math.max(effort.samples(), Tuned.FEW_SAMPLES);
        return fitsMemory && doublingCost() <= Math.min(allowance, measuring);
    }

    /** Lowers τ by about this factor, and returns the cost. */
    private double sample(double factor) {
        double cost = doublingCost();
        Objects.requireNonNull(samples).deepen(factor);
        samplingCost += cost;
        measuredSinceSampling = 0;
        return cost;
    }

    /**
     * Whether some candidate probably beats the leader. When there is no time to measure every rival, those go first: the highest
     * bounds belong to lucky samples, and on a map a whole neighbourhood shares the luck.
     */
    private boolean hasFavourite(Lead lead) {
        if (samples == null || !samples.hasBegun() || samples.isComplete()) {
            return false;
        }
        refresh(favourites, lead);
        int favourite = favourites.strongest();
        return favourite != Ledger.NOBODY && !measured.isExact(favourite) && favourites.bound() > lead.ratio();
    }

    /** Measures some from the top of the queue, and returns the cost. */
    private double measure(Rivals queue, Lead lead, double allowance) {
        // Larger batches give threads and lanes more to share, but must not overshoot the next decision by much.

        double size = Math.min(1.0 + lead.offers(), 2 * Math.min(allowance, doublingCost()) / measured.cost());
        double bar = lead.ratio() * (effort.free() > 0 ? 1 : 1 + effort.tolerance());
        IntList batch = new IntArrayList();
        while (queue.strongest() != Ledger.NOBODY
                && (batch.isEmpty()
                        || (batch.size() + 1 <= Math.min(Tuned.LARGEST_BATCH, size) && queue.bound() > bar))) {
            batch.add(queue.pop());
        }
        if (batch.isEmpty()) {
            // The queue is empty, and the doubt was that of its floor.
            queue.lowerFloor(bar);
            return 0;
        }
        double cost = measured.measure(batch);
        if (samples == null) {
            measured.reportProgress();
        }
        batch.forEach(lead::offer);
        batch.forEach(queue::put);
        measuredSinceSampling += cost;
        return cost;
    }

    private Lead accept(Lead lead) {
        lastRatio = lead.ratio();
        // The winner had to be measured anyway, so it is no reason to sample.
        measuredSinceSampling = Math.max(0, measuredSinceSampling - lead.cost());
        return lead;
    }

    /** Of all picks so far. */
    double samplingCost() {
        return samplingCost;
    }
}
