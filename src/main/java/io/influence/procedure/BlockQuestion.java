package io.influence.procedure;

import io.influence.block.BlockResult;
import io.influence.block.Blocker;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.config.BlockSpec;
import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.greedy.Selection;
import io.influence.projection.GraphSpec;
import io.influence.projection.NumberProperty;
import io.influence.projection.nodes.NodeFinder;
import io.influence.projection.source.Source;
import io.influence.projection.warnings.Starters;
import io.influence.runtime.InfluenceException;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Puts a call's config to the {@link Blocker}, and warns of an answer that is probably to another question. */
record BlockQuestion(Call call, Snapshot snapshot, BlockSpec spec) {
    BlockQuestion(Call call, Snapshot snapshot) {
        this(call, snapshot, Objects.requireNonNull(call.config().block()));
    }

    BlockResult answer() {
        Config config = call.config();
        IntList sources = call.nodesOf(spec.sourceKey(), snapshot.projector());
        call.warnAbout(snapshot, Starters.SOURCES, sources);
        Goal goal = new Goal(
                spec.budget().orElse(Goal.NO_BUDGET), spec.maxInfluence().orElse(Goal.NO_TARGET));
        BlockResult result = Blocker.solve(
                new BlockProblem(
                        snapshot.rest().graph(),
                        snapshot.rest().model(),
                        new BlockProblem.SpreadOrigin(sources, spec.knownSources()),
                        spec.removesLinks() ? links() : nodes(),
                        goal,
                        config.tuning().adaptive(),
                        config.tuning().refine()),
                call.run());
        if (result.before() == 0) {
            call.figures().ifUnlucky(snapshot.engine(), sources);
        }
        call.warn(
                result.facts().stream().map(fact -> warning(fact, result, goal)).toList());
        if (spec.targets() == BlockSpec.Targets.OVERLOOKED) {
            warnOfRemovedTargets(result);
        }
        return result;
    }

    private void warnOfRemovedTargets(BlockResult result) {
        BitSet targets = NodeFinder.asSet(call.nodesOf(Key.TARGETS, snapshot.projector()));
        result.rows().stream()
                .filter(row -> targets.get(row.node()))
                .findFirst()
                .ifPresent(row -> call.warn(List.of("The plan removes the target "
                        + snapshot.rest().graph().nodes().name(row.node())
                        + " itself. To cut the paths to the targets instead, give `spareTargets: true`."
                        + " If targets may go, say so with `spareTargets: false`.")));
    }

    private BlockProblem.Removal nodes() {
        Selection selection = snapshot.selection();
        boolean priced = call.config().graph().properties().cost() != null;
        return new BlockProblem.Removal(
                BlockProblem.ItemKind.NODES,
                selection.candidates()::get,
                priced ? selection.constraints()::cost : null);
    }

    private BlockProblem.Removal links() {
        Graph graph = snapshot.rest().graph();
        GraphSpec graphSpec = call.config().graph();
        IntPredicate allowed = arc -> true;
        if (graph.out().has(Column.REMOVABLE)) {
            double[] flags = graph.out().column(Column.REMOVABLE);
            allowed = arc -> flags[arc] == 1;
        }
        return new BlockProblem.Removal(
                linkKind(graphSpec),
                allowed,
                graph.out().has(Column.COST)
                        ? linkCosts(
                                graph,
                                Objects.requireNonNull(graphSpec.properties().linkCost()))
                        : null);
    }

    private BlockProblem.ItemKind linkKind(GraphSpec graph) {
        Source.Undirected stored = snapshot.projector().undirectedTypes();
        if (graph.orientation() == GraphSpec.Orientation.UNDIRECTED || stored == Source.Undirected.ALL) {
            return BlockProblem.ItemKind.MIRRORED_LINKS;
        }
        if (stored == Source.Undirected.SOME) {
            call.warn(List.of(
                    "Only some of the GDS graph's types are undirected, so each direction is a link of its own, and is"
                            + " paid for. Give `orientation: 'UNDIRECTED'`, or choose types of one kind with "
                            + Key.RELATIONSHIP_TYPES + "."));
        }
        return BlockProblem.ItemKind.LINKS;
    }

    private static IntToDoubleFunction linkCosts(Graph graph, NumberProperty property) {
        Adjacency out = graph.out();
        double[] costs = out.column(Column.COST);
        return arc -> {
            if (costs[arc] == NumberProperty.MISSING) {
                throw new InfluenceException(
                        "A relationship of the node " + graph.nodes().name(out.neighbors()[arc])
                                + " may be removed, but has no property `" + property.name() + "`, which "
                                + Key.COST_PROPERTY + " names. Set it, or give " + Key.DEFAULT_COST + ".");
            }
            return costs[arc];
        };
    }

    private String warning(BlockResult.Fact fact, BlockResult result, Goal goal) {
        String limits = spec.removesLinks()
                ? Key.REMOVABLE_PROPERTY + " and costs of Infinity"
                : Key.CANDIDATES + ", " + Key.SPARE_TARGETS + " and costs of Infinity";
        return switch (fact) {
            case NOTHING_REMOVABLE ->
                "Nothing may be removed. Check " + limits
                        + (spec.removesLinks()
                                ? ": a link may go only if all its relationships may."
                                : ". Sources and blocked nodes are never removed.");
            case NOTHING_AFFORDABLE ->
                "The " + Key.BUDGET + " of " + goal.budget()
                        + " buys nothing: all that may be removed costs more. Raise it.";
            case TARGET_MISSED ->
                String.format(
                        Locale.ROOT,
                        "The target was not reached: an influence of %.6g remains. Raise %s, or loosen what limits the plan: %s, %s.",
                        result.influence(),
                        Key.MAX_INFLUENCE,
                        Key.BUDGET,
                        limits);
            case UNSTOPPABLE ->
                "No plan can meet " + Key.MAX_INFLUENCE
                        + ": the spread gets to nodes that count by paths on which nothing may be"
                        + " removed. Check " + limits
                        + (spec.removesLinks() ? "." : ", or cut those paths with `remove: 'links'`.");
            case NOTHING_PREVENTED ->
                "The plan prevents nothing that can be measured. Raise " + Key.BUDGET
                        + ", since routes that back each other up must all"
                        + " be closed, or check " + limits + "."
                        + (result.standardError() > 0
                                ? " To measure rarer outbreaks, raise " + Key.MONTE_CARLO_SIMULATIONS + "."
                                : "");
            case SOURCES_EXCEED_TARGET ->
                "The sources count too, and those that cannot be removed are worth more than " + Key.MAX_INFLUENCE
                        + " by themselves. Raise it, or leave them out of " + Key.TARGETS + ".";
        };
    }
}
