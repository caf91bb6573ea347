package io.influence.greedy;

import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.longs.LongHeapSemiIndirectPriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** {@link KeyHeap} against fastutil's heap, on a frontier the size of a mid-sized graph's. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class HeapKernel {
    private final long[] keys =
            new SplittableRandom(1).longs(50_000, 0, 1L << 50).toArray();
    private final KeyHeap ours = new KeyHeap(new Job(Host.UNLIMITED, 1));
    private final LongHeapSemiIndirectPriorityQueue library = new LongHeapSemiIndirectPriorityQueue(keys, keys.length);

    @Benchmark
    public long keyHeap() {
        for (int node = 0; node < keys.length; node++) {
            ours.push(keys[node], node);
        }
        long checksum = 0;
        for (; !ours.isEmpty(); ours.pop()) {
            checksum = 31 * checksum + ours.topNode();
        }
        return checksum;
    }

    @Benchmark
    public long fastutil() {
        for (int node = 0; node < keys.length; node++) {
            library.enqueue(node);
        }
        long checksum = 0;
        while (!library.isEmpty()) {
            checksum = 31 * checksum + library.dequeue();
        }
        return checksum;
    }
}
