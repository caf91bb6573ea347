package io.influence.projection.time;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.DateValue;
import org.neo4j.values.storable.LocalDateTimeValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/** Times of different kinds have no order. */
public enum TimeKind {
    NUMBER("numbers"),
    DATE("dates"),
    DATE_TIME("date-times with a zone"),
    LOCAL_DATE_TIME("date-times without a zone");

    private final String plural;

    TimeKind(String plural) {
        this.plural = plural;
    }

    public static @Nullable TimeKind of(Value value) {
        if (value instanceof NumberValue number) {
            return Double.isFinite(number.doubleValue()) ? NUMBER : null;
        }
        if (value instanceof DateValue) {
            return DATE;
        }
        return value instanceof DateTimeValue
                ? DATE_TIME
                : value instanceof LocalDateTimeValue ? LOCAL_DATE_TIME : null;
    }

    public String plural() {
        return plural;
    }
}
