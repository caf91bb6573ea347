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
 * What removing each item would prevent in a {@link Sample}, on top of those that are removed. It keeps a {@link DominatorTree} for
 * each cascade, and after a change redoes only those that hold the item.
 */
public final class Gains {

    /** Keeps what a single cascade shows in order, below all that is better supported. */
    private static final double TIE_BREAK = 1e-7;

    private final Sample sample;
    private final Job run;
    private final PerWorker<DominatorTree.Builder> builders;
    private final DominatorTree[] trees;
    private final DominatorTree.Listener listener = this::change;
    private final boolean[] removed;

    /** By item, over the entries that prevent anything: their sum, that of their squares, and their number. */
    private final double[] sums;

    private final double[] squares;
    private final int[] support;

    /** The cascades that hold each item, in compressed sparse rows. */
    private final int[] offsets;

    private final int[] holders;
    private final Marks stale;
    private final Marks risen;
    private double reached;

    public Gains(Sample sample, int items, boolean dated, Job run) {
        this.sample = sample;
        this.run = run;
        builders = new PerWorker<>(run, () -> dated ? new LabelDominators(run) : new LengauerTarjan(run));
        run.reserve(items + (long) sample.count() * DominatorTree.OVERHEAD_BYTES);
        removed = new boolean[items];
        trees = new DominatorTree[sample.count()];
        Arrays.setAll(trees, index -> new DominatorTree(run));
        sums = run.doubles(items);
        squares = run.doubles(items);
        support = run.ints(items);
        stale = new Marks(trees.length, run);
        risen = new Marks(items, run);
        offsets = run.ints(items + 1);
        forEachHolder((item, index) -> offsets[item]++);
        for (int item = 0; item < items; item++) {
            offsets[item + 1] = Limits.arcs((long) offsets[item + 1] + offsets[item]);
        }
        holders = run.ints(offsets[items]);
        forEachHolder((item, index) -> holders[--offsets[item]] = index);
        IntStream.range(0, trees.length).forEach(stale::add);
    }

    private interface Holding {
        void accept(int item, int cascade);
    }

    private void forEachHolder(Holding action) {
        int[] lastHolder = support;
        for (int index = 0; index < trees.length; index++) {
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
        return builders.sum(DominatorTree.Builder::work);
    }

    /** The mean that is reached. While trees are stale it may be too high. */
    public double influence() {
        return reached / trees.length;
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

    /** Leaves the trees stale. */
    public void setRemoved(int item, boolean gone) {
        if (removed[item] != gone) {
            removed[item] = gone;
            for (int at = offsets[item]; at < offsets[item + 1]; at++) {
                stale.add(holders[at]);
            }
        }
    }

    /** Takes a removed item out of the trees as they are. */
    public void cut(int item) {
        for (int at = offsets[item]; at < offsets[item + 1]; at++) {
            run.check();
            DominatorTree tree = trees[holders[at]];
            reached -= tree.reached();
            tree.cut(item, listener);
            reached += tree.reached();
        }
    }

    public boolean isStale() {
        return stale.size() > 0;
    }

    /** Builds the stale trees anew. */
    public void refresh() {
        tellStale(false);
        run.forEachRange(stale.size(), 1, (worker, from, to) -> {
            for (int at = from; at < to; at++) {
                builders.get(worker).build(sample.cascade(stale.get(at)), removed, trees[stale.get(at)]);
            }
        });
        tellStale(true);
        stale.clear();
    }

    /** Shows each item whose gain may have risen since the last call. */
    public void drainRisen(IntConsumer action) {
        for (int at = 0; at < risen.size(); at++) {
            run.checkAt(at);
            action.accept(risen.get(at));
        }
        risen.clear();
    }

    private void tellStale(boolean coming) {
        for (int at = 0; at < stale.size(); at++) {
            run.checkAt(at);
            DominatorTree tree = trees[stale.get(at)];
            tree.tell(listener, coming);
            reached += coming ? tree.reached() : -tree.reached();
        }
    }

    private void change(int item, double before, double after) {
        support[item] += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
        assert support[item] >= 0 : "only what was added is taken out";
        // Starting afresh drops what rounding has left behind.
        boolean any = support[item] > 0;
        sums[item] = any ? sums[item] + (after - before) : 0;
        squares[item] = any ? squares[item] + (after * after - before * before) : 0;
        risen.add(item);
    }
}
