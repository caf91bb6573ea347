package io.influence.greedy.spread;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * By row, how far some instances are from one {@link Profile}: the sum of the gaps, and that of their squares. Squares of the totals
 * themselves would drown a small variance in rounding. Until {@link #finish}, a row holds only the change from the row before, so
 * that a short spread costs few rows.
 */
final class Gaps {
    private final Job run;
    private double[] sums;
    private double[] squares;
    private int rows;

    Gaps(Job run) {
        this.run = run;
        this.sums = run.doubles(0);
        this.squares = run.doubles(0);
    }

    void add(Profile profile, Profile reference) {
        int length = Math.max(profile.rows(), reference.rows());
        extendTo(length);
        double before = 0;
        for (int row = 0; row < length; row++) {
            double gap = profile.at(row) - reference.at(row);
            sums[row] += gap - before;
            squares[row] += gap * gap - before * before;
            before = gap;
        }
    }

    /** Leaves the other empty. */
    void takeOver(Gaps other) {
        extendTo(other.rows);
        for (int row = 0; row < other.rows; row++) {
            sums[row] += other.sums[row];
            squares[row] += other.squares[row];
        }
        Arrays.fill(other.sums, 0, other.rows, 0);
        Arrays.fill(other.squares, 0, other.rows, 0);
        other.rows = 0;
    }

    private void extendTo(int length) {
        rows = Math.max(rows, length);
        sums = run.grow(sums, rows);
        squares = run.grow(squares, rows);
    }

    void finish() {
        for (int row = 1; row < rows; row++) {
            sums[row] += sums[row - 1];
            squares[row] += squares[row - 1];
        }
    }

    int rows() {
        return rows;
    }

    double sum(int row) {
        return sums[row];
    }

    /** That of the mean, if these are the gaps of so many instances. */
    double standardError(int row, int instances) {
        return Math.sqrt(Math.max(0, squares[row] - sums[row] * sums[row] / instances) / (instances - 1) / instances);
    }
}
