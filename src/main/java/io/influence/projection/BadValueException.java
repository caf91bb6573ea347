package io.influence.projection;

import io.influence.runtime.InfluenceException;
import org.neo4j.values.storable.Value;

/** A property value that the model cannot use. */
final class BadValueException extends InfluenceException {
    private static final long serialVersionUID = 1L;

    final long entityId;
    final transient Property property;

    BadValueException(String entity, long entityId, Property property, Value value) {
        super(entity + " " + property.problem(value));
        this.entityId = entityId;
        this.property = property;
    }
}
