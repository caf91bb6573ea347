package io.influence.projection;

import io.influence.graph.Column;
import org.neo4j.values.storable.Value;

/** A property that a config key asks for. A missing value is {@code NO_VALUE}. */
public sealed interface Property permits NumberProperty, InstanceProperty, TimeProperty {
    /** The config key that names it. */
    String key();

    String name();

    Column column();

    boolean accepts(Value value);

    /** What is wrong with a value that is not accepted, and the fix, to follow the entity's name. */
    String problem(Value value);
}
