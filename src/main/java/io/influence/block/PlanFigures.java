package io.influence.block;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Turns a plan and its profile into a {@link BlockResult}, whose rows are charged to the owner. */
record PlanFigures(BlockProblem problem, Job owner) {
    private static final int BYTES_PER_ROW = 80;

    /** {@code least} measures what remains once all items are removed. It is asked only if the target is missed. */
    BlockResult of(Items items, IntList plan, Judge.PlanProfile profile, DoubleSupplier least) {
        owner.reserveArray(plan.size(), BYTES_PER_ROW);
        List<BlockResult.Row> rows = new ArrayList<>(plan.size());
        double[] influence = profile.influence();
        // Added in decimals, as people do.
        BigDecimal total = BigDecimal.ZERO;
        for (int place = 0; place < plan.size(); place++) {
            owner.checkAt(place);
            int item = plan.getInt(place);
            total = total.add(BigDecimal.valueOf(items.cost(item)));
            boolean link = items.areLinks();
            // A graph that looks back in time has its arcs turned round.
            boolean turned = problem.graph().timing().backward();
            int tail = link ? items.tail(item) : BlockResult.NO_NODE;
            int head = link ? items.head(item) : BlockResult.NO_NODE;
            rows.add(new BlockResult.Row(
                    link ? BlockResult.NO_NODE : items.head(item),
                    turned ? head : tail,
                    turned ? tail : head,
                    influence[place] - influence[place + 1],
                    influence[place + 1],
                    profile.errors()[place + 1],
                    items.cost(item),
                    total.doubleValue()));
        }
        assert total.doubleValue() <= problem.goal().budget() * (1 + 1e-9) : "a plan is within the budget";
        return new BlockResult(
                Collections.unmodifiableList(rows),
                influence[0],
                profile.remaining(),
                profile.errors()[plan.size()],
                total.doubleValue(),
                facts(items, profile, least));
    }

    private Set<BlockResult.Fact> facts(Items items, Judge.PlanProfile profile, DoubleSupplier least) {
        double remaining = profile.remaining();
        Graph graph = problem.graph();
        Goal goal = problem.goal();
        IntList sources = problem.origin().nodes();
        Set<BlockResult.Fact> facts = EnumSet.noneOf(BlockResult.Fact.class);
        // A budget of 0 only asks for the figures.
        boolean wanted = goal.budget() > 0 && !goal.isMetBy(remaining);
        if (wanted && IntStream.range(0, items.count()).noneMatch(item -> goal.affords(items.cost(item)))) {
            facts.add(items.count() == 0 ? BlockResult.Fact.NOTHING_REMOVABLE : BlockResult.Fact.NOTHING_AFFORDABLE);
        }
        if (goal.hasTarget() && !goal.isMetBy(remaining)) {
            facts.add(BlockResult.Fact.TARGET_MISSED);
            double fixed = sources.intStream()
                    .filter(source -> items.ofNode(source) == Items.NONE)
                    .mapToDouble(graph.nodes()::weight)
                    .sum();
            if (!goal.isMetBy(fixed / problem.origin().ways())) {
                facts.add(BlockResult.Fact.SOURCES_EXCEED_TARGET);
            } else if (items.count() > 0 && !goal.isMetBy(least.getAsDouble())) {
                facts.add(BlockResult.Fact.UNSTOPPABLE);
            }
        }
        if (wanted && facts.isEmpty() && remaining > 0 && remaining == profile.influence()[0]) {
            facts.add(BlockResult.Fact.NOTHING_PREVENTED);
        }
        return Collections.unmodifiableSet(facts);
    }
}
