package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a table with one edge a line: CSV and its kin, and the files of Gephi, KONECT and SNAP. */
final class DelimitedFile {
    private DelimitedFile() {}

    static EdgeList read(List<String> lines, Hints hints) {
        Table table = Table.of(lines, hints.delimiter());
        try {
            return read(table, lines, hints);
        } catch (EdgeListException notEdges) {
            if (hints.adjacency() == null && AdjacencyFile.couldBe(table.rows())) {
                throw new EdgeListException(
                        "this looks like an adjacency list, with a node and then its neighbours on each line."
                                + " Add -Dadjacency=true to read it so, or -Dadjacency=false to learn what is wrong with it as a table.");
            }
            throw notEdges;
        }
    }

    private static EdgeList read(Table table, List<String> lines, Hints hints) {
        Row top = table.rows().get(0);
        Banner banner = Banner.in(lines.subList(0, (int) top.line() - 1));
        boolean asKonectWroteIt = banner.isKonect() && hints.header() == null && Numbers.isInteger(top.cell(0));
        int headerIndex = asKonectWroteIt ? Header.NONE : Header.find(table.rows(), hints);
        Row header = headerIndex == Header.NONE ? null : table.rows().get(headerIndex);
        List<Row> rows = below(header, headerIndex, table);
        // A first line of counts is skipped like a header, but says nothing about the columns.
        Row names = header == null || Numbers.isWhole(header.cell(0)) ? null : header;
        Row first = names == null ? rows.get(0) : names;
        Columns columns = asKonectWroteIt && hints.columns().isEmpty()
                ? Columns.inOrder(first)
                : Columns.choose(names, first, hints);
        rows.forEach(row -> checkShape(row, first, columns));
        Optional<StrayId> stray = StrayId.first(rows, columns);
        if (hints.columns().isEmpty()) {
            if (names == null && !asKonectWroteIt) {
                TimeAmongEnds.refuse(rows);
            }
            if (stray.isPresent()) {
                throw stray.get().question(columns);
            }
        }
        DirectionColumn direction = DirectionColumn.find(names, rows, columns);
        Sides sides = Sides.of(hints.bipartite(), names, columns, banner);
        return new EdgeList(
                edges(rows, columns, sides, banner, direction),
                new Reading(names, columns, sides, banner, hints).describe(table, header, direction)
                        + stray.map(StrayId::remark).orElse(""));
    }

    private static List<Row> below(@Nullable Row header, int headerIndex, Table table) {
        List<Row> rows = table.rows().stream()
                .skip(headerIndex + 1L)
                .filter(row -> header == null || !row.cells().equals(header.cells()))
                .toList();
        if (rows.isEmpty()) {
            throw new EdgeListException("it holds a header and no edges. If that line is an edge, add -Dheader=false.");
        }
        return rows;
    }

    private static void checkShape(Row row, Row first, Columns columns) {
        if (row.width() > first.width()) {
            throw row.error("%s has %d cells, but line %d has %d. Quote a cell that holds the delimiter,"
                            .formatted(row.quoted(), row.width(), first.line(), first.width())
                    + " fill in a missing one, or start a title with '# '.");
        }
        if (columns.ends(row).anyMatch(id -> id.isEmpty() || id.contains("\n"))) {
            throw row.error(row.quoted() + " is not a source and a target. Mend the line, or start it with '# '.");
        }
    }

    static List<Edge> edges(
            List<Row> rows, Columns columns, Sides sides, Banner banner, @Nullable DirectionColumn direction) {
        double[] weights = columns.weight() == null ? null : Numbers.weights(rows, columns.weight());
        List<?> times = columns.time() == null ? null : Times.read(rows, columns.time());
        List<Edge> edges = new ArrayList<>(rows.size());
        for (Row row : rows) {
            Edge edge = new Edge(
                    sides.sourcePrefix() + row.cell(columns.source()),
                    sides.targetPrefix() + row.cell(columns.target()),
                    weights == null ? null : weights[edges.size()],
                    banner.isUndirected(),
                    times == null ? null : times.get(edges.size()));
            edges.add(direction == null ? edge : direction.apply(row, edge));
        }
        return edges;
    }
}
