package io.influence.bench.measuring;

import io.influence.runtime.InfluenceException;
import java.time.Duration;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.neo4j.memory.MemoryLimitExceededException;

/** A run gave no answer. The message goes into the report in place of its time. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int REASON_LENGTH = 120;

    public RunFailure(String reason) {
        super(reason);
    }

    public RunFailure(String reason, Throwable cause) {
        super(reason, cause);
    }

    /** Tells a refusal, which is the product working as it should, from a fault. Only a fault is logged in full. */
    public static RunFailure of(Throwable failure) {
        Throwable refusal = ExceptionUtils.getThrowableList(failure).stream()
                .filter(cause -> cause instanceof InfluenceException || cause instanceof MemoryLimitExceededException)
                .findFirst()
                .orElse(null);
        if (refusal == null) {
            System.err.print(ExceptionUtils.getStackTrace(failure));
            return new RunFailure("failed: " + brief(ExceptionUtils.getRootCauseMessage(failure)), failure);
        }
        return new RunFailure("refused: " + brief(String.valueOf(refusal.getMessage())), failure);
    }

    private static String brief(String message) {
        return StringUtils.abbreviate(StringUtils.substringBefore(message, ". "), REASON_LENGTH);
    }

    public static RunFailure timedOut(Duration limit) {
        return new RunFailure("no answer in " + limit.toSeconds() + " s");
    }
}
