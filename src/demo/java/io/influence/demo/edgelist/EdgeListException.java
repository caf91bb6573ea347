package io.influence.demo.edgelist;

/** A file that cannot be read, or could be read in two ways. The message names the cause and the fix. */
public final class EdgeListException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    EdgeListException(String message) {
        super(message);
    }

    EdgeListException(long line, String message) {
        super("line " + line + ": " + message);
    }
}
