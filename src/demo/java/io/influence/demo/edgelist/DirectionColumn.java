package io.influence.demo.edgelist;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that says, edge by edge, whether it works both ways, such as {@code Type} in Gephi's files.
 *
 * @param index counted from 0
 * @param meanings for each value that it may hold, whether that means undirected
 */
record DirectionColumn(int index, Map<String, Boolean> meanings) {
    private static final Map<String, Boolean> WORDS = Map.of("directed", false, "undirected", true, "mutual", true);
    private static final Map<String, Boolean> IS_DIRECTED =
            Map.of("true", false, "yes", false, "1", false, "false", true, "no", true, "0", true);

    /** Known by its values, since a column named Type may as well hold "friend" or "colleague". */
    static @Nullable DirectionColumn find(@Nullable Row header, List<Row> rows, Columns ends) {
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        for (int column = 0; column < width; column++) {
            if (column == ends.source() || column == ends.target()) {
                continue;
            }
            if (holdsDirections(rows, column)) {
                return new DirectionColumn(column, WORDS);
            }
            if (header != null && word(header, column).matches("(is[ _]?)?directed")) {
                return new DirectionColumn(column, IS_DIRECTED);
            }
        }
        return null;
    }

    /** Among other words, "directed" may be about a film and "mutual" about a friendship. "Undirected" is not. */
    private static boolean holdsDirections(List<Row> rows, int column) {
        List<String> words = rows.stream()
                .map(row -> word(row, column))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        return words.contains("undirected")
                || (!words.isEmpty() && WORDS.keySet().containsAll(words));
    }

    /** An edge whose cell is empty stays as it is. */
    Edge apply(Row row, Edge edge) {
        if (row.cell(index).isEmpty()) {
            return edge;
        }
        Boolean undirected = meanings.get(word(row, index));
        if (undirected == null) {
            throw row.error("'%s' does not say whether the edge is directed. Write one of %s."
                    .formatted(
                            row.cell(index), meanings.keySet().stream().sorted().toList()));
        }
        return new Edge(edge.source(), edge.target(), edge.weight(), undirected, edge.time());
    }

    private static String word(Row row, int column) {
        return row.cell(column).toLowerCase(Locale.ROOT);
    }
}
