package io.influence.oracle.rank;

import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.BestFirstSearch;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.math.Shuffle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Estimates, for every node and distance, how many nodes lie within that distance of it. The method is Cohen's
 * bottom-k all-distances sketch.
 *
 * <p>All n nodes are taken as sources, in a random order, and each node remembers the distances of its k nearest sources
 * so far. If its k-th distance falls to d once p sources are done, then k of those p lie within d, and so
 * about (k - 1) n / (p - 1) of all nodes do.
 *
 * <p>A source's search stops at nodes where it is not among the k nearest. So each node is found about k (1 + ln(n / k))
 * times, and the cost is that many passes over the arcs.
 *
 * <p>Sources are searched in parallel batches, and p is known only to within its batch. Batches are small enough that
 * this adds a twelfth to the variance, and k is raised to make up for it. Their sizes do not depend on the threads.
 */
public final class RankSketchBuilder {

    private final int instance;
    private final int nodes;
    private final int k;
    private final Job run;
    private final long[] bounds;
    private final NearestSources[] pages;
    private final PerWorker<SourceSearch> searches;

    public RankSketchBuilder(int nodes, int instance, int sketchSize, Function<Job, ForwardSearch> newSearch, Job run) {
        this.instance = instance;

        this.nodes = nodes;
        this.k = heldSources(nodes, sketchSize);
        this.run = run;
        this.bounds = run.longs(nodes);
        Arrays.fill(bounds, Oracle.NO_KEY);
        this.pages = new NearestSources[(nodes + Ranks.PAGE_NODES - 1) >>> Ranks.PAGE_BITS];
        run.forEach(pages.length, (worker, page) -> {
            int first = page * Ranks.PAGE_NODES;
            pages[page] = new NearestSources(first, Math.min(Ranks.PAGE_NODES, nodes - first), k, run);
        });
        this.searches = new PerWorker<>(run, () -> new SourceSearch(newSearch.apply(run), pages.length, run));
    }

    private static int heldSources(long nodes, int sketchSize) {
        return (int) Math.min(sketchSize + sketchSize / 12 + 1, nodes + 1);
    }

    /** A batch is this share of the sources before it. */
    private static double batchShare(int k) {
        return 1 / Math.sqrt(k);
    }

    public static double mostSteps(long nodes, int sketchSize) {
        int k = heldSources(nodes, sketchSize);
        return Math.min((double) nodes, k + Math.log(Math.max(1, (double) nodes / k)) * 1.25 / batchShare(k));
    }

    public static long leastBytes(long nodes, int sketchSize) {
        return nodes * ((heldSources(nodes, sketchSize) + 1L) * Long.BYTES + Integer.BYTES);
    }

    public static long mostBytes(long nodes, long arcs, int sketchSize, int workers) {
        int k = heldSources(nodes, sketchSize);
        double findsInBatch = nodes * (2 + k * batchShare(k));
        double falls = nodes * Math.max(0, mostSteps(nodes, sketchSize) - k);
        long search = nodes * BestFirstSearch.BYTES_PER_NODE
                + KeyHeap.peakBytes(nodes)
                + arcs * Integer.BYTES
                + (long) (1.5 * findsInBatch * SourceSearch.BYTES_PER_FIND);
        return leastBytes(nodes, sketchSize) + (long) (1.5 * falls * NearestSources.BYTES_PER_FALL) + workers * search;
    }

    public Ranks build(long orderSeed, Job owner) {
        int[] sources = run.ints(nodes);
        Arrays.setAll(sources, node -> node);
        Shuffle.of(sources, orderSeed);

        for (int done = 0; done < nodes; ) {
            // Work grows with the logarithm of the sources done.
            run.report(Phase.SKETCHING_RANKS, (long) (100 * Math.log1p((double) done / k)), (long)
                    Math.ceil(100 * Math.log1p((double) nodes / k)));
            int end = Math.min(nodes, done + Math.max(1, (int) (Math.max(done, k) * batchShare(k))));

            addBatch(sources, done, end);
            done = end;
        }
        Ranks.Page[] finished = new Ranks.Page[pages.length];
        run.forEach(pages.length, (worker, page) -> finished[page] = pages[page].finish(owner));
        return new Ranks(finished, owner);
    }

    private void addBatch(int[] sources, int first, int end) {
        run.forEachRange(end - first, 1, (worker, from, to) -> {
            SourceSearch search = searches.get(worker);

            for (int i = from; i < to; i++) {
                search.searchFrom(instance, sources[first + i], node -> bounds[node]);
            }
        });
        // The sources done are known only to within the batch, so its middle stands for them.
        double done = (Math.max(k, first + 1) + end) / 2.0;
        float count = (float) Math.min(nodes, Math.max(k, (k - 1.0) * nodes / Math.max(1, done - 1)));
        List<SourceSearch> finders = searches.made();
        run.forEach(pages.length, (worker, page) -> {
            finders.forEach(finder -> finder.deliver(page, pages[page]));
            pages[page].endBatch(bounds, count);
        });
    }
}
