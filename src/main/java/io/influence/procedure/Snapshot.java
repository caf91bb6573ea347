package io.influence.procedure;

import io.influence.config.Config;
import io.influence.graph.Graph;
import io.influence.greedy.Engine;
import io.influence.greedy.Ranking;
import io.influence.greedy.Selection;
import io.influence.projection.Projector;

/** A call's graph, ready to compute on. */
record Snapshot(Projector projector, Graph graph, Selection selection, Engine engine, long projectMillis) {
    Ranking skim(Config.Tuning tuning) {
        return engine.skim(selection, tuning.strategy(), tuning.seedSetSize());
    }
}
