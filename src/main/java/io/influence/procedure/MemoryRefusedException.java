package io.influence.procedure;

import io.influence.runtime.InfluenceException;
import org.neo4j.kernel.api.exceptions.Status;

/** A call needs more memory than it may have. It carries no cause, since Neo4j would show the cause's text alone. */
final class MemoryRefusedException extends InfluenceException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final transient Status status;

    MemoryRefusedException(String message, Status status) {
        super(message);
        this.status = status;
    }

    @Override
    public Status status() {
        return status;
    }
}
