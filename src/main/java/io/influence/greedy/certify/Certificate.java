package io.influence.greedy.certify;

import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A lower bound on the seeds' share of the best influence that any allowed set has, in the true model and not only on
 * the instances that chose them.
 *
 * <p>It draws elements afresh, each in an instance of its own and in proportion to the most that its node can gain. Any
 * fixed set of seeds then gets between 0 and 1 from each draw, independently, so by Chernoff's bounds its sum tells its
 * true influence to within a known slack. The seeds' sum is known. The best set is not, but it is one fixed set, and the
 * {@link DualBound} is above the sum of every set. With nothing random, all elements are taken if that is affordable, and
 * the result is certain.
 *
 * <p>The cost is a reverse search for each draw, within a budget of arcs that grows with the graph.
 */
public final class Certificate {
    /** Half of it for the seeds' sum being too high, and half for the best set's being too low. */
    private static final double FAILURE_CHANCE = 0.01;

    private static final double LOG_ODDS = Math.log(2 / FAILURE_CHANCE);

    private static final long LEAST_ENTRY_BUDGET = 1 << 22;
    private static final int PILOT_DRAWS = 2048;
    private static final int MOST_DRAWS = 1 << 28;

    /** Draws are read in a fixed number of parts, so that the rows are the same at any concurrency. */
    private static final int PARTS = 64;

    private static final int STREAM = 2;

    private interface Draws {
        void read(RowReader reader, int draw, DrawnRows rows);
    }

    private final Objective objective;
    private final Problem problem;
    private final IntList picks;
    private final Job run;
    private final double[] cumulativeWorth;
    private final double totalWorth;
    private final double aggregateTotal;
    private final long entryBudget;
    private final PerWorker<RowReader> readers;

    public Certificate(Objective objective, Problem problem, IntList picks, Job run) {
        this.objective = objective;
        this.problem = problem;
        this.picks = picks;
        this.run = run;
        this.cumulativeWorth = objective.cumulativeWorth(run);
        this.totalWorth = cumulativeWorth[cumulativeWorth.length - 1];
        this.aggregateTotal = objective.aggregation().total();
        this.entryBudget =
                entryBudget(objective.nodeCount(), objective.instances().graph().arcCount());
        BitSet seeds = new BitSet();
        problem.with(picks).forEach((int seed) -> seeds.set(seed));
        this.readers = new PerWorker<>(run, () -> new RowReader(objective, problem.candidates(), seeds, run));
    }

    private static long entryBudget(long nodes, long arcs) {
        return Math.min(Math.max(LEAST_ENTRY_BUDGET, 4 * nodes), LEAST_ENTRY_BUDGET / 16 + 200 * (nodes + arcs));
    }

    /** What it holds besides the oracle's searches. The rows are held twice while their parts are joined. */
    public static Bytes bytes(long nodes, long arcs) {
        long rows = entryBudget(nodes, arcs) * (DrawnRows.BYTES_PER_ENTRY + DrawnRows.BYTES_PER_ROW / 2);
        return Bytes.exactly(nodes * Double.BYTES)
                .plus(Bytes.upTo(Bytes.whileGrowing(rows) + nodes * 6 * Double.BYTES));
    }

    /** The bound. {@code influence} is a guess at the seeds' influence, used only to decide how many elements to draw. */
    public double ratio(double influence) {
        run.report(Phase.CERTIFYING, 0, 0);
        long elements = (long) objective.nodeCount() * objective.instances().count();
        // A sum of s is off by about 1 / sqrt(s).
        double wantedSum =
                Math.max(Math.pow(Budgets.PRECISE_ERROR, -2), (double) Budgets.CERTIFIED_SUM_PER_SEED * picks.size());
        double wanted = wantedSum * totalWorth * aggregateTotal / influence;
        boolean fixed = !objective.instances().isRandom();
        int wantedItems =
                (int) Math.max(Long.SIZE, entryBudget / (fixed ? Math.min((double) elements, wantedSum) : wantedSum));
        double affordable = affordableDraws(wantedItems, fixed ? 2 * elements : PILOT_DRAWS);
        if (fixed && elements <= affordable) {
            return certainRatio((int) elements, wantedItems);
        }
        return likelyRatio((int) Math.ceil(Math.min(wanted, affordable)), wantedItems);
    }

    /** Tries a few draws, numbered apart from those that count, to see what one costs in time and in memory. */
    private double affordableDraws(int wantedItems, long mostTried) {
        long budget = run.threshold(Threshold.CERTIFICATE_ARCS) + (long) (Budgets.MEASURING_PASSES * objective.pass());
        RowReader reader = readers.get(0);
        try (Job scratch = run.scope()) {
            DrawnRows rows = new DrawnRows(scratch);
            int done = 0;
            for (;
                    done < Math.min(PILOT_DRAWS, mostTried)
                            && reader.cost() < budget / 32
                            && rows.entries < entryBudget / 8;
                    done++) {
                int draw = MOST_DRAWS + done;
                readDraw(reader, draw, Hash.fraction(hash(draw, 0)), wantedItems, rows);
            }
            double slots = rows.entries
                    + (double) rows.count
                            * DualBound.Level.of(objective.aggregation()).size()
                    + 1;
            return Math.min(MOST_DRAWS, done * Math.min((double) budget / reader.cost(), entryBudget / slots));
        }
    }

    private long hash(int draw, int stream) {
        return Hash.of(objective.instances().seed(STREAM + stream), draw);
    }

    /** Draws one element, each with a chance in proportion to its worth, from a number between 0 and 1. */
    private void readDraw(RowReader reader, int draw, double share, int wantedItems, DrawnRows rows) {
        double worth = Math.min(share * totalWorth, Math.nextDown(totalWorth));
        int node = Bisection.first(0, cumulativeWorth.length - 1, at -> cumulativeWorth[at] > worth);
        Instances instances = objective.instances();
        int instance = instances.isRandom() ? draw : Hash.below(hash(draw, 1), instances.count());
        reader.read(instance, node, 1 / objective.oracle().topUtility(node) / aggregateTotal, wantedItems, rows);
    }

    private double likelyRatio(int draws, int wantedItems) {
        // Each draw is from its own slice of the total worth. They stay independent, which is all that Chernoff asks.
        DrawnRows rows = read(
                draws,
                (reader, draw, into) ->
                        readDraw(reader, draw, (draw + Hash.fraction(hash(draw, 0))) / draws, wantedItems, into));
        double best = new DualBound(rows, problem, objective, run).lowest(picks);
        double lower = Math.max(0, Math.sqrt(rows.seedsValue + 2 * LOG_ODDS / 9) - Math.sqrt(LOG_ODDS / 2));
        double upper = Math.sqrt(best + LOG_ODDS / 2) + Math.sqrt(LOG_ODDS / 2);
        return Math.min(1, Math.max(0, lower * lower - LOG_ODDS / 18) / Math.min(draws, upper * upper));
    }

    private double certainRatio(int elements, int wantedItems) {
        int instances = objective.instances().count();
        DrawnRows rows = read(elements, (reader, element, into) -> {
            int node = element / instances;
            if (objective.topWorth(node) > 0) {
                reader.read(element % instances, node, objective.nodes().weight(node), wantedItems, into);
            }
        });
        double best = new DualBound(rows, problem, objective, run).lowest(picks);
        return best > 0 ? Math.min(1, rows.seedsValue / best) : 0;
    }

    private DrawnRows read(int count, Draws draws) {
        try (Job scratch = run.scope()) {
            DrawnRows[] parts = new DrawnRows[PARTS];
            AtomicInteger done = new AtomicInteger();
            run.forEach(PARTS, (worker, part) -> {
                run.report(Phase.CERTIFYING, done.getAndIncrement(), PARTS);
                parts[part] = new DrawnRows(scratch);
                for (int draw = (int) ((long) count * part / PARTS); draw < count * (part + 1L) / PARTS; draw++) {
                    run.checkAt(draw);
                    draws.read(readers.get(worker), draw, parts[part]);
                }
            });
            DrawnRows all = new DrawnRows(run);
            all.makeRoom(
                    Arrays.stream(parts).mapToLong(part -> part.count).sum(),
                    Arrays.stream(parts).mapToLong(part -> part.entries).sum());
            Arrays.stream(parts).forEach(all::append);
            return all;
        }
    }
}
