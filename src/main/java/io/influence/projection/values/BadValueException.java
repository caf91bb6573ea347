package io.influence.projection.values;

import io.influence.projection.Property;
import io.influence.runtime.InfluenceException;

/** A property value that the model cannot use. It says where the value is, so that a source can read it again. */
public final class BadValueException extends InfluenceException {
    private static final long serialVersionUID = 1L;

    /** What has the property. */
    public enum Holder {
        NODE("Node"),
        RELATIONSHIP("Relationship");

        private final String word;

        Holder(String word) {
            this.word = word;
        }
    }

    public final Holder holder;
    public final long holderId;
    public final transient Property property;

    public BadValueException(Holder holder, long holderId, String holderName, Property property, String problem) {
        super(holder.word + " " + holderName + " " + problem);
        this.holder = holder;
        this.holderId = holderId;
        this.property = property;
    }
}
