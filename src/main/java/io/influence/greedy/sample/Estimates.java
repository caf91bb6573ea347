package io.influence.greedy.sample;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * One worker's part of every item's estimate: the sum of its H entries and the number of its M entries. Sums are whole
 * numbers of a unit far below τ, so taking an entry out leaves no residue, and the order of the updates cannot matter.
 */
public final class Estimates {
    public static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;

    private final long[] sumsOfH;
    private final int[] countsOfM;
    private double unitsPerGain;
    private long entries;

    public Estimates(int nodes, Job run) {
        sumsOfH = run.longs(nodes);
        countsOfM = run.ints(nodes);
    }

    /** Forgets all H entries, which must then be {@link #restoreH restored} in the new unit. */
    public void changeUnit(double unit) {
        unitsPerGain = 1 / unit;
        Arrays.fill(sumsOfH, 0);
    }

    public void restoreH(int item, double gain) {
        sumsOfH[item] += units(gain);
    }

    public void addH(int item, double gain) {
        sumsOfH[item] += units(gain);
        entries++;
    }

    public void removeH(int item, double gain) {
        sumsOfH[item] -= units(gain);
        entries--;
    }

    public void addM(int item) {
        countsOfM[item]++;
        entries++;
    }

    public void removeM(int item) {
        countsOfM[item]--;
        entries--;
    }

    private long units(double gain) {
        return (long) (gain * unitsPerGain + 0.5);
    }

    public long unitsOfH(int item) {
        return sumsOfH[item];
    }

    public int countOfM(int item) {
        return countsOfM[item];
    }

    public long entries() {
        return entries;
    }
}
