package io.influence.demo.edgelist;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What goes before the ids of sources and of targets. Where people and shops are each numbered from 1, "1 1" joins two
 * different nodes, which need different names.
 */
record Sides(String sourcePrefix, String targetPrefix) {
    private static final Sides SHARED = new Sides("", "");
    private static final Sides LEFT_AND_RIGHT = new Sides("left ", "right ");

    /** As the user says, or else the ID spaces of a header for Neo4j's importer, or KONECT's banner. */
    static Sides of(@Nullable Boolean bipartite, @Nullable Row header, Columns columns, Banner banner) {
        if (Boolean.FALSE.equals(bipartite)) {
            return SHARED;
        }
        String source = header == null ? null : ImportField.idSpace(header.cell(columns.source()));
        String target = header == null ? null : ImportField.idSpace(header.cell(columns.target()));
        if (!Objects.equals(source, target)) {
            return new Sides(
                    Objects.requireNonNullElse(source, "source") + " ",
                    Objects.requireNonNullElse(target, "target") + " ");
        }
        return bipartite != null || banner == Banner.KONECT_BIPARTITE ? LEFT_AND_RIGHT : SHARED;
    }

    boolean areSeparate() {
        return !equals(SHARED);
    }
}
