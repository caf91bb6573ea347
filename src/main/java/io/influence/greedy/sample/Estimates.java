package io.influence.greedy.sample;

import io.influence.runtime.Job;

/** One worker's part of every item's estimate: its certain gain, in a {@link GainUnit}, and its number of small gains. */
final class Estimates {
    static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;

    private final long[] units;
    private final int[] smallGains;
    private final GainUnit unit;
    private long entries;

    Estimates(int nodes, GainUnit unit, Job run) {
        this.units = run.longs(nodes);
        this.smallGains = run.ints(nodes);
        this.unit = unit;
    }

    /** @param sign 1 to add the gain, -1 to take it out */
    void changeCertain(int item, double gain, int sign) {
        units[item] += sign * unit.count(gain);
        entries += sign;
    }

    /** @param sign 1 to add a small gain, -1 to take one out */
    void changeSmall(int item, int sign) {
        smallGains[item] += sign;
        entries += sign;
    }

    long units(int item) {
        return units[item];
    }

    int smallGains(int item) {
        return smallGains[item];
    }

    long entries() {
        return entries;
    }
}
