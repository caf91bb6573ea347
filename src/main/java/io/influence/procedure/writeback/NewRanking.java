package io.influence.procedure.writeback;

import io.influence.projection.NodeIds;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The ranking that a call has computed, best first.
 *
 * @param seeds as the call's graph numbers its nodes
 * @param graph the database ids behind those numbers
 */
public record NewRanking(IntList seeds, DoubleList gains, NodeIds graph) {
    int size() {
        return seeds.size();
    }

    /** The seed at a place from 0, as {@code stored} numbers it; absent if it has left the chosen graph meanwhile. */
    int nodeIn(StoredRanking stored, int place) {
        return stored.nodes().find(graph.id(seeds.getInt(place)));
    }
}
