package io.influence.block.problem;

import io.influence.runtime.Job;

/** A set of small numbers that lists them in the order of adding, and is cleared in the time of its size. */
public final class Marks {
    private final boolean[] marked;
    private final int[] members;
    private int size;

    public Marks(int bound, Job run) {
        run.reserveArray(bound, 1);
        marked = new boolean[bound];
        members = run.ints(bound);
    }

    public void add(int number) {
        if (!marked[number]) {
            marked[number] = true;
            members[size++] = number;
        }
    }

    public boolean has(int number) {
        return marked[number];
    }

    public int size() {
        return size;
    }

    public int get(int place) {
        return members[place];
    }

    public void clear() {
        while (size > 0) {
            marked[members[--size]] = false;
        }
    }
}
