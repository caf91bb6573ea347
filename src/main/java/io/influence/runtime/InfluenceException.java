package io.influence.runtime;

/** A call that cannot be answered as asked. The message names the cause and the fix. */
public class InfluenceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InfluenceException(String message) {
        super(message);
    }

    public InfluenceException(String message, Throwable cause) {
        super(message, cause);
    }
}
