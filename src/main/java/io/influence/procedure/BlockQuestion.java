package io.influence.procedure;

import io.influence.block.Blocker;
import io.influence.block.Result;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Problem;
import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.greedy.Selection;
import io.influence.projection.GraphSpec;
import io.influence.projection.NumberProperty;
import io.influence.projection.warnings.Starters;
import io.influence.runtime.InfluenceException;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Puts a call's config to the {@link Blocker}, and warns of an answer that is probably to another question. */
record BlockQuestion(Call call, Snapshot snapshot) {
    Result answer() {
        Config config = call.config();
        boolean known = config.values().containsKey(Key.SOURCES.text());
        IntList sources = call.nodesOf(known ? Key.SOURCES : Key.POSSIBLE_SOURCES, snapshot.projector());
        call.warnAbout(snapshot, Starters.SOURCES, sources);
        Goal goal = new Goal(number(Key.BUDGET, Goal.NO_BUDGET), number(Key.MAX_INFLUENCE, Goal.NO_TARGET));
        Result result = Blocker.solve(
                new Problem(
                        snapshot.rest().graph(),
                        snapshot.rest().model(),
                        new Problem.Origin(sources, known),
                        removesLinks() ? links() : nodes(),
                        goal,
                        config.tuning().adaptive(),
                        config.tuning().refine()),
                call.run());
        if (result.before() == 0) {
            call.warnIfUnlucky(snapshot.engine(), sources);
        }
        call.warn(
                result.facts().stream().map(fact -> warning(fact, result, goal)).toList());
        return result;
    }

    private double number(Key key, double absent) {
        return call.config().values().get(key.text()) instanceof Double given ? given : absent;
    }

    private boolean removesLinks() {
        return "links".equals(call.config().values().get(Key.REMOVE.text()));
    }

    private Problem.Removal nodes() {
        Selection selection = snapshot.selection();
        boolean priced = call.config().graph().properties().cost() != null;
        return new Problem.Removal(
                Problem.Kind.NODES, selection.candidates()::get, priced ? selection.constraints()::cost : null);
    }

    private Problem.Removal links() {
        Graph graph = snapshot.rest().graph();
        GraphSpec spec = call.config().graph();
        IntPredicate allowed = arc -> true;
        if (graph.out().has(Column.REMOVABLE)) {
            double[] flags = graph.out().column(Column.REMOVABLE);
            allowed = arc -> flags[arc] == 1;
        }
        return new Problem.Removal(
                spec.orientation() == GraphSpec.Orientation.UNDIRECTED
                        ? Problem.Kind.MIRRORED_LINKS
                        : Problem.Kind.LINKS,
                allowed,
                graph.out().has(Column.COST)
                        ? linkCosts(
                                graph, Objects.requireNonNull(spec.properties().linkCost()))
                        : null);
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

    private String warning(Result.Fact fact, Result result, Goal goal) {
        Key limit = removesLinks() ? Key.REMOVABLE_PROPERTY : Key.CANDIDATES;
        return switch (fact) {
            case NOTHING_REMOVABLE ->
                "Nothing may be removed. Check " + limit
                        + (removesLinks()
                                ? ": a link may go only if all its relationships have it true."
                                : ": sources and blocked nodes never are.");
            case NOTHING_AFFORDABLE ->
                "The " + Key.BUDGET + " of " + goal.budget()
                        + " buys nothing: all that may be removed costs more. Raise it.";
            case TARGET_MISSED ->
                String.format(
                        Locale.ROOT,
                        "The target was not reached: an influence of %.6g remains. Raise %s, or loosen what limits the plan: %s or %s.",
                        result.influence(),
                        Key.MAX_INFLUENCE,
                        Key.BUDGET,
                        limit);
            case SOURCES_EXCEED_TARGET ->
                "The sources count too, and those that cannot be removed are worth more than " + Key.MAX_INFLUENCE
                        + " by themselves. Raise it, or leave them out of " + Key.TARGETS + ".";
        };
    }
}
