package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's records, without comments and blank lines. There is at least one. */
record Table(Delimiter delimiter, List<Row> rows, int commentCount) {
    private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//)(.*)");
    private static final Pattern SPREADSHEET_HINT = Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);

    static Table of(List<String> lines, @Nullable Delimiter given) {
        Delimiter delimiter = given;
        List<String> content = new ArrayList<>(lines);
        List<Integer> comments = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.startsWith("%%MatrixMarket")) {
                throw new EdgeListException(
                        i + 1L, "this is a Matrix Market file. Delete this line and the line of sizes after it.");
            }
            Matcher hint = SPREADSHEET_HINT.matcher(line);
            if (i == 0 && hint.matches()) {
                delimiter =
                        given != null ? given : Delimiter.named(hint.group(1)).orElse(null);
                content.set(i, "");
            } else if (COMMENT.matcher(line).matches()) {
                comments.add(i);
                content.set(i, "");
            }
        }
        if (delimiter == null) {
            delimiter = Delimiter.detect(content);
        }
        Table table = new Table(delimiter, delimiter.split(content), comments.size());
        if (table.rows.isEmpty()) {
            throw new EdgeListException("it holds no edges. Write a source and a target on each line;"
                    + " an id that starts with #, // or a percent sign needs quotes.");
        }
        comments.forEach(i -> table.refuseIfEdge(i + 1L, lines.get(i)));
        return table;
    }

    /** Hashtags are ids too, and dropping their edges as comments would go unnoticed. */
    private void refuseIfEdge(long line, String comment) {
        if (!comment.matches("\\s*[#%]\\p{L}[^\"]*")) {
            return;
        }
        Row asEdge = delimiter.split(List.of(comment)).get(0);
        boolean amongEdges = line > rows.get(0).line();
        if (asEdge.width() == rows.get(rows.size() - 1).width()
                && (amongEdges || asEdge.cells().stream().anyMatch(this::holds))) {
            throw new EdgeListException(
                    line,
                    asEdge.quoted() + " could be a comment or an edge. Put a space after a comment's mark,"
                            + " or quotes around an id.");
        }
    }

    private boolean holds(String cell) {
        return rows.stream().anyMatch(row -> row.cells().contains(cell));
    }
}
