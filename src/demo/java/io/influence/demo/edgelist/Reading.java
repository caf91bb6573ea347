package io.influence.demo.edgelist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user how a table was read, and what else it might have meant.
 *
 * @param names the header, unless there is none or it only holds counts
 */
record Reading(@Nullable Row names, Columns columns, Sides sides, Banner banner, Hints hints) {
    private static final int KONECT_TIME = 3;

    String describe(Table table, @Nullable Row header, @Nullable DirectionColumn direction) {
        Row last = table.rows().get(table.rows().size() - 1);
        return "%s-separated, %s; source %s, target %s, %s"
                        .formatted(
                                table.delimiter(),
                                header == null ? "no header" : "header on line " + header.line(),
                                name(columns.source()),
                                name(columns.target()),
                                columns.weight() == null ? "no weight" : "weight " + name(columns.weight()))
                + (columns.time() == null ? "" : ", time " + name(columns.time()))
                + (direction == null ? "" : ", direction " + name(direction.index()))
                + (table.commentCount() == 0 ? "" : "; comment lines: " + table.commentCount())
                + banner.remark
                + aboutSides()
                + aboutUnusedTime(last);
    }

    private String name(int column) {
        return names == null || names.cell(column).isEmpty() || Numbers.isInteger(names.cell(column))
                ? "column " + (column + 1)
                : "'" + names.cell(column) + "'";
    }

    /** Names cannot settle it: "user,friend" has one kind of node, and "user,film" two. */
    private String aboutSides() {
        if (sides.areSeparate()) {
            return ".\nEach end has nodes of its own, named as in '%s1' and '%s1'"
                    .formatted(sides.sourcePrefix(), sides.targetPrefix());
        }
        boolean open =
                hints.bipartite() == null && banner == Banner.NONE && (names == null || !Role.namesBothEnds(names));
        return open
                ? ".\nAn id is the same node at either end; for two kinds, such as people and shops, add -Dbipartite"
                : "";
    }

    /** Not followed unasked, since a column named "time" may as well hold how long a road takes. */
    private String aboutUnusedTime(Row sample) {
        List<Integer> times = names != null
                ? Role.TIME.columnsIn(names)
                : banner.isKonect() && sample.width() > KONECT_TIME ? List.of(KONECT_TIME) : List.of();
        return times.stream()
                .filter(time -> columns.time() == null && time != columns.source() && time != columns.target())
                .findFirst()
                .map(time -> ".\nTo follow the times in %s, add %s"
                        .formatted(name(time), columns.withTime(time).option()))
                .orElse("");
    }
}
