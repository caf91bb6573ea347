package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one edge a line: CSV and its kin, and the files of Gephi, KONECT and SNAP. */
final class DelimitedFile {
    private static final Set<String> MISSING = Set.of("NA", "N/A", "n/a", "#N/A", "NULL", "null", "NaN", "nan", "\\N");

    /** The share of ids that are whole numbers in a file of numbered nodes. Numbered users with named items have half. */
    private static final double NUMBERED_SHARE = 0.75;

    private DelimitedFile() {}

    static EdgeList read(List<String> lines, Hints hints) {
        Table table = Table.of(lines, hints.delimiter());
        Row top = table.rows().get(0);
        Banner banner = Banner.in(lines.subList(0, (int) top.line() - 1));
        boolean asKonectWroteIt = banner.isKonect() && hints.header() == null && Numbers.isInteger(top.cell(0));
        int headerIndex = asKonectWroteIt ? Header.NONE : Header.find(table.rows(), hints);
        Row header = headerIndex == Header.NONE ? null : table.rows().get(headerIndex);
        List<Row> rows = table.rows().stream()
                .skip(headerIndex + 1L)
                .filter(row -> header == null || !row.cells().equals(header.cells()))
                .toList();
        if (rows.isEmpty()) {
            throw new EdgeListException("it holds a header and no edges. If that line is an edge, add -Dheader=false.");
        }
        // A first line of counts is skipped like a header, but says nothing about the columns.
        Row names = header == null || Numbers.isInteger(header.cell(0)) ? null : header;
        Row first = names == null ? rows.get(0) : names;
        Columns columns = asKonectWroteIt && hints.columns().isEmpty()
                ? new Columns(0, 1, first.width() > 2 ? 2 : null)
                : Columns.choose(names, first, hints.columns());
        rows.forEach(row -> checkShape(row, first, columns));
        if (hints.columns().isEmpty()) {
            refuseStrayIds(rows, columns);
        }
        DirectionColumn direction = DirectionColumn.find(names, rows, columns);
        return new EdgeList(
                edges(rows, columns, banner, direction), describe(table, header, columns, direction) + banner.remark);
    }

    private static void checkShape(Row row, Row first, Columns columns) {
        if (row.width() > first.width()) {
            throw row.error("%s has %d cells, but line %d has %d. Quote a cell that holds the delimiter,"
                            .formatted(row.quoted(), row.width(), first.line(), first.width())
                    + " fill in a missing one, or start a title with '# '.");
        }
        if (ends(row, columns).anyMatch(id -> id.isEmpty() || id.contains("\n"))) {
            throw row.error(row.quoted() + " is not a source and a target. Mend the line, or start it with '# '.");
        }
    }

    /** A total, a gap or an id that a spreadsheet has reformatted would otherwise load as a node of its own. */
    private static void refuseStrayIds(List<Row> rows, Columns columns) {
        long integers = rows.stream()
                .flatMap(row -> ends(row, columns))
                .filter(Numbers::isInteger)
                .count();
        boolean numbered = integers >= NUMBERED_SHARE * 2 * rows.size();
        for (Row row : rows) {
            for (String id : ends(row, columns).toList()) {
                boolean odd = !Numbers.isInteger(id) && (numbered || (integers > 0 && Numbers.isNumber(id)));
                if (odd || MISSING.contains(id)) {
                    throw row.error(
                            "'%s' does not look like the other ids. Mend it; or, if it is one, add -Dcolumns=%d,%d%s."
                                    .formatted(
                                            id,
                                            columns.source() + 1,
                                            columns.target() + 1,
                                            columns.weight() == null ? "" : "," + (columns.weight() + 1)));
                }
            }
        }
    }

    private static Stream<String> ends(Row row, Columns columns) {
        return Stream.of(row.cell(columns.source()), row.cell(columns.target()));
    }

    private static List<Edge> edges(
            List<Row> rows, Columns columns, Banner banner, @Nullable DirectionColumn direction) {
        double[] weights = columns.weight() == null ? null : Numbers.weights(rows, columns.weight());
        List<Edge> edges = new ArrayList<>(rows.size());
        for (Row row : rows) {
            Double weight = weights == null ? null : weights[edges.size()];
            Edge edge = banner.apply(new Edge(row.cell(columns.source()), row.cell(columns.target()), weight));
            edges.add(direction == null ? edge : direction.apply(row, edge));
        }
        return edges;
    }

    private static String describe(
            Table table, @Nullable Row header, Columns columns, @Nullable DirectionColumn direction) {
        IntFunction<String> name =
                column -> header == null || header.cell(column).isEmpty() || Numbers.isInteger(header.cell(column))
                        ? "column " + (column + 1)
                        : "'" + header.cell(column) + "'";
        return "%s-separated, %s; source %s, target %s, %s%s%s"
                .formatted(
                        table.delimiter(),
                        header == null ? "no header" : "header on line " + header.line(),
                        name.apply(columns.source()),
                        name.apply(columns.target()),
                        columns.weight() == null ? "no weight" : "weight " + name.apply(columns.weight()),
                        direction == null ? "" : ", direction " + name.apply(direction.index()),
                        table.commentCount() == 0 ? "" : "; comment lines: " + table.commentCount());
    }
}
