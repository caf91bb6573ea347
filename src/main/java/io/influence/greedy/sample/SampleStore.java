package io.influence.greedy.sample;

import io.influence.greedy.search.NodeBitmaps;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The inverted samples of the uniform path: for a sampled element, the items that reach it. Instances are hashed, so
 * any of these can be found again by repeating its search. The store therefore keeps only those where that is slow,
 * and only up to a budget, which bounds the path's memory whatever the graph. Results do not depend on what it keeps.
 */
public final class SampleStore {
    private static final int SMALLEST_KEPT = 32;

    /** The objects' headers and their share of a hash table. */
    private static final int OVERHEAD_BYTES = 80;

    /** A list, or a bitmap where that is shorter. */
    private interface Sample {
        int unpack(int[] items);
    }

    private final Job run;
    private final int words;
    private final long budget;
    private final @Nullable Int2ObjectMap<Sample>[] byInstance;
    private long used;

    @SuppressWarnings("unchecked")
    public SampleStore(int nodes, int arcs, int instances, Job run) {
        this.run = run;
        this.words = NodeBitmaps.words(nodes);
        this.budget = budgetBytes(nodes, arcs);
        run.reserveArray(instances, Job.REFERENCE_BYTES);
        this.byInstance = (Int2ObjectMap<Sample>[]) new Int2ObjectMap<?>[instances];
    }

    /** On a large graph, room for 384 bitmaps: the samples of a giant component at the default sketch size. */
    public static long budgetBytes(long nodes, long arcs) {
        return Math.min(32 * (nodes + arcs), Math.max(1 << 25, 48 * nodes));
    }

    private long bytes(int count) {
        return OVERHEAD_BYTES + Math.min((long) count * Integer.BYTES, (long) words * Long.BYTES);
    }

    public void offer(int instance, int node, int[] items, int count) {
        if (count >= SMALLEST_KEPT && claim(bytes(count))) {
            put(instance, node, pack(items, count));
        }
    }

    private Sample pack(int[] items, int count) {
        if (count > 2 * words) {
            long[] bitmap = new long[words];
            NodeBitmaps.add(bitmap, items, 0, count);
            return into -> NodeBitmaps.drain(bitmap, into, 0);
        }
        int[] list = Arrays.copyOf(items, count);
        return into -> {
            System.arraycopy(list, 0, into, 0, list.length);
            return list.length;
        };
    }

    private synchronized boolean claim(long bytes) {
        if (used + bytes > budget) {
            return false;
        }
        run.reserve(bytes);
        used += bytes;
        return true;
    }

    private synchronized void put(int instance, int node, Sample sample) {
        Int2ObjectMap<Sample> samples = byInstance[instance];
        if (samples == null) {
            samples = new Int2ObjectOpenHashMap<>(1);
            byInstance[instance] = samples;
        }
        samples.put(node, sample);
    }

    /**
     * Moves the element's sample into {@code items} and returns its size, or 0 if it was not kept. Never called while
     * sampling runs, nor by two threads for one instance.
     */
    public int remove(int instance, int node, int[] items) {
        Int2ObjectMap<Sample> samples = byInstance[instance];
        Sample sample = samples == null ? null : samples.remove(node);
        if (sample == null) {
            return 0;
        }
        run.check();
        int count = sample.unpack(items);
        giveBack(bytes(count));
        return count;
    }

    private synchronized void giveBack(long bytes) {
        used -= bytes;
        run.release(bytes);
    }
}
