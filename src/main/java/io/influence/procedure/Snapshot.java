package io.influence.procedure;

import io.influence.block.Blocked;
import io.influence.config.Config;
import io.influence.greedy.Engine;
import io.influence.greedy.Ranking;
import io.influence.greedy.Selection;
import io.influence.projection.Projector;
import io.influence.projection.time.Clock;
import io.influence.projection.warnings.Warnings;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A call's graph, ready to compute on.
 *
 * @param rest the graph without the blocked nodes, which is what the engine has
 * @param arcCount as the graph was read
 * @param clock null if the arcs have no times
 */
record Snapshot(
        Projector projector,
        IntList blocked,
        Blocked rest,
        int arcCount,
        @Nullable Clock clock,
        Warnings warnings,
        Projector.Choice choice,
        Engine engine,
        long projectMillis) {
    int nodeCount() {
        return rest.graph().nodeCount();
    }

    Selection selection() {
        return choice.selection();
    }

    Ranking skim(Config.Tuning tuning) {
        return engine.skim(selection(), tuning.strategy(), tuning.seedSetSize());
    }
}
