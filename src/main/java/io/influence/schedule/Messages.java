package io.influence.schedule;

import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns users' values and Java's exceptions into text for an error message or the log. */
final class Messages {
    private static final int LONGEST_ERROR = 800;
    private static final String GAP = " ... ";
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp} ]+");
    private static final Pattern LONG_WORD = Pattern.compile("(\\S{200})\\S+");

    private Messages() {}

    /** Short and on one line, so that no value can flood the log or forge an entry in it. */
    static String quote(@Nullable Object value) {
        return Quoted.value(value).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /**
     * Likewise for a whole error, in which Neo4j may quote a value of any size. The cause comes first and the fix last,
     * so it is the middle that goes.
     */
    static String brief(String error) {
        String line =
                LONG_WORD.matcher(BLANKS.matcher(error).replaceAll(" ").strip()).replaceAll("$1...");
        if (line.length() > LONGEST_ERROR) {
            int kept = (LONGEST_ERROR - GAP.length()) / 2;
            line = line.substring(0, kept) + GAP + line.substring(line.length() - kept);
        }
        // A cut may leave half of a character, which the job file cannot hold.
        return line.replaceAll("\\p{Cs}", "");
    }

    /** Our own exception where Neo4j has wrapped one. */
    static Optional<InfluenceException> ours(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InfluenceException own) {
                return Optional.of(own);
            }
        }
        return Optional.empty();
    }

    static String describe(Throwable failure) {
        String message = ours(failure).map(Throwable::getMessage).orElse(failure.getMessage());
        return message == null || failure instanceof Error ? failure.toString() : message;
    }
}
