package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the edge lists that NetworkX writes by default, where a Python dictionary follows the ends: {@code a b {'weight': 0.5}}. */
final class NetworkXFile {
    private static final Pattern LINE = Pattern.compile("\\s*(.*?\\S)\\s*?([ \\t,;|])\\s*\\{\\s*((?:['\"].*)?)}\\s*");
    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\s*($|#\\s)");
    private static final Pattern ENTRY = Pattern.compile("(['\"])(.*?)\\1\\s*:\\s*(.*)");

    /** Quoted text, or a number as NumPy prints it. */
    private static final Pattern WRAPPED = Pattern.compile("'(.*)'|\"(.*)\"|np\\.\\w+\\('?(.*?)'?\\)");

    /** What NetworkX itself takes for an edge that has no weight. */
    private static final String DEFAULT_WEIGHT = "1";

    private NetworkXFile() {}

    static boolean matches(List<String> lines) {
        return content(lines)
                .limit(1)
                .anyMatch(index -> LINE.matcher(lines.get(index)).matches());
    }

    /** The dictionaries' keys become the names of columns, so that -Dcolumns can choose among them. */
    static EdgeList read(List<String> lines, Hints hints) {
        if (hints.header() != null || hints.delimiter() != null) {
            throw new EdgeListException(
                    "this is a NetworkX edge list, whose layout is fixed. Drop -Dheader and -Ddelimiter.");
        }
        List<String> names = new ArrayList<>(List.of("source", "target"));
        List<Row> rows = content(lines)
                .mapToObj(index -> row(index + 1L, lines.get(index), names))
                .toList();
        Row header = new Row(rows.get(0).line(), names);
        Columns columns = Columns.choose(header, header, hints);
        Integer weight = columns.weight();
        List<Row> whole = weight == null
                ? rows
                : rows.stream().map(row -> withWeight(row, weight)).toList();
        Sides sides = Sides.of(hints.bipartite(), header, columns, Banner.NONE);
        return new EdgeList(
                DelimitedFile.edges(whole, columns, sides, Banner.NONE, null),
                "NetworkX edge list; " + (weight == null ? "no weight" : "weight '" + names.get(weight) + "'")
                        + (whole.equals(rows) ? "" : ", which is " + DEFAULT_WEIGHT + " where an edge has none")
                        + (columns.time() == null ? "" : ", time '" + names.get(columns.time()) + "'")
                        + ".\nThe file does not say whether the graph was directed; if not, add -Dorientation=undirected");
    }

    private static IntStream content(List<String> lines) {
        return IntStream.range(0, lines.size())
                .filter(index -> !BLANK_OR_COMMENT.matcher(lines.get(index)).lookingAt());
    }

    /** A key that is not among the names yet is added to them. */
    private static Row row(long line, String text, List<String> names) {
        Matcher parts = LINE.matcher(text);
        List<String> cells =
                parts.matches() ? split(parts.group(1), parts.group(2).charAt(0)) : List.of();
        if (cells.size() != 2) {
            throw notAnEdge(line, text);
        }
        for (String item : split(parts.group(3), ',')) {
            Matcher entry = ENTRY.matcher(item);
            if (!entry.matches()) {
                throw notAnEdge(line, text);
            }
            if (names.lastIndexOf(entry.group(2)) < 2) {
                names.add(entry.group(2));
            }
            put(
                    cells,
                    names.lastIndexOf(entry.group(2)),
                    WRAPPED.matcher(entry.group(3)).replaceAll("$1$2$3"));
        }
        return new Row(line, cells);
    }

    private static EdgeListException notAnEdge(long line, String text) {
        return new EdgeListException(
                line,
                new Row(line, List.of(text)).quoted()
                        + " is not a source, a target and a dictionary. Mend the line; if names have spaces, write the file with delimiter=','.");
    }

    private static Row withWeight(Row row, int column) {
        List<String> cells = new ArrayList<>(row.cells());
        put(cells, column, row.cell(column).isEmpty() ? DEFAULT_WEIGHT : row.cell(column));
        return new Row(row.line(), cells);
    }

    private static void put(List<String> cells, int column, String value) {
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, value);
    }

    /** Brackets and quotes keep their content together, as in the node {@code (0, 1)} of a grid. */
    private static List<String> split(String text, char separator) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0) {
                at += next == '\\' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (opensQuote(text, at)) {
                quote = next;
            } else if (next == separator && depth == 0) {
                items.add(text.substring(start, at).strip());
                start = at + 1;
            } else {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        items.add(text.substring(start).strip());
        items.removeIf(String::isEmpty);
        return items;
    }

    /** The apostrophe in a name such as O'Neil opens nothing. */
    private static boolean opensQuote(String text, int at) {
        return "'\"".indexOf(text.charAt(at)) >= 0 && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)));
    }
}
