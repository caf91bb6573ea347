package io.influence.greedy.pick;

import io.influence.runtime.Job;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** A binary heap of items by falling priority. Of equal ones the lowest tie rank goes first, so the order never depends on timing. */
final class CandidateQueue {
    static final int BYTES_PER_ITEM = Integer.BYTES + Double.BYTES;

    private final IntToLongFunction tieRank;
    private final Job run;
    private int[] items;
    private double[] priorities;
    private int size;

    CandidateQueue(IntToLongFunction tieRank, Job run) {
        this.tieRank = tieRank;
        this.run = run;
        this.items = run.ints(0);
        this.priorities = run.doubles(0);
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    int top() {
        return items[0];
    }

    double topPriority() {
        return priorities[0];
    }

    void push(int item, double priority) {
        if (size == items.length) {
            items = run.grow(items, size + Long.SIZE);
            priorities = run.grow(priorities, size + Long.SIZE);
        }
        int at = size++;
        for (; at > 0 && outranks(priority, item, (at - 1) / 2); at = (at - 1) / 2) {
            put(at, items[(at - 1) / 2], priorities[(at - 1) / 2]);
        }
        put(at, item, priority);
    }

    int pop() {
        int top = items[0];
        size--;
        siftDown(0, items[size], priorities[size]);
        return top;
    }

    private void siftDown(int from, int item, double priority) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && outranks(priorities[child + 1], items[child + 1], child)) {
                child++;
            }
            if (outranks(priority, item, child)) {
                break;
            }
            put(at, items[child], priorities[child]);
            at = child;
        }
        put(at, item, priority);
    }

    /**
     * Brings the top up to date, given that priorities only fall. Items whose priority is now below {@code floor}, or 0,
     * leave the queue. Returns whether any item is left.
     */
    boolean settleTop(IntToDoubleFunction current, double floor) {
        for (int corrected = 0; size > 0; corrected++) {
            run.checkAt(corrected);
            double priority = current.applyAsDouble(items[0]);
            if (priority == priorities[0]) {
                return true;
            }

            int item = pop();
            if (priority >= floor && priority > 0) {
                push(item, priority);
            }
        }
        return false;
    }

    private boolean outranks(double priority, int item, int place) {
        return priority == priorities[place]
                ? tieRank.applyAsLong(item) < tieRank.applyAsLong(items[place])
                : priority > priorities[place];
    }

    private void put(int place, int item, double priority) {
        items[place] = item;
        priorities[place] = priority;
    }
}
