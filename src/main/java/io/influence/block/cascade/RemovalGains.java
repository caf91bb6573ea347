package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * What removing each item would prevent in a {@link CascadeSample}, on top of those that are removed. It keeps the {@link Savings} of
 * each cascade. A change makes those <em>stale</em> that hold the item, and a refresh finds only those anew.
 */
public final class RemovalGains {

    /** Keeps what a single cascade shows in order, below all that is better supported. */
    private static final double TIE_BREAK = 1e-7;

    private final CascadeSample sample;
    private final Job run;
    private final PerWorker<Savings.Finder> finders;
    private final Savings[] savings;

    private final boolean[] removed;

    /** By item, over the entries that prevent anything: their sum, that of their squares, and their number. */
    private final double[] sums;

    private final double[] squares;
    private final int[] support;

    /** The cascades that hold each item, in compressed sparse rows. */
    private final int[] offsets;

    private final int[] holders;
    private final Marks stale;
    private final Marks changed;
    private double reached;

    public RemovalGains(CascadeSample sample, int items, boolean dated, Job run) {
        this.sample = sample;
        this.run = run;
        finders = new PerWorker<>(run, () -> dated ? new LabelDominators(run) : new LengauerTarjan(run));
        run.reserve(items + (long) sample.count() * Savings.OVERHEAD_BYTES);
        removed = new boolean[items];
        savings = new Savings[sample.count()];
        Arrays.setAll(savings, index -> new Savings(run));
        sums = run.doubles(items);
        squares = run.doubles(items);
        support = run.ints(items);
        stale = new Marks(savings.length, run);
        changed = new Marks(items, run);
        offsets = run.ints(items + 1);
        forEachHolder((item, index) -> offsets[item]++);
        for (int item = 0; item < items; item++) {
            offsets[item + 1] = Limits.arcs((long) offsets[item + 1] + offsets[item]);
        }
        holders = run.ints(offsets[items]);
        forEachHolder((item, index) -> holders[--offsets[item]] = index);
        IntStream.range(0, savings.length).forEach(stale::add);
    }

    private interface Holding {
        void accept(int item, int cascade);
    }

    private void forEachHolder(Holding action) {
        int[] lastHolder = support;
        for (int index = 0; index < savings.length; index++) {
            run.check();
            for (int item : sample.cascade(index).labels()) {
                if (item != Items.NONE && lastHolder[item] != index + 1) {
                    lastHolder[item] = index + 1;
                    action.accept(item, index);
                }
            }
        }
        Arrays.fill(lastHolder, 0);
    }

    public long work() {
        return finders.sum(Savings.Finder::work);
    }

    /** The mean that is reached. It is that of the last refresh. */
    public double influence() {
        return reached / savings.length;
    }

    /**
     * A lower confidence bound on the item's summed gain. Without it, a few large cascades would each have their own source removed,
     * which stops them and no other.
     */
    public double gain(int item) {
        if (support[item] == 0 || removed[item]) {
            return 0;
        }
        double doubt = sample.isExhaustive() ? 0 : Math.sqrt(Math.max(0, squares[item]));
        return Math.max(0, Math.max(sums[item] - doubt, TIE_BREAK * sums[item]));
    }

    /** The other gains follow only at the next refresh. */
    public void setRemoved(int item, boolean gone) {
        if (removed[item] != gone) {
            removed[item] = gone;
            for (int at = offsets[item]; at < offsets[item + 1]; at++) {
                stale.add(holders[at]);
            }
        }
    }

    public boolean isStale() {
        return stale.size() > 0;
    }

    public void refresh() {
        countStale(-1);
        run.forEachRange(stale.size(), 1, (worker, from, to) -> {
            for (int at = from; at < to; at++) {
                finders.get(worker).find(sample.cascade(stale.get(at)), removed, savings[stale.get(at)]);
            }
        });
        countStale(1);
        stale.clear();
    }

    /** Shows each item whose gain may have changed since the last call. */
    public void drainChanged(IntConsumer action) {
        for (int at = 0; at < changed.size(); at++) {
            run.checkAt(at);
            action.accept(changed.get(at));
        }
        changed.clear();
    }

    /** Adds the stale cascades' savings to the sums with a sign of 1, or takes them out with -1. */
    private void countStale(int sign) {
        for (int at = 0; at < stale.size(); at++) {
            run.checkAt(at);
            Savings own = savings[stale.get(at)];
            reached += sign * own.reached();
            for (int entry = 0; entry < own.size(); entry++) {
                run.checkAt(entry);
                int item = own.item(entry);
                support[item] += sign;
                // Starting afresh drops what rounding has left behind.
                boolean any = support[item] > 0;
                sums[item] = any ? sums[item] + sign * own.saved(entry) : 0;
                squares[item] = any ? squares[item] + sign * own.saved(entry) * own.saved(entry) : 0;
                changed.add(item);
            }
        }
    }
}
