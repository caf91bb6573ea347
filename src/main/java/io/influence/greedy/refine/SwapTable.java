package io.influence.greedy.refine;

import io.influence.greedy.coverage.SeedCounts;
import io.influence.model.Aggregation;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * For each element of some {@link Columns}, the present seeds that are worth anything to it, best first. From that it
 * keeps what each seed's removal would lose, and finds in one pass over a candidate's column what swapping it for each
 * of the seeds would change (Whitaker's fast interchange, for any aggregation).
 */
final class SwapTable {
    private final Columns columns;
    private final double[] weights;
    private final int[] starts;
    private final int[] sizes;
    private final int[] seeds;
    private final double[] worths;

    /** By element: an item must be worth more than this to matter there, even once a seed has left. */
    private final double[] cutoffs;

    private final double[] losses;

    /** By seed: how much more the last appraised candidate gains if that seed leaves. */
    private final double[] bonuses;

    private double value;
    private long work;

    SwapTable(Columns columns, Aggregation aggregation, Job run) {
        this.columns = columns;
        this.weights = SeedCounts.worths(aggregation);
        this.starts = run.ints(columns.elementCount + 1);
        for (int[] column : columns.elements) {
            for (int at = 0; column != null && at < column.length; at++) {
                starts[column[at] + 1]++;
            }
        }
        for (int element = 0; element < columns.elementCount; element++) {
            starts[element + 1] += starts[element];
        }
        this.sizes = run.ints(columns.elementCount);
        this.seeds = run.ints((int) columns.entries());
        this.worths = run.doubles(seeds.length);
        this.cutoffs = run.doubles(columns.elementCount);
        this.losses = run.doubles(columns.elements.length);
        this.bonuses = run.doubles(losses.length);
    }

    double value() {
        return value;
    }

    double loss(int seed) {
        return losses[seed];
    }

    double bonus(int seed) {
        return bonuses[seed];
    }

    /** The entries read so far. */
    long work() {
        return work;
    }

    void add(int item) {
        int[] elements = columns.elements[item];
        for (int i = 0; i < elements.length; i++) {
            int element = elements[i];
            double worth = columns.worths[item][i];
            boolean matters = worth > cutoffs[element];
            account(element, matters ? -1 : 0);
            int at = starts[element] + sizes[element]++;
            for (; at > starts[element] && worths[at - 1] < worth; at--, work++) {
                seeds[at] = seeds[at - 1];
                worths[at] = worths[at - 1];
            }
            seeds[at] = item;
            worths[at] = worth;
            account(element, matters ? 1 : 0);
        }
        work += elements.length;
    }

    void remove(int item) {
        int[] elements = columns.elements[item];
        for (int i = 0; i < elements.length; i++) {
            int element = elements[i];
            boolean matters = columns.worths[item][i] >= cutoffs[element];
            account(element, matters ? -1 : 0);
            int at = starts[element];
            int end = at + --sizes[element];
            while (seeds[at] != item) {
                at++;
            }
            System.arraycopy(seeds, at + 1, seeds, at, end - at);
            System.arraycopy(worths, at + 1, worths, at, end - at);
            account(element, matters ? 1 : 0);
            work += 1 + sizes[element] / 2;
        }
        losses[item] = 0;
    }

    private double worthAt(int element, int place) {
        return place < sizes[element] ? worths[starts[element] + place] : 0;
    }

    /** Adds the element's part of the value and the losses, or with sign -1 takes it out. */
    private void account(int element, int sign) {
        int depth = weights.length - 1;
        double loss = 0;
        for (int place = Math.min(depth, sizes[element]) - 1; sign != 0 && place >= 0; place--, work++) {
            // When a seed leaves, all that stand behind it move up by one place.
            loss += weights[place] * (worthAt(element, place) - worthAt(element, place + 1));
            losses[seeds[starts[element] + place]] += sign * loss;
            value += sign * weights[place] * worthAt(element, place);
        }
        cutoffs[element] = worthAt(element, depth);
    }

    /** Returns the candidate's gain, and sets the {@link #bonus} of each of these seeds. */
    double appraise(int item, IntList present) {
        for (int i = 0; i < present.size(); i++) {
            bonuses[present.getInt(i)] = 0;
        }
        int[] elements = columns.elements[item];
        double[] own = columns.worths[item];
        double gain = 0;
        for (int i = 0; i < elements.length; i++) {
            if (own[i] > cutoffs[elements[i]]) {
                gain += appraiseAt(elements[i], own[i]);
            }
        }
        work += elements.length + present.size();
        return gain;
    }

    /** An aggregate is a weighted sum of "the best j" for each j. In each, the item takes the j-th place, or none. */
    private double appraiseAt(int element, double worth) {
        int depth = weights.length - 1;
        int counted = Math.min(depth, sizes[element]);
        double gain = weights[counted] * worth;
        double bonus = 0;
        for (int place = counted - 1; place >= 0; place--, work += 2) {
            double step = weights[place] - weights[place + 1];
            double now = Math.max(0, worth - worthAt(element, place));
            gain += step * now;
            bonus += step * (Math.max(0, worth - worthAt(element, place + 1)) - now);
            bonuses[seeds[starts[element] + place]] += bonus;
        }
        return gain;
    }
}
