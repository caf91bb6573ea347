package io.influence.demo.edgelist;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null or empty is detected, except that there is then no time.
 *
 * @param columns source, target and perhaps weight, each a header name or a position from 1
 * @param time likewise, the column that says when each edge happened
 * @param bipartite whether a source and a target with the same id are two nodes
 * @param adjacency whether each line has a node and then its neighbours
 */
public record Hints(
        @Nullable Boolean header,
        @Nullable Delimiter delimiter,
        List<String> columns,
        @Nullable Charset charset,
        @Nullable String time,
        @Nullable Boolean bipartite,
        @Nullable Boolean adjacency) {
    public Hints(
            @Nullable Boolean header, @Nullable Delimiter delimiter, List<String> columns, @Nullable Charset charset) {
        this(header, delimiter, columns, charset, null, null, null);
    }

    /** All that {@code -Dcolumns} names, with the time last. */
    List<String> allColumns() {
        return time == null
                ? columns
                : Stream.concat(columns.stream(), Stream.of(time)).toList();
    }
}
