package io.influence.procedure;

import io.influence.block.Blocked;
import io.influence.config.Config;
import io.influence.graph.Graph;
import io.influence.greedy.Engine;
import io.influence.greedy.Ranking;
import io.influence.greedy.Selection;
import io.influence.projection.Projector;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A call's graph, ready to compute on.
 *
 * @param graph as it was read
 * @param rest without the blocked nodes, which is what the engine has
 */
record Snapshot(
        Projector projector,
        Graph graph,
        IntList blocked,
        Blocked rest,
        Selection selection,
        Engine engine,
        long projectMillis) {
    Ranking skim(Config.Tuning tuning) {
        return engine.skim(selection, tuning.strategy(), tuning.seedSetSize());
    }
}
