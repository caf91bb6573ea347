package io.influence.demo.edgelist;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column can hold, with the types that Neo4j's importer gives it, and the names that headers do. */
enum Role {
    SOURCE(
            "start_id",
            "(source|src|from|start|origin|sender|tail)(node|vertex|user)?(id|name)?|(node|vertex|user|id)1"),
    TARGET(
            "end_id",
            "(target|tgt|dst|dest|destination|to|end|receiver|recipient|head)(node|vertex|user)?(id|name)?"
                    + "|(node|vertex|user|id)2"),
    /** No type marks a weight, since other properties are numbers too. */
    WEIGHT("(?!)", "(edge)?weights?|w|p|prob|probability|chance|strength|value"),
    TIME("(local)?date(time)?", "(unix)?time(stamp)?|ts|date(time)?|when");

    private final Pattern types;
    private final Pattern names;

    Role(String types, String names) {
        this.types = Pattern.compile(types);
        this.names = Pattern.compile(names);
    }

    /** The columns whose type in this row means this role, or else those whose name does. */
    List<Integer> columnsIn(Row header) {
        List<Integer> typed =
                columns(header, cell -> types.matcher(ImportField.type(cell)).matches());
        return typed.isEmpty() ? columns(header, this::isNamedBy) : typed;
    }

    static boolean namesBothEnds(Row row) {
        return !SOURCE.columnsIn(row).isEmpty() && !TARGET.columnsIn(row).isEmpty();
    }

    /** An end may be called anything, as in "value:END_ID". */
    private boolean isNamedBy(String cell) {
        return !ImportField.type(cell).endsWith("_id")
                && names.matcher(plain(ImportField.name(cell))).matches();
    }

    private static List<Integer> columns(Row header, Predicate<String> test) {
        return IntStream.range(0, header.width())
                .filter(column -> test.test(header.cell(column)))
                .boxed()
                .toList();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}
