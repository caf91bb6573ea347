package io.influence.schedule;

import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns users' values and Java's exceptions into text for an error message or the log. */
final class Messages {
    private Messages() {}

    /** Short and on one line, so that no value can flood the log or forge an entry in it. */
    static String quote(@Nullable Object value) {
        return Quoted.value(value).replaceAll("\\p{Cntrl}", " ");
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
