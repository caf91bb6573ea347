package io.influence.projection;

import org.neo4j.values.storable.Value;

/** Receives one property of each node. A missing value is {@code NO_VALUE}. */
public interface NodeValues {
    void visit(int node, Value value);
}
