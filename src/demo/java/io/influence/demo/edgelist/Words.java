package io.influence.demo.edgelist;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The syntax that Matrix Market and Pajek share: words between spaces, and comments that start with a percent sign. */
final class Words {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private Words() {}

    /** A row for each line that is neither blank nor a comment. Text in double quotes is one word. */
    static Stream<Row> rows(List<String> lines) {
        return IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank() && !lines.get(i).strip().startsWith("%"))
                .mapToObj(i -> row(lines, i));
    }

    static Row row(List<String> lines, int index) {
        return new Row(
                index + 1L,
                WORD.matcher(lines.get(index))
                        .results()
                        .map(word -> word.group(1) == null
                                ? word.group()
                                : word.group(1).strip())
                        .toList());
    }

    /** A whole number from 0, such as a count of nodes. */
    static int count(Row row, int column, String expected) {
        if (!row.cell(column).matches("\\d{1,9}")) {
            throw row.error(row.quoted() + " is not " + expected + ". Mend the line.");
        }
        return Integer.parseInt(row.cell(column));
    }

    /** A node's number. Both formats count from 1. */
    static int node(Row row, int column, int nodeCount) {
        int node = row.cell(column).matches("\\d{1,9}") ? Integer.parseInt(row.cell(column)) : 0;
        if (node < 1 || node > nodeCount) {
            throw row.error("%s needs a number from 1 to %d as word %d. Mend the line, or the count of nodes above."
                    .formatted(row.quoted(), nodeCount, column + 1));
        }
        return node;
    }

    /** The format fixes the layout, so all that the user can choose is to leave out the weights. */
    static boolean keepsWeights(Hints hints, String format) {
        boolean dropsWeights = hints.columns().equals(List.of("1", "2"));
        boolean usualColumns = hints.columns().isEmpty() || hints.columns().equals(List.of("1", "2", "3"));
        boolean tableHints = Stream.of(
                        hints.header(), hints.delimiter(), hints.time(), hints.bipartite(), hints.adjacency())
                .anyMatch(Objects::nonNull);
        if (tableHints || !(usualColumns || dropsWeights)) {
            throw new EdgeListException(
                    "this is a " + format + " file, whose layout is fixed. Drop -Dheader,"
                            + " -Ddelimiter, -Dbipartite, -Dadjacency and -Dcolumns; only -Dcolumns=1,2 applies, and leaves out the weights.");
        }
        return !dropsWeights;
    }
}
