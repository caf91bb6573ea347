package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file's records, without comments and blank lines. There is at least one. */
record Table(Delimiter delimiter, List<Row> rows, int commentCount) {
    private static final Pattern COMMENT = Pattern.compile("\\s*(#|%|//)");
    private static final Pattern MARK_JOINED_TO_WORD = Pattern.compile("\\s*[#%][\\p{L}\\d][^\"]*");
    private static final Pattern SPREADSHEET_HINT = Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);

    static Table of(List<String> lines, @Nullable Delimiter given) {
        Delimiter delimiter = given;
        List<String> content = new ArrayList<>(lines);
        List<Integer> comments = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher hint = SPREADSHEET_HINT.matcher(line);
            if (i == 0 && hint.matches()) {
                delimiter =
                        given != null ? given : Delimiter.named(hint.group(1)).orElse(null);
                content.set(i, "");
            } else if (COMMENT.matcher(line).lookingAt()) {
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
        table.refuseEdgesAmong(comments.stream()
                .filter(i -> MARK_JOINED_TO_WORD.matcher(lines.get(i)).matches())
                .map(i -> new Row(
                        i + 1L,
                        table.delimiter
                                .split(List.of(lines.get(i).strip()))
                                .get(0)
                                .cells()))
                .toList());
        return table;
    }

    /** Hashtags are ids too, and dropping their edges as comments would go unnoticed. */
    private void refuseEdgesAmong(List<Row> comments) {
        if (comments.isEmpty()) {
            return;
        }
        Set<String> cells = rows.stream().flatMap(row -> row.cells().stream()).collect(Collectors.toSet());
        for (Row comment : comments) {
            boolean hashtag = Character.isLetter(comment.cell(0).codePointAt(1));
            boolean amongEdges = comment.line() > rows.get(0).line();
            boolean likely =
                    cells.contains(comment.cell(0)) || (hashtag && (amongEdges || cells.contains(comment.cell(1))));
            if (likely && comment.width() == rows.get(rows.size() - 1).width()) {
                throw comment.error(comment.quoted() + " could be a comment or an edge."
                        + " Put a space after a comment's mark, or quotes around an id.");
            }
        }
    }
}
