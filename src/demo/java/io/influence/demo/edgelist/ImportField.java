package io.influence.demo.edgelist;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A header's cell as Neo4j's importer reads it, such as {@code since:date} or {@code :START_ID(Person)}. */
final class ImportField {
    private static final Pattern FIELD = Pattern.compile(
            "([^:]*):\\s*(start_id|end_id|id|ignore|byte|short|int|long|float|double|string|(?:local)?(?:date|time|datetime))"
                    + "\\s*(?:\\{.*})?\\s*(?:\\(([^)]*)\\))?\\s*(?:\\{.*})?",
            Pattern.CASE_INSENSITIVE);

    private ImportField() {}

    /** What follows the colon, in lower case; empty for any other cell. */
    static String type(String cell) {
        Matcher field = FIELD.matcher(cell);
        return field.matches() ? field.group(2).toLowerCase(Locale.ROOT) : "";
    }

    /** The cell without its type; empty for a column that is to be ignored. */
    static String name(String cell) {
        Matcher field = FIELD.matcher(cell);
        return !field.matches() ? cell : type(cell).equals("ignore") ? "" : field.group(1);
    }

    /** The group within which the column's ids are unique; null if it names none. */
    static @Nullable String idSpace(String cell) {
        Matcher field = FIELD.matcher(cell);
        return field.matches() ? field.group(3) : null;
    }
}
