package io.influence.projection.gds;

import io.influence.projection.Quoted;
import io.influence.projection.source.NodeOrigin;
import io.influence.runtime.InfluenceException;
import org.jspecify.annotations.Nullable;

/** The nodes of a GDS graph, which may have been projected from the database or made up. */
record GdsOrigin(String name, boolean holdsDatabaseNodes, NodeOrigin database) implements NodeOrigin {
    @Override
    public String nodeName(long id) {
        return holdsDatabaseNodes ? database.nodeName(id) : id + " (its GDS nodeId)";
    }

    @Override
    public InfluenceException gone(long id) {
        return new InfluenceException("The GDS graph " + Quoted.value(name) + " holds node " + nodeName(id)
                + ", which is not in the database: it was deleted since the projection, or never"
                + " was a database node. Drop the graph and project it again.");
    }

    @Override
    public @Nullable String whyNotInDatabase() {
        return holdsDatabaseNodes
                ? null
                : "The nodes of the GDS graph " + Quoted.value(name) + " are not in the database: the graph was"
                        + " generated, or projected from integers and not from this database's nodes.";
    }
}
