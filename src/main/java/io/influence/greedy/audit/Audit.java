package io.influence.greedy.audit;

import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.RarePaths;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The source of every figure that an adaptive selection reports. Selection favours the candidates that were lucky in its own
 * instances or samples, so its gains are too high. An audit measures the chosen seeds again, a batch at a time, on trials that
 * selection never saw. Its gains are estimates of the true model's, and their standard error has no optimism to cover.
 *
 * <p>There are two kinds of trial, {@link ForwardTrials} and {@link ReverseTrials}, and either can be a thousand times cheaper
 * than the other. So it always goes on with the kind that looks cheaper to finish, until one meets the {@link Precision}.
 */
public final class Audit {
    /** The spread of few trials is itself uncertain, so their number grows by at most this factor before it is looked at again. */
    private static final int MOST_GROWTH = 8;

    /** Each round aims this much past what seems needed, so that it is usually the last. */
    private static final double MARGIN = 1.1;

    /** A seed's gain, and the standard error of the influence up to and with it. */
    public record Figure(double gain, double standardError) {}

    private final Objective objective;
    private final Prices prices;
    private final double ceiling;
    private final Job run;
    private final IntList seeds = new IntArrayList();
    private double influence;
    private double variance;
    private long simulations;

    /** The objective must be random. It need not be prepared. */
    public Audit(Objective objective, Prices prices, Job run) {
        this.prices = prices;
        this.objective = objective;
        this.run = run;
        this.ceiling = objective.ceiling();
    }

    /** What it may hold besides its searches. */
    public static Bytes bytes(long nodes, int workers) {
        return Bytes.upTo(ReverseTrials.mostBytes(nodes, workers) + RarePaths.bytes(nodes));
    }

    /**
     * Measures the next seeds, on top of all that it has measured before.
     *
     * @param guesses the gains that selection saw
     * @param existingRows how many of the seeds, from the first, are existing ones, whose single gains nobody sees
     */
    public List<Figure> measure(IntList next, DoubleList guesses, int existingRows) {
        int first = seeds.size();
        seeds.addAll(next);
        if (next.isEmpty() || ceiling == 0) {
            return Collections.nCopies(next.size(), new Figure(/* gain= */ 0, /* standardError= */ 0));
        }
        Batch batch = new Batch(seeds, first, influence, guesses);
        try (Job scratch = run.scope()) {
            scratch.reserve(3L * batch.rows() * Findings.BYTES_PER_ROW);
            Trials forward = new ForwardTrials(objective, batch, simulations, scratch);
            Trials reverse = new ReverseTrials(objective, batch, scratch);
            // Under reverse rank a simulation needs sketches, and estimates the ranks that a sample counts exactly.
            Findings findings =
                    race(objective.hasSketches() ? List.of(reverse) : List.of(forward, reverse), batch, existingRows);
            simulations += forward.count();
            // On a small graph the first rows are precise one by one, and pooling would only blur them.
            boolean hasPreciseRows = first == 0 && Precision.EVERY_ROW.allowance(objective, run) > 0;
            int firstPooled = existingRows + (hasPreciseRows ? Precision.EARLY_ROWS : 0);
            return report(findings, Pooling.of(findings, firstPooled, row -> prices.of(batch.seed(row))));
        }
    }

    /**
     * @param wanted the trials that the demands ask for, within their allowances
     * @param costToFinish of meeting the demand on the total whatever that takes, and the others within their allowances
     */
    private record Outlook(Trials trials, double wanted, double costToFinish) {}

    private Findings race(List<Trials> kinds, Batch batch, int existingRows) {
        List<Outlook> outlooks = kinds.stream()
                .map(trials -> outlook(trials, batch, existingRows))
                .collect(Collectors.toList());
        while (true) {
            Outlook best = Collections.min(outlooks, Comparator.comparingDouble(Outlook::costToFinish));
            Trials trials = best.trials();
            if (trials.count() >= best.wanted()) {
                return trials.findings();
            }
            double next = Math.min(MARGIN * best.wanted(), (double) MOST_GROWTH * trials.count());
            trials.run(Math.max(trials.fewest(), (long) next - trials.count()));
            outlooks.set(outlooks.indexOf(best), outlook(trials, batch, existingRows));
        }
    }

    private Outlook outlook(Trials trials, Batch batch, int existingRows) {
        Findings findings = trials.forecast();
        double cost = trials.costOfEach();
        double count = Math.max(1, trials.count());
        double wanted = Math.max((double) trials.fewest(), run.threshold(Threshold.FREE_WORK) / cost);
        for (Precision demand : Precision.values()) {
            double affordable = demand.allowance(objective, run) / cost;
            wanted = Math.max(wanted, Math.min(affordable, count * demand.shortfall(findings, batch, existingRows)));
        }
        // Few trials that have found nothing give no shortfall to go by, so it counts as one round of growth.
        double shortfall = Precision.TOTAL.shortfall(findings, batch, existingRows);
        double toFinish = Math.max(wanted, count * (Double.isInfinite(shortfall) ? MOST_GROWTH : shortfall));
        // Where both kinds are nearly free they tie, and simulations win, since those are exact if chance has no part.
        double nearlyFree = 2.0 * run.threshold(Threshold.FREE_WORK);
        return new Outlook(trials, wanted, Math.max(nearlyFree, cost * (toFinish - trials.count())));
    }

    /**
     * Each batch has trials of its own, so plain sums of gains could pass the ceiling, which is the most that there is to gain.
     * So a gain is carried over as a share. If the earlier seeds left 100 in this batch's trials and a seed took 20 of it, the
     * seed gains a fifth of what the reported influence leaves. That damps the earlier batches' errors, so adding up the
     * plain variances errs on the safe side.
     */
    private List<Figure> report(Findings findings, double[] gains) {
        double left = ceiling - findings.earlier;
        double scale = left > 0 ? Math.max(0, ceiling - influence) / left : 0;
        List<Figure> figures = new ArrayList<>();
        double moved = 0;
        for (int row = 0; row < gains.length; row++) {
            double gain = Math.max(0, Math.min(scale * gains[row], ceiling - influence));
            influence += gain;
            // What pooling has moved into or out of the rows so far counts as error too.
            moved += gains[row] - findings.gains[row];
            figures.add(new Figure(gain, Math.sqrt(variance + findings.totalVariances[row] + moved * moved)));
        }
        variance += findings.totalVariances[findings.gains.length - 1];
        return figures;
    }
}
