package io.influence.block.cascade;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress;
import io.influence.runtime.math.Shuffle;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Draws the cascades of one sample. Outbreaks are numbered, and a number decides the instance and, if it is unknown, the source. */
final class Drawing {
    /** The search for outbreaks that take a rare route ends after this many tosses. It then finds routes down to a chance of about 1e-5. */
    private static final long MOST_TOSSES = 4_000_000;

    /** It must have found this many, or the chance of taking a rare route is not known well enough to weigh them. */
    private static final int FEWEST_HITS = 16;

    private final BlockProblem problem;
    private final Instances instances;
    private final BlockProblem.SpreadOrigin origin;
    private final BitSet gone = new BitSet();
    private final PerWorker<Drawer> drawers;
    private final Job run;

    /** Possible sources take turns in this random order, so that each has its share of the cascades. Empty if sources are known. */
    private final int[] turns;

    Drawing(
            BlockProblem problem,
            Items items,
            Instances instances,
            BlockProblem.SpreadOrigin origin,
            IntList goneItems,
            Job run) {
        this.problem = problem;
        this.instances = instances;
        this.origin = origin;
        this.run = run;
        goneItems.forEach((int item) -> gone.set(item));
        IntList nodes = origin.nodes();
        turns = origin.known() ? new int[0] : Shuffle.of(nodes.toArray(run.ints(nodes.size())), instances.seed(0));
        drawers = new PerWorker<>(run, () -> {
            if (!problem.isDated()) {
                return new PlainDrawer(instances, items, run);
            }
            return problem.graph().out().has(Column.EXPIRY)
                    ? new WindowDrawer(instances, items, run)
                    : new WaitingDrawer(instances, items, run);
        });
    }

    CascadeSample.Drawn draw(Purpose purpose, Job owner) {
        CascadeQuota quota = quota(purpose);
        List<KeptCascade> cascades = draw(quota, number -> number, owner);
        boolean all = !instances.isRandom() && cascades.size() == (long) instances.count() * origin.ways();
        CascadeSample.Extent extent = all
                ? CascadeSample.Extent.EXHAUSTIVE
                : cascades.size() < quota.most() ? CascadeSample.Extent.THIN : CascadeSample.Extent.FULL;
        return new CascadeSample.Drawn(cascades, extent, cascades.size(), 0);
    }

    /** The one cascade of known sources in this instance. */
    CascadeSample.Drawn drawInstance(int instance, Job owner) {
        KeptCascade cascade = drawers.get(0).draw(origin.nodes(), instances.code(instance), gone, owner);
        return new CascadeSample.Drawn(List.of(cascade), CascadeSample.Extent.EXHAUSTIVE, 1, 0);
    }

    private CascadeQuota quota(Purpose purpose) {
        boolean endless = instances.isRandom() && problem.adaptive();
        return CascadeQuota.of(
                purpose,
                origin.ways(),
                instances.count(),
                endless,
                CascadeQuota.times(origin.known(), problem.refine()));
    }

    private List<KeptCascade> draw(CascadeQuota quota, IntUnaryOperator numbers, Job owner) {
        List<KeptCascade> cascades = new ArrayList<>();
        long size = 0;
        long tosses = 0;
        while (!quota.isFilledBy(cascades.size(), size, tosses)) {
            int first = cascades.size();
            KeptCascade[] batch = new KeptCascade[Math.min(quota.most() - first, Math.max(2, first / 8))];
            run.forEachRange(batch.length, 1, (worker, from, to) -> {
                for (int at = from; at < to; at++) {
                    int number = numbers.applyAsInt(first + at);
                    IntList sources = turns.length == 0 ? origin.nodes() : IntList.of(turns[number % turns.length]);
                    batch[at] = drawers.get(worker).draw(sources, instances.code(instanceOf(number)), gone, owner);
                }
            });
            for (KeptCascade cascade : batch) {
                cascades.add(cascade);
                size += cascade.size();
                tosses += cascade.tosses();
            }
            run.report(Progress.Phase.DRAWING_CASCADES, cascades.size(), quota.most());
        }
        return cascades;
    }

    /** Given instances take turns as sources do. They shift by one whenever all sources have had a turn, so that no pair repeats. */
    private int instanceOf(int number) {
        return instances.isRandom() ? number : (number / origin.ways() + number % origin.ways()) % instances.count();
    }

    /**
     * Stratified sampling. Tossing only the routes' arcs is quick, so it looks through very many outbreaks for those in which a route
     * works. It draws some of them, and weighs them by how rare they were. The usual cascades then stand for all the others.
     */
    CascadeSample.Drawn withRareRoutes(
            CascadeSample.Drawn usual, List<RareRoutes.Route> routes, Purpose purpose, Job owner) {
        ArcFilter filter = instances.arcs(Direction.FORWARD).filter();
        Pacer pacer = new Pacer(run);
        List<KeptCascade> common = new ArrayList<>();
        IntList hits = new IntArrayList();
        int tried = 0;
        for (; tried < usual.common() || pacer.arcs() < MOST_TOSSES; tried++) {
            if (anyWorks(routes, tried, filter, pacer)) {
                hits.add(tried);
            } else if (tried < usual.common()) {
                common.add(usual.cascades().get(tried));
            }
        }
        if (hits.size() < FEWEST_HITS || common.size() < 2) {
            return usual;
        }
        int most = Math.min(hits.size(), Math.max(2, common.size() / 2));
        List<KeptCascade> rare =
                draw(new CascadeQuota(/* least= */ 2, most, quota(purpose).size() / 2), hits::getInt, owner);
        double chance = (double) hits.size() / tried;
        double count = common.size() + rare.size();
        List<KeptCascade> all = new ArrayList<>();
        common.forEach(cascade -> all.add(cascade.times((1 - chance) * count / common.size())));
        rare.forEach(cascade -> all.add(cascade.times(chance * count / rare.size())));
        return new CascadeSample.Drawn(all, usual.extent(), common.size(), 1 / Math.sqrt(hits.size()));
    }

    private boolean anyWorks(List<RareRoutes.Route> routes, int number, ArcFilter filter, Pacer pacer) {
        int code = instances.code(number);
        for (RareRoutes.Route route : routes) {
            boolean works = turns.length == 0 || turns[number % turns.length] == route.source();
            int step = 0;
            for (; works && step < route.steps().size(); step += 2) {
                works = filter.keeps(route.steps().getInt(step), route.steps().getInt(step + 1), code);
            }
            pacer.expanded(step / 2);
            if (works) {
                return true;
            }
        }
        return false;
    }
}
