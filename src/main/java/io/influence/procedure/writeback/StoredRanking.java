package io.influence.procedure.writeback;

import io.influence.config.WriteSpec;
import io.influence.procedure.writeback.StoredValues.Kind;
import io.influence.projection.Database;
import io.influence.projection.NodeIds;
import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/** What the rank and gain properties hold now on the nodes that a write may touch. It may be any data at all. */
public final class StoredRanking {
    private final NodeIds nodes;
    private final StoredValues ranks;
    private final @Nullable StoredValues gains;

    public StoredRanking(Database database, NodeIds nodes, WriteSpec spec, Job owner) {
        String gainProperty = spec.gainProperty();
        this.nodes = nodes;
        this.ranks = StoredValues.read(database, nodes, spec.rankProperty(), Kind.RANK, owner);
        this.gains = gainProperty == null ? null : StoredValues.read(database, nodes, gainProperty, Kind.GAIN, owner);
    }

    NodeIds nodes() {
        return nodes;
    }

    StoredValues ranks() {
        return ranks;
    }

    /** Null if the call writes no gains. */
    @Nullable
    StoredValues gains() {
        return gains;
    }
}
