package io.influence.projection;

import io.influence.runtime.InfluenceException;
import org.neo4j.kernel.api.exceptions.Status;

/** Another transaction changed something that the call needed. Its status is transient, so drivers retry. */
public final class GraphChangedException extends InfluenceException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    public GraphChangedException(String change) {
        super("The graph changed during the call: " + change + ". Retry the call.");
    }

    @Override
    public Status status() {
        return Status.Transaction.Outdated;
    }
}
