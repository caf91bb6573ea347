package io.influence.projection.query;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Helps to find SHOW, TERMINATE and IN TRANSACTIONS where a plan's description leaves them out, as it does a subquery
 * inside an expression. The same words are also common names and text, and only Neo4j's parser can tell which. So each is
 * rewritten in a way that leaves a name, a string or a comment as valid as before, and makes a keyword a syntax error.
 *
 * <p>A word that stands alone is put in backticks, so that it still names the same index or column. A word inside a string, a
 * comment or a longer name is given an ending. Either change breaks a keyword, so taking one case for the other lets nothing through.
 */
final class ForbiddenWords {
    private static final String ENDING = "_AsAName";

    /** Not the end of a longer word. An escaped character, such as a space, may end in a letter too. */
    private static final String WORD_START = "(?:(?<![a-z_])|(?<=\\\\u[0-9a-f]{4}))";

    /** Not the start of a longer word. None of these keywords can be followed by a backtick, but a quoted name ends in one. */
    private static final String WORD_END = "(?![\\w`])";

    /** A string, a comment, or a name with or without backticks. */
    private static final Pattern TOKEN = Pattern.compile(
            String.join(
                    "|",
                    "'(?:[^'\\\\]++|\\\\.)*+'",
                    "\"(?:[^\"\\\\]++|\\\\.)*+\"",
                    "//[^\\r\\n]*+",
                    "/\\*.*?\\*/",
                    "`[^`]*+`",
                    "[\\p{javaJavaIdentifierPart}\\\\]++"),
            Pattern.DOTALL);

    private static final Pattern WORD = Pattern.compile(
            Stream.of("show", "terminate", "transactions")
                    .map(ForbiddenWords::inAnySpelling)
                    .collect(Collectors.joining("|", WORD_START + "(?:", ")" + WORD_END)),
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
        return Optional.of(TOKEN.matcher(query).replaceAll(token -> Matcher.quoteReplacement(asName(token.group()))))
                .filter(renamed -> !renamed.equals(query));
    }

    private static String asName(String token) {
        Matcher words = WORD.matcher(token);
        return words.matches() ? "`" + token + "`" : words.replaceAll("$0" + ENDING);
    }
}
