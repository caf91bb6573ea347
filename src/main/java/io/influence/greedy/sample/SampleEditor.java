package io.influence.greedy.sample;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ReverseAccess;
import io.influence.runtime.Job;
import java.util.Arrays;

/** One worker's hands on {@link InvertedSample}s: it moves entries between segments and keeps the estimates in step. */
public final class SampleEditor {
    /** Samples are small and many, so their memory is charged in lumps. */
    public static final int CHARGE_BYTES = 1 << 16;

    private final Estimates estimates;
    private final ReverseAccess access;
    private final ElementGains element;
    private final Job run;
    private int[] newItems;
    private long[] newKeys;
    private long credit;

    private int instance;
    private int node;
    private long keyToBeat;
    private double rank;
    private double threshold;

    /** An entry is sampled from this gain up. */
    private double sampledGain;

    public SampleEditor(Objective objective, Estimates estimates, Job run) {
        this.estimates = estimates;
        this.access = objective.oracle().newReverseAccess(run);
        this.element = new ElementGains(objective);
        this.run = run;
        this.newItems = run.ints(1);
        this.newKeys = run.longs(1);
    }

    public SampleEditor at(int instance, int node, BestKeys seeds, double rank, double threshold) {
        this.instance = instance;
        this.node = node;
        this.keyToBeat = seeds.keyToBeat(node);
        this.rank = rank;
        this.threshold = threshold;
        this.sampledGain = rank * threshold;
        element.at(instance, node, seeds);
        return this;
    }

    /** The highest τ at which an item of this utility would be sampled. */
    public double priority(double utility) {
        return element.gainOfUtility(utility) / rank;
    }

    public void restoreH(InvertedSample sample) {
        for (int at = 0; at < sample.firstM; at++) {
            estimates.restoreH(sample.items[at], element.gain(sample.keys[at]));
        }
    }

    /** The paper's MoveUp, after τ fell; then resumes the search if no L entry is left to hold it. */
    public void moveUp(InvertedSample sample) {
        for (; sample.firstM < sample.firstL; sample.firstM++) {
            double gain = element.gain(sample.keys[sample.firstM]);
            if (gain < threshold) {
                break;
            }
            estimates.removeM(sample.items[sample.firstM]);
            estimates.addH(sample.items[sample.firstM], gain);
        }
        boolean admitted = true;
        while (admitted && sample.firstL < sample.size()) {
            admitted = admit(sample, sample.items[sample.firstL], element.gain(sample.keys[sample.firstL]));
        }
        if (admitted && !sample.finished) {
            resume(sample);
        }
        setWakeAt(sample);
    }

    /** Moves the first entry that is not sampled into H or M, if its gain is enough. */
    private boolean admit(InvertedSample sample, int item, double gain) {
        if (gain >= threshold) {
            estimates.addH(item, gain);
            sample.firstM++;
        } else if (gain >= sampledGain) {
            estimates.addM(item);
        } else {
            return false;
        }
        sample.firstL++;
        return true;
    }

    private void resume(InvertedSample sample) {
        access.start(instance, node, keyToBeat);
        access.resumeAfter(sample.items, sample.keys, sample.size());
        int count = 0;
        boolean admitted = true;
        while (admitted) {
            double gain = access.next() ? element.gain(access.key()) : 0;
            if (gain == 0) {
                sample.finished = true;
                break;
            }
            if (count == newItems.length) {
                newItems = run.grow(newItems, count + 1);
                newKeys = run.grow(newKeys, count + 1);
            }
            newItems[count] = access.node();
            newKeys[count++] = access.key();
            admitted = admit(sample, access.node(), gain);
        }
        int oldSize = sample.size();
        resize(sample, oldSize + count);
        System.arraycopy(newItems, 0, sample.items, oldSize, count);
        System.arraycopy(newKeys, 0, sample.keys, oldSize, count);
    }

    /** The paper's MoveDown, before a seed with this key joins the element. */
    public void moveDown(InvertedSample sample, long seedKey) {
        int wasSampled = sample.firstL;
        for (int at = 0; at < sample.firstM; at++) {
            estimates.removeH(sample.items[at], element.gain(sample.keys[at]));
        }
        int wasM = sample.firstM;
        element.assume(seedKey);

        sample.firstM = 0;
        sample.firstL = 0;
        boolean admitted = true;
        while (admitted && sample.firstL < wasM) {
            admitted = admit(sample, sample.items[sample.firstL], element.gain(sample.keys[sample.firstL]));
        }
        if (admitted) {
            // M entries that stay M add τ as before, so only the tail that drops out is touched.
            sample.firstL = firstBelow(sample, wasM, wasSampled, sampledGain);
        }
        for (int at = Math.max(wasM, sample.firstL); at < wasSampled; at++) {
            estimates.removeM(sample.items[at]);
        }

        int stillGaining = firstBelow(sample, sample.firstL, sample.size(), Double.MIN_VALUE);
        if (stillGaining < sample.size()) {
            sample.finished = true;
            resize(sample, stillGaining);
        }
        setWakeAt(sample);
    }

    /** Gains never rise along a sample, so a binary search finds the first entry in a range below a gain. */
    private int firstBelow(InvertedSample sample, int from, int to, double gain) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (element.gain(sample.keys[middle]) >= gain) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void setWakeAt(InvertedSample sample) {
        double toH = sample.firstM < sample.size() ? element.gain(sample.keys[sample.firstM]) : 0;
        double toM = sample.firstL < sample.size() ? element.gain(sample.keys[sample.firstL]) / rank : 0;
        sample.wakeAt = Math.max(toH, toM);
    }

    /** Empties a sample that has no sampled entry, so that it need not be kept. */
    public void drop(InvertedSample sample) {
        resize(sample, 0);
    }

    private void resize(InvertedSample sample, int size) {
        if (size != sample.size()) {
            charge(InvertedSample.bytes(size) - InvertedSample.bytes(sample.size()));
            sample.items = Arrays.copyOf(sample.items, size);
            sample.keys = Arrays.copyOf(sample.keys, size);
        }
    }

    public void charge(long bytes) {
        credit -= bytes;
        if (credit < 0) {
            run.reserve(CHARGE_BYTES - credit);
            credit = CHARGE_BYTES;
        } else if (credit > 2 * CHARGE_BYTES) {
            run.release(credit - CHARGE_BYTES);
            credit = CHARGE_BYTES;
        }
    }
}
