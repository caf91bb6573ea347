package io.influence.greedy.refine;

import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole utility matrix of a small problem: for each candidate and existing seed, the elements that it is worth
 * anything to, and how much, node weight included. One unpruned search for each of them and each instance fills it.
 */
final class Columns {
    static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;

    private static final long MOST_ARCS = 1_000_000_000;
    private static final int TRIED_FIRST = 16;

    final int[][] elements;
    final double[][] worths;
    final int elementCount;

    private final Objective objective;
    private final Job run;
    private final PerWorker<ForwardSearch> searches;
    private final AtomicLong entries = new AtomicLong();
    private final AtomicLong arcs = new AtomicLong();

    private Columns(Objective objective, Job run) {
        this.objective = objective;
        this.run = run;
        this.elementCount = objective.nodeCount() * objective.instances().count();
        run.reserveArray(objective.nodeCount(), 2 * Job.REFERENCE_BYTES);
        this.elements = new int[objective.nodeCount()][];
        this.worths = new double[objective.nodeCount()][];
        this.searches = new PerWorker<>(run, () -> objective.oracle().newForwardSearch(run));
    }

    /** Null if the matrix is too large, which mostly shows after a few of its columns. */
    static @Nullable Columns read(Objective objective, Problem problem, Job run) {
        if ((long) objective.nodeCount() * objective.instances().count() > run.threshold(Threshold.MATRIX_ENTRIES)) {
            return null;
        }
        int[] items = Shuffle.of(
                IntStream.concat(
                                problem.candidates().stream(),
                                problem.existingSeeds().intStream())
                        .toArray(),
                0);
        Columns columns = new Columns(objective, run);
        int first = Math.min(TRIED_FIRST, items.length);
        return columns.fill(items, 0, first, Math.min(1, 2.0 * first / items.length))
                        && columns.fill(items, first, items.length, 1)
                ? columns
                : null;
    }

    /** Returns whether all that is read so far stays within this share of the limits. */
    private boolean fill(int[] items, int from, int to, double share) {
        BooleanSupplier fits = () ->
                entries.get() <= share * run.threshold(Threshold.MATRIX_ENTRIES) && arcs.get() <= share * MOST_ARCS;
        run.forEach(to - from, (worker, i) -> {
            if (fits.getAsBoolean()) {
                fill(items[from + i], searches.get(worker));
            }
        });
        return fits.getAsBoolean();
    }

    private void fill(int item, ForwardSearch search) {
        long before = search.arcsRead();
        int[] found = run.ints(0);
        double[] values = run.doubles(0);
        int count = 0;
        for (int instance = 0; instance < objective.instances().count(); instance++) {
            run.checkAt(instance);
            for (search.start(instance, item, ForwardSearch.Bounds.NONE); search.next(); ) {
                int node = search.node();
                double worth =
                        objective.nodes().weight(node) * objective.oracle().utility(instance, node, search.key());
                if (worth > 0) {
                    found = run.grow(found, count < found.length ? 0 : count + Long.SIZE);
                    values = run.grow(values, found.length);
                    found[count] = instance * objective.nodeCount() + node;
                    values[count++] = worth;
                }
            }
        }
        run.reserve((long) count * BYTES_PER_ENTRY);
        elements[item] = Arrays.copyOf(found, count);
        worths[item] = Arrays.copyOf(values, count);
        run.release((long) found.length * Integer.BYTES + (long) values.length * Double.BYTES);
        entries.addAndGet(count);
        arcs.addAndGet(search.arcsRead() - before);
    }

    long entries() {
        return entries.get();
    }
}
