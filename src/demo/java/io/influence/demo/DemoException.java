package io.influence.demo;

/** Something the user can mend. It is printed without a stack trace. */
final class DemoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DemoException(String message) {
        super(message);
    }
}
