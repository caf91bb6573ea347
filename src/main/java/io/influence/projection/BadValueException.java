package io.influence.projection;

import io.influence.runtime.InfluenceException;
import org.neo4j.values.storable.Value;

/** A property value that the model cannot use. It says where the value is, so that a source can read it again. */
final class BadValueException extends InfluenceException {
    private static final long serialVersionUID = 1L;

    /** What has the property. */
    enum Holder {
        NODE("Node"),
        RELATIONSHIP("Relationship");

        private final String word;

        Holder(String word) {
            this.word = word;
        }
    }

    final Holder holder;
    final long holderId;
    final transient Property property;

    BadValueException(Holder holder, long holderId, String holderName, Property property, Value value) {
        super(holder.word + " " + holderName + " " + property.problem(value));
        this.holder = holder;
        this.holderId = holderId;
        this.property = property;
    }
}
