package io.influence.greedy.coverage;

import io.influence.runtime.Job;

/** The elements where one item would beat the seeds, with its key at each, instance after instance. */
final class KeyedReach {
    final int[] nodes;
    final long[] keys;

    /** Instance i has the entries from {@code starts[i]} to {@code starts[i + 1]}. */
    final int[] starts;

    KeyedReach(int entries, int instances, Job owner) {
        nodes = owner.ints(entries);
        keys = owner.longs(entries);
        starts = owner.ints(instances + 1);
    }

    /** Takes the next instance's entries from those that a search has kept. */
    void fill(int instance, GainSearch keeper, int from, int count) {
        int start = starts[instance];
        for (int i = 0; i < count; i++) {
            nodes[start + i] = keeper.node(from + i);
            keys[start + i] = keeper.key(from + i);
        }
        starts[instance + 1] = start + count;
    }
}
