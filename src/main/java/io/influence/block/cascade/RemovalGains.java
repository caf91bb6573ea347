package io.influence.block.cascade;

import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import it.unimi.dsi.fastutil.ints.IntList;

/** What removing each item would prevent in a {@link CascadeSample}, on top of a plan: the sum of its {@link Savings} in the cascades. */
public final class RemovalGains {
    /** Keeps what a single cascade shows in order, below all that is better supported. */
    private static final double TIE_BREAK = 1e-7;

    private final CascadeSample sample;
    private final Job run;
    private final PerWorker<Savings.Finder> finders;
    private final Marks removed;

    /** By item, the sum of its savings, and that of their squares. */
    private final double[] sums;

    private final double[] squares;
    private final Marks useful;

    public RemovalGains(CascadeSample sample, int items, boolean dated, Job run) {
        this.sample = sample;
        this.run = run;
        finders = new PerWorker<>(run, () -> dated ? new LabelDominators(run) : new LengauerTarjan(run));
        removed = new Marks(items, run);
        sums = run.doubles(items);
        squares = run.doubles(items);
        useful = new Marks(items, run);
    }

    public long work() {
        return finders.sum(Savings.Finder::work);
    }

    /** Makes the gains those on top of this plan, and returns the influence that it leaves. */
    public double measure(IntList plan) {
        removed.clear();
        plan.forEach(removed::add);
        useful.clear();
        try (Job scratch = run.scope()) {
            Savings[] all = new Savings[sample.count()];
            run.forEachRange(all.length, 1, (worker, from, to) -> {
                for (int at = from; at < to; at++) {
                    all[at] = finders.get(worker).find(sample.cascade(at), removed, scratch);
                }
            });
            // They are added in order, so that threads cannot change a sum.
            double reached = 0;
            for (Savings savings : all) {
                reached += savings.reached();
                add(savings);
            }
            return reached / all.length;
        }
    }

    private void add(Savings savings) {
        for (int at = 0; at < savings.items().length; at++) {
            run.checkAt(at);
            int item = savings.items()[at];
            double saved = savings.saved()[at];
            sums[item] = (useful.has(item) ? sums[item] : 0) + saved;
            squares[item] = (useful.has(item) ? squares[item] : 0) + saved * saved;
            useful.add(item);
        }
    }

    /** The items that have any gain. */
    public Marks useful() {
        return useful;
    }

    /**
     * A lower confidence bound on the item's summed gain. Without it, a few large cascades would each have their own source removed,
     * which stops them and no other.
     */
    public double gain(int item) {
        if (!useful.has(item)) {
            return 0;
        }
        double doubt = sample.isExhaustive() ? 0 : Math.sqrt(squares[item]);
        return Math.max(sums[item] - doubt, TIE_BREAK * sums[item]);
    }
}
