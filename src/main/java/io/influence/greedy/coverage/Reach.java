package io.influence.greedy.coverage;

import io.influence.greedy.search.Trail;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * The elements that one item would newly reach, in parts that threads can work on apart. A part holds the trails of a
 * range of blocks, one after the other.
 */
final class Reach {
    private final Trail[] parts;

    /** For each block, where its entries end in its part's trail. */
    private final int[] ends;

    Reach(int parts, int blocks, Job run) {
        this.parts = new Trail[parts];
        Arrays.setAll(this.parts, part -> new Trail(run));
        this.ends = run.ints(blocks);
    }

    int firstBlock(int part) {
        return (int) ((long) ends.length * part / parts.length);
    }

    Trail trail(int part) {
        return parts[part];
    }

    int end(int block) {
        return ends[block];
    }

    void setEnd(int block, int end) {
        ends[block] = end;
    }

    long entries() {
        long entries = 0;
        for (Trail part : parts) {
            entries += part.size();
        }
        return entries;
    }
}
