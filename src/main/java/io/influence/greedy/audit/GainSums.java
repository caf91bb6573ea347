package io.influence.greedy.audit;

import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What a batch of seeds gained in some independent trials. Each seed is a <em>row</em>, numbered from 0 in the order of
 * choosing. It keeps the sums from which means and variances follow, for each row's gain and for the running total.
 */
final class GainSums {
    /** A variance below this share of the mean square is what rounding leaves when all trials agree. */
    private static final double ROUNDING = 1e-12;

    private final double[] sums;
    private final double[] squares;

    /** By row, what its gains added to the squares of the trials' running totals. */
    private final double[] addedSquares;

    private double earlier;

    GainSums(int rows, Job run) {
        this.sums = run.doubles(rows);
        this.squares = run.doubles(rows);
        this.addedSquares = run.doubles(rows);
    }

    /** One trial's gain in one row, where the rows before it gained {@code before} in that trial. */
    void add(int row, double gain, double before) {
        sums[row] += gain;
        squares[row] += gain * gain;
        addedSquares[row] += gain * (gain + 2 * before);
    }

    /** What the seeds of earlier batches reached in one trial. */
    void addEarlier(double influence) {
        earlier += influence;
    }

    /** Adds the other's trials to these, and leaves it empty. */
    void takeOver(GainSums other) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += other.sums[row];
            squares[row] += other.squares[row];
            addedSquares[row] += other.addedSquares[row];
        }
        earlier += other.earlier;
        other.earlier = 0;
        Stream.of(other.sums, other.squares, other.addedSquares).forEach(column -> Arrays.fill(column, 0));
    }

    /** @param unit the influence that a gain of 1 stands for */
    Findings findings(long trials, double unit) {
        Findings findings = new Findings(sums.length, earlier / trials * unit);
        double total = 0;
        double totalSquares = 0;
        for (int row = 0; row < sums.length; row++) {
            total += sums[row];
            totalSquares += addedSquares[row];
            findings.gains[row] = sums[row] / trials * unit;
            findings.gainVariances[row] = varianceOfMean(sums[row], squares[row], trials) * unit * unit;
            findings.totalVariances[row] = varianceOfMean(total, totalSquares, trials) * unit * unit;
        }
        return findings;
    }

    private static double varianceOfMean(double sum, double squares, long trials) {
        double spread = squares - sum * sum / trials;
        return spread > ROUNDING * squares ? spread / (trials - 1) / trials : 0;
    }
}
