package io.influence.greedy.certify;

import io.influence.graph.Graph;
import io.influence.greedy.objective.Objective;
import io.influence.model.Digest;
import io.influence.oracle.SortedUtilities;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * A lower bound on how close s seeds are to the best s, in the true model and not only on the instances that chose them.
 *
 * <p>For any prefix P of the seeds and any set of elements, the best set is worth at most P's value plus the s largest
 * marginal gains given P. The elements here are drawn afresh, each in an instance of its own and in proportion to its
 * node's top worth, so each adds between 0 and 1 to a sum, and Chernoff bounds carry the sums over to expectations: up
 * for the best set, which is one fixed set, and down for the seeds. With nothing random and few elements, all are taken
 * and the bound is certain.
 *
 * <p>Short prefixes bound best but make the longest searches, so each prefix gets a budget, and fewer draws or none.
 */
public final class Certificate {
    public static final int BYTES_PER_NODE = 3 * Long.BYTES;

    private static final double FAILURE_CHANCE = 0.01;
    private static final double[] PREFIX_SHARES = {0, 0.125, 0.25, 0.5, 1};

    /** One failure chance for each upper bound and one for the lower. */
    private static final double LOG_ODDS = Math.log((PREFIX_SHARES.length + 1) / FAILURE_CHANCE);

    /** The sum that the seeds should reach: Chernoff's slack is then 2.5% a side, and a seed's share is not noise. */
    private static final int WANTED_SUM = 20_000;

    private static final int WANTED_SUM_PER_SEED = 400;
    private static final int LEAST_USEFUL_SUM = 100;

    /** A prefix's budget is in arcs read: a fixed part, and a part that grows with the graph. */
    private static final long ARC_BUDGET = 100_000_000;

    private static final int BUDGET_IN_GRAPHS = 50;

    /** What starting a draw, or visiting a node, costs in arcs. */
    private static final int ARCS_PER_STEP = 40;

    private static final int PILOT_DRAWS = 2048;
    private static final int MOST_DRAWS = 1 << 28;
    private static final int TASKS = 256;
    private static final double UNITS = 0x1p30;
    private static final int STREAM = 2;

    private record Bounds(double seedsAtLeast, double bestAtMost) {}

    private final Objective objective;
    private final BitSet candidates;
    private final IntList existingSeeds;
    private final IntList picks;
    private final Job run;
    private final double[] cumulativeWorth;
    private final double totalWorth;
    private final double aggregateTotal;
    private final BitSet prefix = new BitSet();
    private final AtomicLongArray marginals;
    private final long[] candidateMarginals;
    private final PerWorker<Reader> readers;

    public Certificate(Objective objective, BitSet candidates, IntList existingSeeds, IntList picks, Job run) {
        this.objective = objective;
        this.candidates = candidates;
        this.existingSeeds = existingSeeds;
        this.picks = picks;
        this.run = run;
        int nodes = objective.nodeCount();
        this.cumulativeWorth = run.doubles(nodes);
        double sum = 0;
        for (int node = 0; node < nodes; node++) {
            sum += objective.topWorth(node);
            cumulativeWorth[node] = sum;
        }
        this.totalWorth = sum;
        this.aggregateTotal = objective.aggregation().total();
        run.reserveArray(nodes, Long.BYTES);
        this.marginals = new AtomicLongArray(nodes);
        this.candidateMarginals = run.longs(nodes);
        this.readers = new PerWorker<>(run, Reader::new);
    }

    /** @param influence a guess at the seeds' influence, used only to decide how many elements to draw */
    public double ratio(double influence) {
        if (picks.isEmpty()) {
            return 1;
        }
        double sumPerDraw = influence / (totalWorth * aggregateTotal);
        double wanted = Math.max(WANTED_SUM, (double) WANTED_SUM_PER_SEED * picks.size()) / sumPerDraw;
        int[] lengths = Arrays.stream(PREFIX_SHARES)
                .mapToInt(share -> (int) (share * picks.size()))
                .distinct()
                .toArray();
        existingSeeds.forEach((int seed) -> prefix.set(seed));
        double bestAtMost = totalWorth * aggregateTotal;
        double seedsAtLeast = 0;
        for (int i = 0; i < lengths.length; i++) {
            run.report(Phase.CERTIFYING, i, lengths.length);
            picks.subList(0, lengths[i]).forEach((int seed) -> prefix.set(seed));
            double draws = Math.min(wanted, affordableDraws());
            if (lengths[i] == picks.size() || draws * sumPerDraw >= LEAST_USEFUL_SUM || canTakeAll(draws)) {
                Bounds bounds = canTakeAll(draws) ? takeAll() : draw((int) Math.ceil(draws));
                bestAtMost = Math.min(bestAtMost, bounds.bestAtMost());
                seedsAtLeast = bounds.seedsAtLeast();
            }
        }
        return bestAtMost > 0 ? Math.min(1, seedsAtLeast / bestAtMost) : 0;
    }

    private long elementCount() {
        return (long) objective.nodeCount() * objective.instances().count();
    }

    private boolean canTakeAll(double draws) {
        return !objective.instances().isRandom() && elementCount() <= draws;
    }

    /** Tries a few draws, numbered apart from those that count, to see what one costs. */
    private double affordableDraws() {
        Graph graph = objective.instances().graph();
        long budget = ARC_BUDGET + BUDGET_IN_GRAPHS * ((long) graph.nodeCount() + graph.arcCount());
        Reader reader = readers.get(0);
        long before = reader.cost();
        int done = 0;
        for (; done < PILOT_DRAWS && reader.cost() - before < budget / 8; done++) {
            int draw = MOST_DRAWS + done;
            reader.readDraw(draw, Hash.fraction(hash(draw, 0)));
        }
        return Math.min(MOST_DRAWS, (double) budget * done / (reader.cost() - before));
    }

    private long hash(int draw, int stream) {
        return Hash.of(objective.instances().seed(STREAM + stream), draw);
    }

    private Bounds draw(int draws) {
        // Stratified draws are still independent, which is all that Chernoff bounds ask.
        double value =
                sum(draws, (reader, draw) -> reader.readDraw(draw, (draw + Hash.fraction(hash(draw, 0))) / draws));
        double best = value + largestMarginals();
        double lower = Math.max(0, Math.sqrt(value + 2 * LOG_ODDS / 9) - Math.sqrt(LOG_ODDS / 2));
        double upper = Math.sqrt(best + LOG_ODDS / 2) + Math.sqrt(LOG_ODDS / 2);
        double scale = totalWorth * aggregateTotal / draws;
        return new Bounds(Math.max(0, lower * lower - LOG_ODDS / 18) * scale, upper * upper * scale);
    }

    private Bounds takeAll() {
        int instances = objective.instances().count();
        double largest = IntStream.range(0, objective.nodeCount())
                .mapToDouble(objective::topWorth)
                .max()
                .orElseThrow();
        double value = sum((int) elementCount(), (reader, element) -> {
            int node = element / instances;
            return reader.read(element % instances, node, objective.nodes().weight(node) / largest / aggregateTotal);
        });
        double scale = largest * aggregateTotal / instances;
        return new Bounds(value * scale, (value + largestMarginals()) * scale);
    }

    private interface Term {
        double of(Reader reader, int index);
    }

    /** In a fixed number of parts, so that the sum is the same at any concurrency. Refills the marginals. */
    private double sum(int count, Term term) {
        for (int node = 0; node < marginals.length(); node++) {
            marginals.setPlain(node, 0);
        }
        double[] parts = new double[TASKS];
        run.forEach(TASKS, (worker, task) -> {
            Reader reader = readers.get(worker);
            double part = 0;
            for (int index = (int) ((long) count * task / TASKS); index < count * (task + 1L) / TASKS; index++) {
                run.checkAt(index);
                part += term.of(reader, index);
            }
            parts[task] = part;
        });
        return Arrays.stream(parts).sum();
    }

    /** Bisects for the smallest of the s largest, which unlike a sort can be cancelled. */
    private double largestMarginals() {
        int count = 0;
        long high = 0;

        for (int item = candidates.nextSetBit(0); item >= 0; item = candidates.nextSetBit(item + 1)) {
            candidateMarginals[count++] = marginals.get(item);
            high = Math.max(high, marginals.get(item));
        }
        long low = 0;
        while (low < high) {
            run.check();
            long middle = (low + high) >>> 1;
            if (Arrays.stream(candidateMarginals, 0, count)
                            .filter(gain -> gain > middle)
                            .count()
                    > picks.size()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        long cut = low;
        double excess = Arrays.stream(candidateMarginals, 0, count)
                .mapToDouble(gain -> (double) Math.max(0, gain - cut))
                .sum();
        return (excess + (double) cut * picks.size()) / UNITS;
    }

    private final class Reader {
        private final SortedUtilities access = objective.oracle().newSortedUtilities(run);
        private final Digest digest = new Digest(objective.aggregation());
        private final int[] items = run.ints(objective.nodeCount());
        private final double[] utilities = run.doubles(objective.nodeCount());
        private long steps;

        long cost() {
            return access.arcsRead() + ARCS_PER_STEP * steps;
        }

        /** Reads the element that lies this share of the way through the total worth. */
        double readDraw(int draw, double share) {
            double worth = Math.min(share * totalWorth, Math.nextDown(totalWorth));
            int low = 0;
            int high = cumulativeWorth.length - 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (cumulativeWorth[middle] <= worth) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            int instance = objective.instances().isRandom()
                    ? draw
                    : Hash.below(hash(draw, 1), objective.instances().count());
            return read(instance, low, 1 / objective.oracle().topUtility(low) / aggregateTotal);
        }

        /** Adds each item's marginal gain given the prefix, rounded up, and returns the prefix's value; both scaled. */
        double read(int instance, int node, double scale) {
            digest.clear();
            int count = 0;
            int seedsWanted = objective.aggregation().depth();
            access.start(instance, node);
            steps++;
            while (seedsWanted > 0 && access.next() && access.utility() > 0) {
                int item = access.item();
                steps++;
                if (prefix.get(item)) {
                    digest.add(access.utility());
                    seedsWanted--;
                } else {
                    items[count] = item;
                    utilities[count++] = access.utility();
                }
            }
            for (int i = 0; i < count; i++) {
                double gain = digest.marginal(utilities[i]);
                if (gain > 0) {
                    marginals.addAndGet(items[i], (long) Math.ceil(gain * scale * UNITS));
                }
            }
            return digest.value() * scale;
        }
    }
}
