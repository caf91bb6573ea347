package io.influence.greedy.pick;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeaps;

/** Items by falling priority. Of equal ones the lowest node comes first, so ties never depend on timing. */
final class CandidateQueue {
    static final int BYTES_PER_NODE = Integer.BYTES + Double.BYTES;

    private final int[] heap;
    private final double[] priorities;
    private final IntComparator order;
    private int size;

    CandidateQueue(int nodes, Job run) {
        heap = run.ints(nodes);
        priorities = run.doubles(nodes);
        order = (left, right) -> priorities[left] == priorities[right]
                ? Integer.compare(left, right)
                : priorities[left] > priorities[right] ? -1 : 1;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    int top() {
        return heap[0];
    }

    /** 0 when empty. */
    double topPriority() {
        return size == 0 ? 0 : priorities[heap[0]];
    }

    void push(int item, double priority) {
        priorities[item] = priority;
        heap[size++] = item;
        IntHeaps.upHeap(heap, size, size - 1, order);
    }

    int pop() {
        int top = heap[0];
        heap[0] = heap[--size];
        if (size > 0) {
            IntHeaps.downHeap(heap, size, 0, order);
        }
        return top;
    }
}
