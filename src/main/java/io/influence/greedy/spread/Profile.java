package io.influence.greedy.spread;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.function.LongToIntFunction;

/** One instance's curve: by row, the influence of what has arrived. */
final class Profile {
    private final Objective objective;
    private final LongToIntFunction firstRow;
    private final Job run;
    private double[] totals;
    private int rows = 1;

    /** @param firstRow by arrival, the first row that includes it */
    Profile(Objective objective, LongToIntFunction firstRow, Job run) {
        this.objective = objective;
        this.firstRow = firstRow;
        this.run = run;
        this.totals = run.doubles(rows);
    }

    Profile of(int instance, Wave wave) {
        Arrays.fill(totals, 0, rows, 0);
        rows = 1;
        // Equal arrivals come in runs, and under hops there are only a few.
        for (int i = 0; i < wave.size; ) {
            long arrival = wave.arrivals[i];
            double utility = objective.oracle().utility(instance, wave.nodes[i], arrival);
            double weight = 0;
            for (; i < wave.size && wave.arrivals[i] == arrival; i++) {
                weight += objective.nodes().weight(wave.nodes[i]);
            }
            int row = firstRow.applyAsInt(arrival);
            rows = Math.max(rows, row + 1);
            totals = run.grow(totals, rows);
            totals[row] += weight * utility;
            run.checkAt(i);
        }
        for (int row = 1; row < rows; row++) {
            totals[row] += totals[row - 1];
        }
        return this;
    }

    /** After so many, nothing changes. */
    int rows() {
        return rows;
    }

    double at(int row) {
        return totals[Math.min(row, rows - 1)];
    }
}
