package io.influence.projection.warnings;

import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.GraphSpec.Queries;
import io.influence.projection.Property;
import io.influence.projection.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Signs that the user's queries and the other keys were not written for each other. */
final class QueryWarnings {
    private QueryWarnings() {}

    static List<String> of(GraphSpec spec, Source.QueryColumns columns, ArcFacts.Twins twins) {
        List<String> warnings = new ArrayList<>();
        unread(
                        Queries.RELATIONSHIP_KEY,
                        columns.ofArcs(),
                        spec.properties().ofArcs(),
                        "`probabilityProperty`, `relationshipWeightProperty`, `timeProperty`, `endProperty`, `arrivalProperty` or `instanceProperty`")
                .ifPresent(warnings::add);
        unread(
                        Queries.NODE_KEY,
                        columns.ofNodes(),
                        spec.properties().ofNodes(),
                        "`nodeWeightProperty`, `costProperty` or `groupProperty`")
                .ifPresent(warnings::add);
        if (spec.queries().relationships() != null
                && spec.orientation() == Orientation.UNDIRECTED
                && twins == ArcFacts.Twins.ALL_WITH_EQUAL_VALUES) {
            warnings.add("`relationshipQuery` already returns every arc both ways, so under `orientation: 'UNDIRECTED'`"
                    + " each is there twice, with two tries at its chance. Remove `orientation`, or give the query's"
                    + " pattern a direction.");
        }
        return warnings;
    }

    private static Optional<String> unread(String query, List<String> columns, List<Property> read, String keys) {
        String unread = columns.stream()
                .filter(column -> read.stream().map(Property::name).noneMatch(column::equals))
                .map(column -> "`" + column + "`")
                .collect(Collectors.joining(", "));
        return unread.isEmpty()
                ? Optional.empty()
                : Optional.of("`" + query + "` returns " + unread + ", which no key reads. A column counts only if "
                        + keys + " names it. Name it there, or leave it out.");
    }
}
