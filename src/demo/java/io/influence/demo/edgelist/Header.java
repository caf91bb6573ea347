package io.influence.demo.edgelist;

import java.util.List;
import java.util.stream.IntStream;

/** Tells a header from a first edge, and asks where the file does not say. */
final class Header {
    /** The index for a file without a header. */
    static final int NONE = -1;

    private static final int MAX_TITLE_ROWS = 5;

    private Header() {}

    /** The index of the header among the rows. Rows above it are titles. */
    static int find(List<Row> rows, Hints hints) {
        if (Boolean.FALSE.equals(hints.header())) {
            return NONE;
        }
        for (int i = 0; i < Math.min(rows.size(), MAX_TITLE_ROWS + 1); i++) {
            if (Role.namesBothEnds(rows.get(i))) {
                if (hints.header() == null && namesNodes(rows.get(i), rows)) {
                    throw ambiguous(rows.get(i), "a header");
                }
                return i;
            }
            if (rows.get(i).width() >= rows.get(rows.size() - 1).width()) {
                break;
            }
        }
        boolean namedColumns = !hints.allColumns().stream().allMatch(Numbers::isInteger);
        return hints.header() != null || namedColumns || isHeader(rows.get(0), rows.subList(1, rows.size()), hints)
                ? 0
                : NONE;
    }

    private static boolean isHeader(Row first, List<Row> rest, Hints hints) {
        if (first.width() < 2) {
            throw first.error(first.quoted() + " is not a source and a target. Start a title with '# ',"
                    + " and separate cells by comma, semicolon, tab, pipe or space.");
        }
        if (Counts.couldBe(first, rest, hints.columns())) {
            throw ambiguous(first, "the numbers of nodes and edges");
        }
        if (first.cells().stream().anyMatch(Numbers::isNumber)) {
            return false;
        }
        if (IntStream.range(0, first.width()).anyMatch(column -> isNumeric(rest, column))) {
            return true;
        }
        if (namesNodes(first, rest)) {
            return false;
        }
        throw ambiguous(first, "a header");
    }

    /**
     * Whether the row's first two cells turn up later as nodes, as an edge's would. Copies of the whole row do not count,
     * since files joined end to end repeat their header.
     */
    private static boolean namesNodes(Row first, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.line() > first.line() && !row.cells().equals(first.cells()))
                .anyMatch(row -> isEnd(first.cell(0), row) || isEnd(first.cell(1), row));
    }

    private static boolean isEnd(String id, Row row) {
        return !id.isEmpty() && (id.equals(row.cell(0)) || id.equals(row.cell(1)));
    }

    private static boolean isNumeric(List<Row> rows, int column) {
        return rows.stream().filter(row -> Numbers.isNumber(row.cell(column))).count() * 2 > rows.size();
    }

    private static EdgeListException ambiguous(Row first, String what) {
        return first.error(first.quoted() + " could be " + what + " or an edge."
                + " Add -Dheader=true to skip it, or -Dheader=false to load it.");
    }
}
