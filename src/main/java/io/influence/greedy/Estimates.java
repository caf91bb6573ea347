package io.influence.greedy;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * One worker's part of every item's estimate: the sum of its H entries and the number of its M entries. Sums are whole
 * numbers of a unit far below τ, so taking an entry out leaves no residue, and the order of the updates cannot matter.
 */
final class Estimates {
    static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;

    private final long[] sumsOfH;
    private final int[] countsOfM;
    private double unitsPerGain;
    private long entries;

    Estimates(int nodes, Job job) {
        sumsOfH = job.longs(nodes);
        countsOfM = job.ints(nodes);
    }

    /** Forgets all H entries, which must then be {@link #restoreH restored} in the new unit. */
    void changeUnit(double unit) {
        unitsPerGain = 1 / unit;
        Arrays.fill(sumsOfH, 0);
    }

    void restoreH(int item, double gain) {
        sumsOfH[item] += units(gain);
    }

    void addH(int item, double gain) {
        sumsOfH[item] += units(gain);
        entries++;
    }

    void removeH(int item, double gain) {
        sumsOfH[item] -= units(gain);
        entries--;
    }

    void addM(int item) {
        countsOfM[item]++;
        entries++;
    }

    void removeM(int item) {
        countsOfM[item]--;
        entries--;
    }

    private long units(double gain) {
        return (long) (gain * unitsPerGain + 0.5);
    }

    long unitsOfH(int item) {
        return sumsOfH[item];
    }

    int countOfM(int item) {
        return countsOfM[item];
    }

    long entries() {
        return entries;
    }
}
