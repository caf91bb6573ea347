package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a sparse matrix in Matrix Market format. A banner names the kind of matrix, the next line gives its rows, columns
 * and entries, and each line after that is an entry: an edge from its row to its column.
 */
final class MatrixMarketFile {
    private static final Pattern MARK = Pattern.compile("\\s*%+\\s*MatrixMarket", Pattern.CASE_INSENSITIVE);
    private static final Pattern BANNER = Pattern.compile("\\s*%+\\s*matrixmarket\\s+matrix\\s+coordinate"
            + "\\s+(pattern|integer|real|double|complex)\\s+(general|symmetric|skew-symmetric|hermitian)\\s*");
    private static final String SIZES = "the numbers of rows, columns and entries";

    private final int rowCount;
    private final int columnCount;
    private final boolean symmetric;
    private final List<Row> entries;

    private MatrixMarketFile(Row sizes, List<Row> entries, boolean symmetric) {
        this.rowCount = Words.count(sizes, 0, SIZES);
        this.columnCount = Words.count(sizes, 1, SIZES);
        this.symmetric = symmetric;
        this.entries = entries;
        int promised = Words.count(sizes, 2, SIZES);
        if (promised != entries.size()) {
            throw sizes.error("it promises %d entries, but %d follow. Check that the file is complete."
                    .formatted(promised, entries.size()));
        }
        if (symmetric && rowCount != columnCount) {
            throw sizes.error("a symmetric matrix has as many rows as columns. Mend this line or the banner.");
        }
    }

    static boolean matches(List<String> lines) {
        return bannerIndex(lines) >= 0;
    }

    private static int bannerIndex(List<String> lines) {
        return IntStream.range(0, lines.size())
                .filter(i -> MARK.matcher(lines.get(i)).lookingAt())
                .findFirst()
                .orElse(-1);
    }

    static EdgeList read(List<String> lines, Hints hints) {
        int bannerIndex = bannerIndex(lines);
        Matcher banner = BANNER.matcher(lines.get(bannerIndex).toLowerCase(Locale.ROOT));
        if (!banner.matches()) {
            throw new EdgeListException(
                    bannerIndex + 1L,
                    "only a sparse Matrix Market file is a graph. Save it so that this line reads like"
                            + " '%%MatrixMarket matrix coordinate real general'.");
        }
        List<Row> rows = Words.rows(lines).toList();
        if (rows.size() < 2) {
            throw new EdgeListException("it holds no edges. Check that the file is complete.");
        }
        String field = banner.group(1);
        boolean weighted =
                Words.keepsWeights(hints, "Matrix Market") && !field.equals("pattern") && !field.equals("complex");
        boolean symmetric = !banner.group(2).equals("general");
        return new MatrixMarketFile(rows.get(0), rows.subList(1, rows.size()), symmetric).graph(weighted);
    }

    private EdgeList graph(boolean weighted) {
        // Unless the matrix is square, row 1 and column 1 are different things, such as a customer and a product.
        boolean square = rowCount == columnCount;
        List<String> rows = names(square ? "" : "row ", rowCount);
        List<String> columns = square ? rows : names("column ", columnCount);
        double[] weights = weighted ? Numbers.weights(entries, 2) : null;
        List<Edge> edges = new ArrayList<>(entries.size());
        for (Row entry : entries) {
            edges.add(new Edge(
                    rows.get(Words.node(entry, 0, rowCount) - 1),
                    columns.get(Words.node(entry, 1, columnCount) - 1),
                    weights == null ? null : weights[edges.size()],
                    symmetric));
        }
        return new EdgeList(
                edges,
                "Matrix Market, %d by %d; source the row, target the column, %s"
                        .formatted(rowCount, columnCount, weighted ? "weight the value" : "no weight"),
                square ? rows : Stream.concat(rows.stream(), columns.stream()).toList());
    }

    private static List<String> names(String prefix, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> prefix + number)
                .toList();
    }
}
