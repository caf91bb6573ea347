package io.influence.projection.query;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Helps to find SHOW, TERMINATE and IN TRANSACTIONS where a plan's description leaves them out, as it does a subquery
 * inside an expression. The same words are also common names and text, and only Neo4j's parser can tell which. So each is
 * given an ending: a name, a string or a comment is as valid as before, and a keyword becomes a syntax error.
 */
final class ForbiddenWords {
    private static final String ENDING = "_AsAName";

    /** Not the end of a longer word. An escaped character, such as a space, may end in a letter too. */
    private static final String WORD_START = "(?:(?<![a-z_])|(?<=\\\\u[0-9a-f]{4}))";

    /** After a single dot stands a property, or part of a procedure's name, which must stay as it is. */
    private static final String NO_DOT = "(?<!(?<!\\.)\\.)";

    private static final Pattern WORD = Pattern.compile(
            Stream.of("show", "terminate", "transactions")
                    .map(ForbiddenWords::inAnySpelling)
                    .collect(Collectors.joining("|", WORD_START + NO_DOT + "(?:", ")(?!\\w)")),
            Pattern.CASE_INSENSITIVE);

    private ForbiddenWords() {}

    /** Cypher reads a Unicode escape as its letter, even in a keyword. */
    private static String inAnySpelling(String word) {
        return word.chars()
                .mapToObj(
                        letter -> "(?:%c|\\\\u%04x|\\\\u%04x)".formatted(letter, letter, Character.toUpperCase(letter)))
                .collect(Collectors.joining());
    }

    /** The query with those words turned into plain names, only to be planned. Empty if it has none of them. */
    static Optional<String> asNames(String query) {
        return Optional.of(WORD.matcher(query).replaceAll("$0" + ENDING)).filter(renamed -> !renamed.equals(query));
    }
}
