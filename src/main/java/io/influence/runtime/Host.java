package io.influence.runtime;

/** What a computation asks of the process it runs in. Any worker thread may call any method. */
public interface Host {
    /** A host that grants everything and never cancels. */
    Host UNLIMITED = new Host() {};

    /** Called before an allocation; throws to refuse it. */
    default void reserve(long bytes) {}

    default void release(long bytes) {}

    /** Throws when the computation should stop. */
    default void checkCancelled() {}

    default void report(Progress progress) {}
}
