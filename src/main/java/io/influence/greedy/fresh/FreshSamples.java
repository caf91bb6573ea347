package io.influence.greedy.fresh;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Estimates of every item's gain in the true model, from the samples of a {@link SampleSource}. An item's <em>hits</em> are the
 * samples that hold it and still have an open place. Each hit stands for a gain of τ, which is the total worth over the number
 * of samples. An estimate from h hits is off by about 1 / sqrt(h), however rare the events behind it are.
 */
public final class FreshSamples {
    /** For each worker. */
    public static final int LEAST_BYTES_PER_NODE = SampleStore.BYTES_PER_NODE;

    private static final int STREAM = 7;
    private static final int FIRST_SAMPLES = 16;

    /** Taking fewer samples than this out of the stores is not worth waking the other workers. */
    private static final int PARALLEL_HITS = 128;

    private final long mostEntries;
    private final Job run;
    private final SampleStore[] stores;
    private final SampleSource source;
    private long filledByAdding;

    /** @param isCounted the items whose hits are wanted. Leaving out a hub that is no candidate can save most of the memory */
    public FreshSamples(Objective objective, IntList seeds, IntPredicate isCounted, Job run) {
        int nodes = objective.nodeCount();
        this.mostEntries = mostEntries(nodes, objective.instances().graph().arcCount());
        this.run = run;
        this.stores = new SampleStore[run.workers()];
        run.forEach(stores.length, (worker, store) -> stores[store] = new SampleStore(nodes, isCounted, run));
        this.source = new SampleSource(objective, STREAM, worker -> stores[worker], run);
        seeds.forEach(source::addSeed);
    }

    /** What it may hold besides the oracle's searches, with a queue of the candidates. */
    public static Bytes bytes(long nodes, long arcs, int workers) {
        return Bytes.upTo(SampleSource.mostBytes(nodes, workers)
                + workers * (nodes * SampleStore.BYTES_PER_NODE + 2 * nodes / Byte.SIZE)
                + Bytes.whileGrowing(nodes * (Integer.BYTES + Double.BYTES))
                + Bytes.whileGrowing(mostEntries(nodes, arcs) * SampleStore.BYTES_PER_ENTRY));
    }

    /** A tiny graph gets fewer than others, since a few hundred samples of each node tell all there is to know of it. */
    private static long mostEntries(long nodes, long arcs) {
        return Math.min(
                Limits.ARCS / 8,
                Math.max(
                        Math.min(Tuned.FRESH_ENTRIES, 64 * (nodes + arcs) + (1 << 16)),
                        Tuned.FRESH_ENTRIES_PER_NODE * nodes));
    }

    /** Multiplies the number of samples by this factor, which must be above 1. */
    public void deepen(double factor) {
        source.draw(source.drawn() == 0 ? FIRST_SAMPLES : (long) Math.ceil(source.drawn() * (factor - 1)));
    }

    /** The factor by which the samples can still grow, within their memory and this much work in all. */
    public double room(double mostWork) {
        long entries = Arrays.stream(stores).mapToLong(SampleStore::entries).sum();
        // New samples that a seed fills are never stored, so only the open ones tell how much memory more will take.
        long open = Arrays.stream(stores).mapToLong(SampleStore::openEntries).sum();
        double byMemory = 1 + (double) (mostEntries - entries) / Math.max(1, open);
        double byCount = Integer.MAX_VALUE / 2.0 / source.drawn();
        return Math.min(byCount, Math.min(mostWork / source.cost(), byMemory));
    }

    /** τ: the gain, in one instance, that a hit stands for. */
    public double gainPerHit() {
        return source.totalWorth() / Math.max(1, source.drawn());
    }

    /** Of an item that is no seed. */
    public int hits(int item) {
        int hits = 0;
        for (SampleStore store : stores) {
            hits += store.count(item);
        }
        return hits;
    }

    /** Visits in order the items that have at least this many hits, which is 1 or more. It may visit seeds. */
    public void forEachItemFrom(int hits, IntConsumer action) {
        // Such an item has an even share of the hits in some store.
        int share = (hits + stores.length - 1) / stores.length;
        BitSet[] found = new BitSet[stores.length];
        run.forEach(stores.length, (worker, store) -> found[store] = stores[store].itemsFrom(share));
        Arrays.stream(found).skip(1).forEach(found[0]::or);
        for (int item = found[0].nextSetBit(0), visits = 0; item >= 0; item = found[0].nextSetBit(item + 1)) {
            run.checkAt(visits++);
            if (hits(item) >= hits) {
                action.accept(item);
            }
        }
    }

    public boolean isSeed(int item) {
        return source.isSeed(item);
    }

    /** Makes the item a seed. */
    public void add(int item) {
        int hits = hits(item);
        source.addSeed(item);
        run.forEachRange(stores.length, hits < PARALLEL_HITS ? stores.length : 1, (worker, from, to) -> {
            for (int store = from; store < to; store++) {
                stores[store].fillPlacesOf(item);
            }
        });
        filledByAdding += hits;
    }

    /** The estimated influence of all seeds. */
    public double influence() {
        return (filledByAdding
                        + Arrays.stream(stores)
                                .mapToLong(SampleStore::filledWhenDrawn)
                                .sum())
                * gainPerHit();
    }

    /** Of all samples so far, in arcs, by their sizes. */
    public long cost() {
        return source.cost();
    }
}
