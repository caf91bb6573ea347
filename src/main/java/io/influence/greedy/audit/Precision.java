package io.influence.greedy.audit;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import java.util.stream.IntStream;

/**
 * What is asked of an audit's figures, most important first. Each demand has an allowance of work, and lapses once that is spent.
 * The error is then reported as it is.
 */
enum Precision {
    /** The influence of ten seeds or more, which is what people report and spend by, and roughly that of any fewer. */
    TOTAL,

    /** The single gains, on average over the batch. */
    GAINS,

    /** The influence in every row, on a graph so small that this takes a few milliseconds. */
    EVERY_ROW;

    /** The rows before the tenth, which is the default number of seeds. */
    static final int EARLY_ROWS = Batches.FIRST - 1;

    /** In arcs. */
    double allowance(Objective objective, Job run) {
        long pass = objective.pass();
        return switch (this) {
            case TOTAL -> objective.patience(run) + Budgets.MEASURING_PASSES * pass;
            // Single gains matter less than their sum, so they get a quarter of the passes.
            case GAINS -> run.threshold(Threshold.CHEAP_ARCS) + Budgets.MEASURING_PASSES / 4 * pass;
            case EVERY_ROW -> pass < run.threshold(Threshold.SMALL_GRAPH) ? run.threshold(Threshold.CHEAP_ARCS) : 0;
        };
    }

    /**
     * The factor by which the trials must grow to meet this demand.
     *
     * @param existingRows the rows before this one are existing seeds, which are reported only as a whole
     */
    double shortfall(Findings findings, Batch batch, int existingRows) {
        return this == GAINS ? ofGains(findings, existingRows) : ofTotals(findings, batch, existingRows);
    }

    private static double ofGains(Findings findings, int existingRows) {
        // A seed that has gained nothing yet is off by all of its gain, if it has any.
        return IntStream.range(existingRows, findings.gains.length)
                        .mapToDouble(row ->
                                Math.min(1, share(findings.gainVariances[row], Math.pow(findings.gains[row], 2))))
                        .average()
                        .orElse(0)
                / Math.pow(Budgets.GAIN_ERROR, 2);
    }

    /** Variances of batches add up, so each batch may have its share of the square of the influence. */
    private double ofTotals(Findings findings, Batch batch, int existingRows) {
        double earlier = batch.earlierInfluence();
        double gain = 0;
        double shortfall = 0;
        for (int row = 0; row < batch.rows(); row++) {
            gain += findings.gains[row];
            boolean isLast = row == batch.rows() - 1;
            boolean isEarly = batch.first() + row - existingRows < EARLY_ROWS && !isLast;
            double error =
                    this == EVERY_ROW ? Budgets.PRECISE_ERROR : isEarly ? Budgets.EARLY_ROW_ERROR : Budgets.TOTAL_ERROR;
            if (row >= existingRows || isLast) {
                shortfall = Math.max(
                        shortfall, share(findings.totalVariances[row], error * error * gain * (gain + 2 * earlier)));
            }
        }
        return shortfall;
    }

    private static double share(double variance, double allowed) {
        return variance == 0 ? 0 : variance / allowed;
    }
}
