package io.influence.demo.edgelist;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column can hold, with the names that headers give it. */
enum Role {
    SOURCE("(source|src|from|start|origin|sender)(node|vertex|user)?(id|name)?|(node|vertex|user|id)1"),
    TARGET("(target|tgt|dst|dest|destination|to|end|receiver|recipient)(node|vertex|user)?(id|name)?"
            + "|(node|vertex|user|id)2"),
    WEIGHT("(edge)?weights?|w|p|prob|probability|chance|strength|value");

    private final Pattern names;

    Role(String names) {
        this.names = Pattern.compile(names);
    }

    /** The columns whose name in this row means this role. */
    List<Integer> columnsIn(Row header) {
        return IntStream.range(0, header.width())
                .filter(column -> names.matcher(plain(header.cell(column))).matches())
                .boxed()
                .toList();
    }

    static boolean namesBothEnds(Row row) {
        return !SOURCE.columnsIn(row).isEmpty() && !TARGET.columnsIn(row).isEmpty();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
}
