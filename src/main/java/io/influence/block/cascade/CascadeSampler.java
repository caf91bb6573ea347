package io.influence.block.cascade;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws the {@link CascadeSample}s of a problem. Small cascades are many, and large ones few. */
public final class CascadeSampler {
    /** The numbers of two of {@link Instances#extremes}. */
    private static final int CERTAIN = 0;

    private static final int POSSIBLE = 1;

    /** A route is rare if a sample is expected to show it fewer times than this. A gain that was seen less often is mostly doubt. */
    private static final double SEEN_ENOUGH = 10;

    /** A rare route is sought out if it adds at least this share to the influence. Less is within the error of a thin sample. */
    private static final double LEAST_PRIZE = 0.05;

    private final BlockProblem problem;
    private final Items items;
    private final Job run;

    /** By item, its place in the plan that is being judged. All samples share it, and leave it all 0. */
    private final int[] ranks;

    /** They are found with the first sample, and serve all. */
    private @Nullable List<RareRoutes.Route> rareRoutes;

    public CascadeSampler(BlockProblem problem, Items items, Job run) {
        this.problem = problem;
        this.items = items;
        this.run = run;
        this.ranks = run.ints(items.count());
    }

    /** Samples of different purposes are independent. */
    public CascadeSample draw(Purpose purpose, Job owner) {
        return draw(purpose, IntList.of(), owner);
    }

    /** The outbreaks that remain once these items are gone. */
    public CascadeSample draw(Purpose purpose, IntList gone, Job owner) {
        try (Job scratch = run.scope()) {
            Instances instances = new Instances(problem.graph(), problem.model(), purpose, scratch);
            Drawing drawing = new Drawing(problem, items, instances, problem.origin(), gone, scratch);
            CascadeSample.Drawn drawn = drawing.draw(purpose, owner);
            if (instances.isRandom()
                    && problem.adaptive()
                    && problem.model().diffusion() == InstanceModel.Diffusion.INDEPENDENT_CASCADE) {
                if (rareRoutes == null && gone.isEmpty()) {
                    rareRoutes = rareRoutes(instances, drawn.cascades());
                }
                drawn = rareRoutes == null || rareRoutes.isEmpty()
                        ? drawn
                        : drawing.withRareRoutes(drawn, rareRoutes, purpose, owner);
            }
            return new CascadeSample(problem.graph(), drawn, ranks, run);
        }
    }

    /** The largest cascade is left out of the mean, since it may be one that took such a route by luck. */
    private List<RareRoutes.Route> rareRoutes(Instances instances, List<KeptCascade> cascades) {
        DoubleSummaryStatistics weights =
                cascades.stream().mapToDouble(KeptCascade::weight).summaryStatistics();
        double usual = (weights.getSum() - weights.getMax()) / Math.max(1, cascades.size() - 1);
        ArcFilter filter = instances.arcs(Direction.FORWARD).filter();
        return RareRoutes.find(
                problem, items, filter, IntList.of(), SEEN_ENOUGH / cascades.size(), LEAST_PRIZE * usual, run);
    }

    /** The most influence that the plan leaves behind one path that is less likely than {@code rare}, if that is more than {@code least}. */
    public double rarePrize(IntList plan, double rare, double least) {
        try (Job scratch = run.scope()) {
            ArcFilter filter = new Instances(problem.graph(), problem.model(), Purpose.VALIDATION, scratch)
                    .arcs(Direction.FORWARD)
                    .filter();
            List<RareRoutes.Route> routes = RareRoutes.find(problem, items, filter, plan, rare, least, scratch);
            return routes.isEmpty() ? 0 : routes.get(0).prize();
        }
    }

    /** All sources, or all possible ones, at once, in the one instance that has every arc that any random instance may have. */
    public CascadeSample worstCase(Job owner) {
        return extreme(POSSIBLE, owner);
    }

    /** The same sources, in the one instance that has only the arcs that all random instances have. */
    public CascadeSample bestCase(Job owner) {
        return extreme(CERTAIN, owner);
    }

    /** Instances that are not random stay as they are. */
    private CascadeSample extreme(int instance, Job owner) {
        try (Job scratch = run.scope()) {
            Instances instances = new Instances(problem.graph(), problem.model(), Purpose.SELECTION, scratch);
            BlockProblem.SpreadOrigin all =
                    BlockProblem.SpreadOrigin.sources(problem.origin().nodes());
            Drawing drawing = new Drawing(
                    problem,
                    items,
                    instances.isRandom() ? instances.extremes() : instances,
                    all,
                    IntList.of(),
                    scratch);
            CascadeSample.Drawn drawn = instances.isRandom()
                    ? drawing.drawInstance(instance, owner)
                    : drawing.draw(Purpose.SELECTION, owner);
            return new CascadeSample(problem.graph(), drawn, ranks, run);
        }
    }
}
