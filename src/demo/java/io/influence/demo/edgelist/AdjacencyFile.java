package io.influence.demo.edgelist;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads an adjacency list: each line has a node, and then the nodes that it links to. */
final class AdjacencyFile {
    /** Where more than this share of the lines is equally long, the others are likelier to be mistakes in a table. */
    private static final double MOST_OF_ONE_WIDTH = 0.65;

    private AdjacencyFile() {}

    /** Only the user can say that a file is one, since {@code 0 1 2} may as well be an edge and its weight. */
    static EdgeList read(List<String> lines, Hints hints) {
        if (!hints.allColumns().isEmpty() || hints.bipartite() != null) {
            throw new EdgeListException("an adjacency list has no columns or sides. Drop -Dcolumns and -Dbipartite.");
        }
        Table table = Table.of(lines, hints.delimiter());
        List<Row> rows = table.rows().stream()
                .skip(Boolean.TRUE.equals(hints.header()) ? 1 : 0)
                .toList();
        for (Row row : rows) {
            if (node(row).isEmpty()) {
                throw row.error(row.quoted() + " does not start with a node. Mend the line.");
            }
        }
        List<Edge> edges = rows.stream()
                .flatMap(row -> neighbors(row).map(neighbor -> new Edge(node(row), neighbor, null)))
                .toList();
        if (edges.isEmpty()) {
            throw new EdgeListException("it holds no edges. Write a node and then its neighbours on each line.");
        }
        return new EdgeList(
                edges,
                table.delimiter() + "-separated adjacency list: each line's first node links to the others",
                rows.stream().map(AdjacencyFile::node).distinct().toList());
    }

    /** For a table that is not one of edges: whether its lines differ in length, each start with a new node, and hold only ids. */
    static boolean couldBe(List<Row> rows) {
        Set<String> nodes = rows.stream().map(AdjacencyFile::node).collect(Collectors.toSet());
        List<String> neighbors = rows.stream().flatMap(AdjacencyFile::neighbors).toList();
        boolean allIntegers = Stream.concat(nodes.stream(), neighbors.stream()).allMatch(Numbers::isInteger);
        boolean mostHaveLines = neighbors.stream().filter(nodes::contains).count() * 2 > neighbors.size();
        long ofUsualWidth = Collections.max(rows.stream()
                .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
                .values());
        return ofUsualWidth < MOST_OF_ONE_WIDTH * rows.size()
                && nodes.size() == rows.size()
                && (allIntegers || mostHaveLines);
    }

    /** Many write a colon after it. */
    private static String node(Row row) {
        return row.cell(0).replaceFirst(":$", "");
    }

    private static Stream<String> neighbors(Row row) {
        return row.cells().stream().skip(1).filter(cell -> !cell.isEmpty() && !cell.equals(":"));
    }
}
