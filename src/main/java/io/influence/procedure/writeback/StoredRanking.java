package io.influence.procedure.writeback;

import io.influence.config.WriteSpec;
import io.influence.greedy.refine.Keeper;
import io.influence.procedure.writeback.StoredValues.Content;
import io.influence.projection.Database;
import io.influence.projection.NodeIds;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** What the rank and gain properties hold now on the nodes that a write may touch. It may be any data at all. */
public final class StoredRanking {
    /** A rank far beyond the number of holders is no place in any ranking. */
    private static final int SPARE_PLACES = 1000;

    private final NodeIds nodes;
    private final StoredValues ranks;
    private final StoredValues gains;
    private final boolean writesGains;

    public StoredRanking(Database database, NodeIds nodes, WriteSpec spec, Job owner) {
        String gainProperty = spec.gainProperty();
        this.nodes = nodes;
        this.ranks = StoredValues.read(database, nodes, spec.rankProperty(), Content.RANK, owner);
        this.writesGains = gainProperty != null;
        this.gains = gainProperty == null
                ? new StoredValues(Content.GAIN, "")
                : StoredValues.read(database, nodes, gainProperty, Content.GAIN, owner);
    }

    /**
     * For each rank from 1, the graph's node that holds it, or {@link Keeper#VACANT}. Of several holders, the one with the
     * lowest id counts.
     */
    public IntList byPlace(NodeIds graph, Job owner) {
        int[] places = owner.ints(Math.min(graph.count(), 2 * ranks.count() + SPARE_PLACES));
        Arrays.fill(places, Keeper.VACANT);
        int length = 0;
        for (int holder = ranks.count() - 1; holder >= 0; holder--) {
            int node = graph.find(nodes.id(ranks.node(holder)));
            if (node != NodeIds.ABSENT && ranks.number(holder) <= places.length) {
                places[(int) ranks.number(holder) - 1] = node;
                length = Math.max(length, (int) ranks.number(holder));
            }
        }
        return IntArrayList.wrap(places, length);
    }

    NodeIds nodes() {
        return nodes;
    }

    StoredValues ranks() {
        return ranks;
    }

    boolean writesGains() {
        return writesGains;
    }

    /** None if the call writes no gains. */
    StoredValues gains() {
        return gains;
    }
}
