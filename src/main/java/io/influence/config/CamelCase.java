package io.influence.config;

import java.util.Locale;
import java.util.regex.Pattern;

/** Spells constants as Cypher users write them. */
final class CamelCase {
    private static final Pattern WORD_START = Pattern.compile("_(.)");

    private CamelCase() {}

    static String of(Enum<?> constant) {
        return WORD_START
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
    }
}
