package io.influence.runtime.math;

import io.influence.runtime.Job;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A pass over all nodes for the few that pass a test, shared out between the workers. */
public final class Scan {
    private static final int NODES_PER_TASK = 1 << 14;

    /** A test of up to 64 nodes, from a multiple of that number. */
    public interface WordTest {
        /** Has a bit for each node that passes. */
        long passing(int from, int to);
    }

    private Scan() {}

    /** Tests in parallel, and then visits those that passed in order, on the calling thread. */
    public static void forEach(int nodes, IntPredicate test, IntConsumer action, Job run) {
        forEachByWords(
                nodes,
                (from, to) -> {
                    long passed = 0;
                    for (int node = from; node < to; node++) {
                        passed |= test.test(node) ? 1L << node : 0;
                    }
                    return passed;
                },
                action,
                run);
    }

    /** As {@link #forEach}, for a test that can rule out many nodes at once. */
    public static void forEachByWords(int nodes, WordTest test, IntConsumer action, Job run) {
        try (Job scratch = run.scope()) {
            long[] passed = scratch.longs(nodes / Long.SIZE + 1);
            run.forEach((nodes - 1) / NODES_PER_TASK + 1, (worker, task) -> {
                for (int from = task * NODES_PER_TASK, end = Math.min(nodes, from + NODES_PER_TASK);
                        from < end;
                        from += Long.SIZE) {
                    passed[from / Long.SIZE] = test.passing(from, Math.min(end, from + Long.SIZE));
                }
            });
            for (int word = 0; word < passed.length; word++) {
                run.checkAt(word);
                for (long left = passed[word]; left != 0; left &= left - 1) {
                    action.accept(word * Long.SIZE + Long.numberOfTrailingZeros(left));
                }
            }
        }
    }

    /**
     * Visits the nodes whose count is at least this, where each worker holds a part of it. Such a node has its share in some part,
     * and most have not even that.
     *
     * @param stride node v's count is at {@code v * stride} in each part
     */
    public static void forEachCounting(int nodes, int[][] parts, int stride, int least, IntConsumer action, Job run) {
        int share = (least + parts.length - 1) / parts.length;
        forEachByWords(
                nodes,
                (from, to) -> {
                    int anyHasShare = 0;
                    for (int[] part : parts) {
                        for (int at = from * stride; at < to * stride; at += stride) {
                            anyHasShare |= share - 1 - part[at];
                        }
                    }
                    long passed = 0;
                    for (int node = from; anyHasShare < 0 && node < to; node++) {
                        int count = 0;
                        for (int[] part : parts) {
                            count += part[node * stride];
                        }
                        passed |= (long) ((least - 1 - count) >>> 31) << node;
                    }
                    return passed;
                },
                action,
                run);
    }
}
