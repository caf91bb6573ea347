package io.influence.runtime.math;

import io.influence.runtime.Job;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A pass over all nodes for the few that pass a test, shared out between the workers. */
public final class Scan {

    /** A multiple of 64, so that no two workers write one word, and large enough to be worth a task. */
    private static final int NODES_PER_TASK = 1 << 14;

    private Scan() {}

    /** Tests in parallel, and then visits those that passed in order, on the calling thread. */
    public static void forEach(int nodes, IntPredicate test, IntConsumer action, Job run) {
        try (Job scratch = run.scope()) {
            long[] passed = scratch.longs(nodes / Long.SIZE + 1);
            run.forEach((nodes - 1) / NODES_PER_TASK + 1, (worker, task) -> {
                for (int node = task * NODES_PER_TASK, end = Math.min(nodes, node + NODES_PER_TASK);
                        node < end;
                        node++) {
                    if (test.test(node)) {
                        passed[node / Long.SIZE] |= 1L << node;
                    }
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
}
