package io.influence.greedy.sample;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ReverseAccess;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import java.util.Arrays;

/**
 * Updates one {@link InvertedSample} at a time, for one worker, and keeps that worker's {@link Estimates} in step. Point
 * it {@link #at} an element, then move the entries up or down.
 */
final class SampleEditor {
    /** Samples are small and many, so their memory is charged in lumps. */
    static final int CHARGE_BYTES = 1 << 16;

    private final Estimates estimates;
    private final Estimates.Part own;
    private final ReverseAccess access;
    private final ElementGains element;
    private final Job run;
    private final long listBudget;
    private long listBytes;
    private long credit;

    /** Room for a list that is being found. */
    private int[] spareItems;

    private long[] spareKeys;

    /** The list of the sample in hand: its own arrays, or the spare ones. */
    private int[] items;

    private long[] keys;

    private int instance;
    private int node;
    private long keyToBeat;
    private double randomRank;
    private double threshold;

    /** An entry is sampled from this gain up. */
    private double sampledGain;

    /** @param listBudget the bytes of lists that this editor may keep; it drops the others after use */
    SampleEditor(Objective objective, Estimates estimates, int worker, long listBudget, Job run) {
        this.estimates = estimates;
        this.own = estimates.of(worker);
        this.access = objective.oracle().newReverseAccess(run);
        this.element = new ElementGains(objective);
        this.run = run;
        this.listBudget = listBudget;
        this.spareItems = run.ints(1);
        this.spareKeys = run.longs(1);
        this.items = spareItems;
        this.keys = spareKeys;
    }

    SampleEditor at(int instance, int node, BestKeys seeds, double randomRank, double threshold) {
        this.instance = instance;
        this.node = node;
        this.keyToBeat = seeds.keyToBeat(node);
        this.randomRank = randomRank;
        this.threshold = threshold;
        this.sampledGain = randomRank * threshold;
        element.at(instance, node, seeds);
        return this;
    }

    /** The highest τ at which an item of this utility would be sampled. */
    double priority(double utility) {
        return element.gainOfUtility(utility) / randomRank;
    }

    /** Takes the sample's list in hand. Returns true if that took a search, which then stands at the list's end. */
    private boolean load(InvertedSample sample) {
        if (sample.items != null && sample.keys != null) {
            items = sample.items;
            keys = sample.keys;
            return false;
        }
        useSpare(sample.size);
        access.start(instance, node, keyToBeat);
        for (int at = 0; at < sample.size && access.next(); at++) {
            items[at] = access.node();
            keys[at] = access.key();
        }
        return true;
    }

    private void useSpare(int size) {
        spareItems = run.grow(spareItems, size);
        spareKeys = run.grow(spareKeys, size);
        items = spareItems;
        keys = spareKeys;
    }

    /** After τ fell: moves entries up, and resumes the search if no waiting entry is left to hold it. */
    void moveUp(InvertedSample sample) {
        boolean searching = load(sample);
        for (; sample.firstSmall < sample.firstWaiting; sample.firstSmall++) {
            double gain = element.gain(keys[sample.firstSmall]);
            if (gain < threshold) {
                break;
            }
            changeSmall(items[sample.firstSmall], -1);
            changeCertain(items[sample.firstSmall], gain, 1);
        }
        if (admitUpTo(sample, sample.size) && !sample.finished) {
            resume(sample, searching);
        }
        store(sample);
    }

    /** Moves waiting entries up, as far as {@code end}, and returns whether all of those gain enough. */
    private boolean admitUpTo(InvertedSample sample, int end) {
        for (; sample.firstWaiting < end; sample.firstWaiting++) {
            double gain = element.gain(keys[sample.firstWaiting]);
            if (gain >= threshold) {
                changeCertain(items[sample.firstWaiting], gain, 1);
                sample.firstSmall++;
            } else if (gain >= sampledGain) {
                changeSmall(items[sample.firstWaiting], 1);
            } else {
                return false;
            }
        }
        return true;
    }

    private void resume(InvertedSample sample, boolean searching) {
        if (!searching) {
            int[] ownItems = items;
            long[] ownKeys = keys;
            access.start(instance, node, keyToBeat);
            access.resumeAfter(ownItems, ownKeys, sample.size);
            useSpare(sample.size);
            System.arraycopy(ownItems, 0, items, 0, sample.size);
            System.arraycopy(ownKeys, 0, keys, 0, sample.size);
        }
        do {
            if (!access.next() || element.gain(access.key()) == 0) {
                sample.finished = true;
                return;
            }
            if (sample.size == items.length) {
                useSpare(sample.size + 1);
            }
            items[sample.size] = access.node();
            keys[sample.size++] = access.key();
        } while (admitUpTo(sample, sample.size));
    }

    /** Before a seed with this key joins the element: moves entries down, and forgets those that can gain no more. */
    void moveDown(InvertedSample sample, long seedKey) {
        load(sample);
        int wereSampled = sample.firstWaiting;
        int wereCertain = sample.firstSmall;
        for (int at = 0; at < wereCertain; at++) {
            changeCertain(items[at], element.gain(keys[at]), -1);
        }
        element.assume(seedKey);
        sample.firstSmall = 0;
        sample.firstWaiting = 0;
        if (admitUpTo(sample, wereCertain)) {
            // Small gains that stay sampled count as τ as before, so only the tail that drops out is touched.
            sample.firstWaiting = firstBelow(wereCertain, wereSampled, sampledGain);
        }
        for (int at = Math.max(wereCertain, sample.firstWaiting); at < wereSampled; at++) {
            changeSmall(items[at], -1);
        }
        int stillGaining = firstBelow(sample.firstWaiting, sample.size, Double.MIN_VALUE);
        sample.finished |= stillGaining < sample.size;
        sample.size = stillGaining;
        store(sample);
    }

    /** The sign is 1 to add the gain, and -1 to take it out. */
    private void changeCertain(int item, double gain, int sign) {
        own.units[item] += sign * estimates.unitsOf(gain);
        own.entries += sign;
    }

    private void changeSmall(int item, int sign) {
        own.smallGains[item] += sign;
        own.entries += sign;
    }

    private int firstBelow(int from, int to, double gain) {
        return Bisection.first(from, to, at -> element.gain(keys[at]) < gain);
    }

    private void store(InvertedSample sample) {
        assert sample.firstSmall <= sample.firstWaiting && sample.firstWaiting <= sample.size
                : "the three parts overlap";
        double toCertain = sample.firstSmall < sample.size ? element.gain(keys[sample.firstSmall]) : 0;
        double toSmall = sample.firstWaiting < sample.size ? element.gain(keys[sample.firstWaiting]) / randomRank : 0;
        sample.wakeAt = Math.max(toCertain, toSmall);
        if (sample.items != null && sample.items.length == sample.size) {
            return;
        }
        dropList(sample);
        long bytes = InvertedSample.listBytes(sample.size);
        if (sample.firstWaiting > 0 && listBytes + bytes <= listBudget) {
            listBytes += bytes;
            charge(bytes);
            sample.items = Arrays.copyOf(items, sample.size);
            sample.keys = Arrays.copyOf(keys, sample.size);
        }
    }

    private void dropList(InvertedSample sample) {
        if (sample.items != null) {
            long bytes = InvertedSample.listBytes(sample.items.length);
            listBytes -= bytes;
            charge(-bytes);
            sample.items = null;
            sample.keys = null;
        }
    }

    void charge(long bytes) {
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
