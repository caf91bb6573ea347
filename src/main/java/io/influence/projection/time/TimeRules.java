package io.influence.projection.time;

import io.influence.graph.Column;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * How influence moves through time, besides the least delay.
 *
 * @param second the property with each relationship's second time; null under {@link Span#INSTANT}
 * @param maxDelay a number or a duration; null if a node may wait for ever
 * @param start the time at which the seeds begin; null if any will do
 * @param immunity whether only a node's first arrival counts
 */
public record TimeRules(
        Span span,
        @Nullable String second,
        @Nullable Value maxDelay,
        boolean backward,
        @Nullable Value start,
        boolean immunity) {
    public static final TimeRules PLAIN =
            new TimeRules(Span.INSTANT, null, null, /* backward= */ false, null, /* immunity= */ false);

    /** What a relationship's second time means, and the key that names it. */
    public enum Span {
        INSTANT("", Column.DEPARTURE),
        OPEN("endProperty", Column.CLOSING),
        TRIP("arrivalProperty", Column.ARRIVAL);

        private final String key;
        private final Column column;

        Span(String key, Column column) {
            this.key = key;
            this.column = column;
        }

        public String key() {
            return key;
        }

        /** Where the later of an arc's times goes. */
        public Column column() {
            return column;
        }
    }

    /** The graph's columns of times. */
    public List<Column> columns() {
        return Stream.concat(
                        Stream.of(Column.DEPARTURE, Column.READY, span.column),
                        Stream.ofNullable(maxDelay == null ? null : Column.EXPIRY))
                .distinct()
                .toList();
    }

    /** While arcs are read, each time takes two columns. */
    public List<Column> columnsWhileReading() {
        return second == null
                ? List.of(Column.TIME_COARSE, Column.TIME_FINE)
                : List.of(Column.TIME_COARSE, Column.TIME_FINE, Column.SECOND_TIME_COARSE, Column.SECOND_TIME_FINE);
    }
}
