package io.influence.demo.edgelist;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null or empty is detected.
 *
 * @param columns source, target and perhaps weight, each a header name or a position from 1
 */
public record Hints(
        @Nullable Boolean header,
        @Nullable Delimiter delimiter,
        List<String> columns,
        @Nullable Charset charset) {}
