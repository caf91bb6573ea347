package io.influence.demo;

import io.influence.demo.edgelist.Delimiter;
import io.influence.demo.edgelist.Hints;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;

/**
 * The command line. Maven passes every option as {@code name=value}, with an empty value for one not given.
 *
 * @param orientation null to follow the file
 * @param port Browser's port; 0 for any free one
 */
record Options(@Nullable Path edges, Hints hints, @Nullable Orientation orientation, boolean serve, int port) {
    enum Orientation {
        NATURAL,
        REVERSE,
        UNDIRECTED
    }

    private static final List<String> FILE_OPTIONS =
            List.of("header", "delimiter", "columns", "charset", "bipartite", "adjacency", "orientation");
    private static final String TIME = "time=";

    /** What -Dcolumns says. */
    private record ColumnNames(
            List<String> ordered, @Nullable String time) {}

    static Options parse(String... args) {
        Map<String, String> given = new HashMap<>();
        for (String arg : args) {
            String[] pair = arg.split("=", 2);
            if (pair.length < 2 || !pair[1].isEmpty()) {
                given.put(pair[0], pair.length < 2 ? "true" : pair[1]);
            }
        }
        FILE_OPTIONS.forEach(option -> requireWith(given, option, "edges"));
        requireWith(given, "port", "serve");
        Path edges = take(given, "edges", "a path", Options::path);
        ColumnNames columns = Objects.requireNonNullElse(
                take(
                        given,
                        "columns",
                        "source,target, then perhaps a weight and time=COLUMN, as in 2,3,time=1",
                        Options::columns),
                new ColumnNames(List.of(), null));
        Hints hints = new Hints(
                take(given, "header", "true or false", Options::flag),
                take(given, "delimiter", "comma, semicolon, tab, pipe or space", Options::delimiter),
                columns.ordered(),
                take(given, "charset", "an encoding, such as windows-1252", Charset::forName),
                columns.time(),
                take(given, "bipartite", "true or false", Options::flag),
                take(given, "adjacency", "true or false", Options::flag));
        Orientation orientation = take(
                given,
                "orientation",
                "natural, reverse or undirected",
                value -> Orientation.valueOf(value.toUpperCase(Locale.ROOT)));
        Boolean serve = take(given, "serve", "true or false", Options::flag);
        Integer port = take(given, "port", "a number from 0 to 65535", Options::port);
        if (!given.isEmpty()) {
            throw new DemoException("Unknown options " + given.keySet() + ". See docs/demo.md.");
        }
        return new Options(
                edges,
                hints,
                orientation,
                Objects.requireNonNullElse(serve, false),
                Objects.requireNonNullElse(port, 0));
    }

    private static void requireWith(Map<String, String> given, String option, String needed) {
        if (given.containsKey(option) && !given.containsKey(needed)) {
            throw new DemoException("-D%s has no effect without -D%s. Add that, or drop it.".formatted(option, needed));
        }
    }

    private static <T> @Nullable T take(
            Map<String, String> given, String name, String expected, Function<String, T> parser) {
        String value = given.remove(name);
        try {
            return value == null ? null : parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw new DemoException("-D%s must be %s, not '%s'.".formatted(name, expected, value));
        }
    }

    /** Shells leave a tilde alone after {@code -Dedges=}. */
    private static Path path(String value) {
        return value.startsWith("~/") ? Path.of(System.getProperty("user.home"), value.substring(2)) : Path.of(value);
    }

    private static Boolean flag(String value) {
        Boolean flag = BooleanUtils.toBooleanObject(value);
        Validate.isTrue(flag != null);
        return flag;
    }

    private static Delimiter delimiter(String value) {
        return Delimiter.named(value.replace("\\t", "\t")).orElseThrow(IllegalArgumentException::new);
    }

    private static ColumnNames columns(String value) {
        List<String> ordered = new ArrayList<>();
        String time = null;
        for (String item : value.split(",", -1)) {
            String name = item.strip();
            if (name.regionMatches(true, 0, TIME, 0, TIME.length())) {
                Validate.isTrue(time == null);
                time = name.substring(TIME.length()).strip();
            } else {
                ordered.add(name);
            }
        }
        Validate.inclusiveBetween(2, 3, ordered.size());
        return new ColumnNames(List.copyOf(ordered), time);
    }

    private static Integer port(String value) {
        int port = Integer.parseInt(value);
        Validate.inclusiveBetween(0, 65_535, port);
        return port;
    }
}
