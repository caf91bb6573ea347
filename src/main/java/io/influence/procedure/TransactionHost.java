package io.influence.procedure;

import io.influence.runtime.Host;
import io.influence.runtime.Progress;
import org.neo4j.procedure.TerminationGuard;

/** Connects the algorithms, which know nothing of Neo4j, to a transaction's memory, cancellation and status. */
record TransactionHost(MemoryAccount account, TerminationGuard guard, StatusLine status) implements Host {
    @Override
    public void reserve(long bytes) {
        account.reserve(bytes);
    }

    @Override
    public void release(long bytes) {
        account.release(bytes);
    }

    @Override
    public void checkCancelled() {
        guard.check();
        status.logIfDue();
    }

    @Override
    public void report(Progress progress) {
        status.report(progress);
    }
}
