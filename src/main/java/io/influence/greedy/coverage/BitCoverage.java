package io.influence.greedy.coverage;

import io.influence.greedy.search.BlockSearch;
import io.influence.greedy.search.Trail;
import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Coverage where every element is worth 1, once: a bit for each, an int for a node's {@link Block} of instances. A
 * search marks what it finds in those same bits and leaves a {@link Trail}, so adding a probed item needs no second
 * search and abandoning it clears the trail's bits. Workers share the blocks.
 */
public final class BitCoverage implements Coverage {
    /** Below this many elements, calling another thread costs more than it saves. */
    private static final int ELEMENTS_PER_TASK = 1024;

    private final int instances;
    private final Job run;
    private final int[][] covered;
    private final Trail.Visitor onCovered;
    private final PerWorker<BlockSearch> searches;
    private final Trail[] trails;
    private final Trail.Visitor uncover;

    /** The best guess at the next probe's size. */
    private long lastGain = Long.MAX_VALUE;

    /** Calls {@code onCovered} for the elements that a new seed covers, on one thread at a time for each block. */
    public BitCoverage(Instances instances, Job run, Trail.Visitor onCovered) {
        this.instances = instances.count();
        this.run = run;
        this.onCovered = onCovered;
        int nodes = instances.graph().nodeCount();
        run.reserve(bitBytes(nodes, instances.count()));
        this.covered = new int[blocks(instances.count())][];
        run.forEach(covered.length, (worker, block) -> covered[block] = new int[nodes]);
        this.searches = new PerWorker<>(run, () -> new BlockSearch(instances, run));
        this.trails = new Trail[run.workers()];
        Arrays.setAll(trails, worker -> new Trail(run));
        this.uncover = (worker, block, node, lanes) -> covered[block][node] &= ~lanes;
    }

    private static int blocks(long instances) {
        return (int) ((instances + Block.LANES - 1) / Block.LANES);
    }

    public static long bitBytes(long nodes, long instances) {
        return blocks(instances) * (nodes * Integer.BYTES + Job.ARRAY_HEADER_BYTES + Job.REFERENCE_BYTES);
    }

    public boolean isCovered(int instance, int node) {
        return (covered[instance / Block.LANES][node] >>> instance & 1) != 0;
    }

    @Override
    public double probe(int item) {
        run.forEachRange(covered.length, blocksPerTask(1), (worker, from, to) -> cover(worker, item, from, to));
        lastGain = 0;
        for (Trail trail : trails) {
            lastGain += trail.elements();
        }
        return (double) lastGain;
    }

    private void cover(int worker, int item, int firstBlock, int endBlock) {
        BlockSearch search = searches.get(worker);
        for (int block = firstBlock; block < endBlock; block++) {
            int lanes = -1 >>> Math.max(0, (block + 1) * Block.LANES - instances);
            search.cover(block, item, lanes, covered[block], trails[worker]);
        }
    }

    private int blocksPerTask(int items) {
        return (int) Math.ceil(covered.length * Math.min(1, ELEMENTS_PER_TASK / (lastGain + 1.0) / items));
    }

    @Override
    public long probedElements() {
        return lastGain;
    }

    @Override
    public void commit() {
        drainTrails(onCovered);
    }

    @Override
    public void abandon() {
        drainTrails(uncover);
    }

    private void drainTrails(Trail.Visitor visitor) {
        run.forEachRange(trails.length, lastGain < 2 * ELEMENTS_PER_TASK ? trails.length : 1, (worker, from, to) -> {
            for (int trail = from; trail < to; trail++) {
                trails[trail].drain(worker, visitor);
            }
        });
    }

    @Override
    public double[] gains(int[] items) {
        AtomicLongArray totals = new AtomicLongArray(items.length);
        run.forEachRange(covered.length, blocksPerTask(items.length), (worker, from, to) -> {
            for (int i = 0; i < items.length; i++) {
                cover(worker, items[i], from, to);
                totals.addAndGet(i, trails[worker].elements());
                trails[worker].drain(worker, uncover);
            }
        });
        double[] gains = new double[items.length];
        Arrays.setAll(gains, i -> (double) totals.get(i));
        return gains;
    }
}
