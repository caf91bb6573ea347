package io.influence.greedy.certify;

import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.model.Aggregation;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Budgets;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An upper bound on what any allowed set of seeds gives some {@link DrawnRows}.
 *
 * <p>Give each element any Lagrange <em>multiplier</em> t ≥ 0. A set's best worth there is at most t plus what each of its items is
 * worth above t. Summed over the elements: no set has more than all the multipliers, plus the {@link BestSet} by the items'
 * total worth above the multipliers. That holds for any multipliers, so it only remains to find low ones. They are raised where the
 * best set has several items above the multiplier, and lowered where it has none (subgradient descent on the Lagrangian dual).
 *
 * <p>An aggregation is a weighted sum of "the best 1", "the best 2" and so on, and the best j worths are at most j multipliers
 * plus all that is above one. So each of those <em>levels</em> has a multiplier of its own. A step costs a pass over the rows
 * that any best set has touched, and one over the items.
 */
final class DualBound {

    /** It stops once the bound is this close to what the seeds have. */
    private static final double CLOSE_ENOUGH = 1e-14;

    /**
     * Neighbouring levels may share a multiplier, which keeps deep aggregations cheap.
     *
     * @param multipliers how many multipliers the level costs, on average
     */
    record Level(double weight, double multipliers) {
        static List<Level> of(Aggregation aggregation) {
            List<Level> levels = new ArrayList<>();
            List<Double> weights = aggregation.weights();
            for (int first = 0; first < weights.size(); first += 1 + first / 3) {
                double weight = 0;
                double multipliers = 0;
                for (int place = first; place < Math.min(weights.size(), first + 1 + first / 3); place++) {
                    double step = weights.get(place) - (place + 1 < weights.size() ? weights.get(place + 1) : 0);
                    weight += step;
                    multipliers += step * (place + 1);
                }
                if (weight > 0) {
                    levels.add(new Level(weight, multipliers / weight));
                }
            }
            return levels;
        }
    }

    private final DrawnRows rows;
    private final Problem problem;
    private final Level[] levels;
    private final Job run;
    private final BestSet bestSet;

    /** By item: its score with every multiplier at its floor, its score now, and how much of it is in the best set. */
    private final double[] floorScores;

    private final double[] scores;
    private final double[] shares;

    /** The rows in which each item has an entry. */
    private final int[] columnStarts;

    private final int[] columns;

    /** Only the rows of items that were in some best set have a multiplier above the floor: the live rows. */
    private final BitSet liveItems = new BitSet();

    private final BitSet isLive = new BitSet();
    private int[] liveRows;
    private double[] multipliers;
    private double[] slopes;
    private int liveCount;
    private long liveEntries;
    private double floorMultipliers;

    DualBound(DrawnRows rows, Problem problem, Objective objective, Job run) {
        int nodes = objective.nodeCount();
        this.rows = rows;
        this.problem = problem;
        this.levels = Level.of(objective.aggregation()).toArray(Level[]::new);
        this.run = run;
        this.floorScores = run.doubles(nodes);
        this.scores = run.doubles(nodes);
        this.shares = run.doubles(nodes);
        this.columnStarts = run.ints(nodes + 2);
        this.columns = run.ints(rows.entries);
        this.liveRows = run.ints(0);
        this.multipliers = run.doubles(0);
        this.slopes = run.doubles(0);
        index();
        floorMultipliers =
                (floorMultipliers + rows.bareFloors) * objective.aggregation().total();
        int[] contenders = problem.candidates().stream()
                .filter(item -> floorScores[item] > 0)
                .toArray();
        run.reserveArray(contenders.length, Integer.BYTES);
        this.bestSet = new BestSet(problem, contenders, nodes, run);
    }

    /** The levels' weights add up to 1, the aggregation's first weight, so at the floor they need not be told apart. */
    private void index() {
        for (int row = 0; row < rows.count; row++) {
            run.checkAt(row);
            floorMultipliers += rows.floors[row];
            for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                floorScores[rows.items[at]] += rows.worths[at] - rows.floors[row];
                columnStarts[rows.items[at] + 2]++;
            }
        }
        for (int item = 2; item < columnStarts.length; item++) {
            columnStarts[item] += columnStarts[item - 1];
        }
        for (int row = 0; row < rows.count; row++) {
            run.checkAt(row);
            for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                columns[columnStarts[rows.items[at] + 1]++] = row;
            }
        }
    }

    /** @param picks the new seeds, in the order in which they were chosen */
    double lowest(IntList picks) {
        double best = Double.POSITIVE_INFINITY;
        int bestPrefix = 0;
        for (int prefix : new int[] {0, picks.size() / 4, picks.size() / 2, picks.size()}) {
            double bound = startFrom(picks.subList(0, prefix));
            bestPrefix = bound < best ? prefix : bestPrefix;
            best = Math.min(best, bound);
        }
        double bound = startFrom(picks.subList(0, bestPrefix));
        double stride = 1.5;
        double read = 0;
        int fruitless = 0;
        for (int step = 0;
                step < Budgets.MOST_DUAL_STEPS
                        && (step < Budgets.LEAST_DUAL_STEPS || read < Budgets.DUAL_ENTRIES)
                        && stride > 1e-3;
                step++) {
            if (best <= rows.seedsValue * (1 + CLOSE_ENOUGH) || !moveMultipliers(stride * (bound - rows.seedsValue))) {
                break;
            }
            bound = bound();
            read += liveEntries * levels.length + scores.length;
            fruitless = bound < best ? 0 : fruitless + 1;
            stride /= fruitless > 0 && fruitless % Budgets.DUAL_PATIENCE == 0 ? 2 : 1;
            best = Math.min(best, bound);
        }
        return best;
    }

    /** With each multiplier at what these seeds give, the bound is their value plus the largest gains on top of them. */
    private double startFrom(IntList prefix) {
        Arrays.fill(shares, 0);
        problem.with(prefix).forEach((int seed) -> include(seed, 1));
        for (int live = 0; live < liveCount; live++) {
            int row = liveRows[live];
            int at = rows.starts[row];
            int met = 0;
            for (int level = 0; level < levels.length; level++) {
                for (; met < levels[level].multipliers() - 1e-9 && at < rows.starts[row + 1]; at++) {
                    met += (int) shares[rows.items[at]];
                }
                multipliers[live * levels.length + level] =
                        met < levels[level].multipliers() - 1e-9 ? rows.floors[row] : rows.worths[at - 1];
            }
        }
        return bound();
    }

    private void include(int item, double share) {
        shares[item] = share;
        if (liveItems.get(item)) {
            return;
        }
        liveItems.set(item);
        for (int at = columnStarts[item]; at < columnStarts[item + 1]; at++) {
            int row = columns[at];
            if (!isLive.get(row)) {
                isLive.set(row);
                liveRows = run.grow(liveRows, liveCount + 1);
                multipliers = run.grow(multipliers, (liveCount + 1) * levels.length);
                Arrays.fill(multipliers, liveCount * levels.length, (liveCount + 1) * levels.length, rows.floors[row]);
                liveRows[liveCount++] = row;
                liveEntries += rows.starts[row + 1] - rows.starts[row];
            }
        }
    }

    /** The bound at the present multipliers. It leaves the set that gives it in {@link #shares}. */
    private double bound() {
        System.arraycopy(floorScores, 0, scores, 0, scores.length);
        double bound = floorMultipliers;
        for (int live = 0; live < liveCount; live++) {
            run.checkAt(live);
            int row = liveRows[live];
            double floor = rows.floors[row];
            for (int level = 0; level < levels.length; level++) {
                double multiplier = multipliers[live * levels.length + level];
                double weight = levels[level].weight();
                bound += weight * levels[level].multipliers() * (multiplier - floor);
                for (int at = rows.starts[row], end = rows.starts[row + 1]; multiplier > floor && at < end; at++) {
                    double worth = rows.worths[at];
                    scores[rows.items[at]] -= weight * ((worth < multiplier ? worth : multiplier) - floor);
                }
            }
        }
        BestSet.BoundedSet choice = bestSet.of(scores);
        Arrays.fill(shares, 0);
        for (int i = 0; i < choice.items().size(); i++) {
            include(choice.items().getInt(i), i == choice.items().size() - 1 ? choice.lastShare() : 1);
        }
        problem.existingSeeds().forEach((int seed) -> include(seed, 1));
        return bound
                + choice.score()
                + problem.existingSeeds()
                        .intStream()
                        .mapToDouble(seed -> scores[seed])
                        .sum();
    }

    /**
     * Moves the multipliers so far that the bound would fall by this much if it were linear (Polyak's step). Each moves in
     * proportion to its row's best worth, since rows can differ in scale. Returns false if none can move.
     */
    private boolean moveMultipliers(double fall) {
        slopes = run.grow(slopes, multipliers.length);
        double steepness = 0;
        for (int live = 0; live < liveCount; live++) {
            run.checkAt(live);
            int row = liveRows[live];
            double range = rows.worths[rows.starts[row]] - rows.floors[row];
            for (int level = 0; level < levels.length; level++) {
                double multiplier = multipliers[live * levels.length + level];
                double above = 0;
                for (int at = rows.starts[row], end = rows.starts[row + 1];
                        at < end && rows.worths[at] > multiplier;
                        at++) {
                    above += shares[rows.items[at]];
                }
                double slope = levels[level].multipliers() - above;
                slope = slope > 0 && multiplier <= rows.floors[row] ? 0 : slope;
                slopes[live * levels.length + level] = slope * range;
                steepness += levels[level].weight() * slope * slope * range;
            }
        }
        for (int at = 0; steepness > 0 && at < liveCount * levels.length; at++) {
            int row = liveRows[at / levels.length];
            double moved = multipliers[at] - fall / steepness * slopes[at];
            multipliers[at] = Math.max(rows.floors[row], Math.min(rows.worths[rows.starts[row]], moved));
        }
        return steepness > 0;
    }
}
