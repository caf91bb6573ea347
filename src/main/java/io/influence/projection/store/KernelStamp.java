package io.influence.projection.store;

import java.util.Optional;
import java.util.stream.StreamSupport;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.io.pagecache.context.TransactionIdSnapshot;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.Statement;
import org.neo4j.kernel.availability.AvailabilityGuard;
import org.neo4j.kernel.availability.AvailabilityListener;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.token.TokenHolders;
import org.neo4j.token.api.NamedToken;
import org.neo4j.token.api.TokenHolder;

/**
 * Says that a transaction sees the whole of a database, exactly as its last commit left it. Two transactions with equal stamps see the
 * same, for as long as the stamp is current.
 *
 * @param commits is made anew whenever a database starts, so a stamp never outlives a restart or a restore
 */
public record KernelStamp(TransactionIdStore commits, AvailabilityGuard availability, long lastCommit) {
    /**
     * Empty if the transaction has changes of its own, if anything is hidden from its user, or if a commit is being applied.
     *
     * @throws LinkageError on a release that lacks one of the APIs, where the caller must do without
     */
    static Optional<KernelStamp> of(KernelTransaction kernel, GraphDatabaseService service) {
        DependencyResolver parts = ((GraphDatabaseAPI) service).getDependencyResolver();
        if (kernel.dataRead().transactionStateHasChanges()
                || !seesEverything(kernel, parts.resolveDependency(TokenHolders.class))) {
            return Optional.empty();
        }
        TransactionIdStore commits = parts.resolveDependency(TransactionIdStore.class);
        long lastCommit = commits.getLastCommittedTransactionId();
        // A commit gets its id before its changes reach the store, and is closed only after.
        TransactionIdSnapshot closed = commits.getClosedTransactionSnapshot();
        return closed.highestEverSeen() == lastCommit && closed.notVisibleTransactions().length == 0
                ? Optional.of(new KernelStamp(commits, parts.resolveDependency(AvailabilityGuard.class), lastCommit))
                : Optional.empty();
    }

    /** Both with the rights of the procedure and with the user's own, which an execution context has. */
    @SuppressWarnings("try") // The statement only has to be open.
    private static boolean seesEverything(KernelTransaction kernel, TokenHolders tokens) {
        int[] labels = ids(tokens.labelTokens());
        int[] types = ids(tokens.relationshipTypeTokens());
        int[] properties = ids(tokens.propertyKeyTokens());
        try (Statement statement = kernel.acquireStatement();
                ExecutionContext own = kernel.createExecutionContext()) {
            try {
                return new KernelRights(kernel.securityContext()).readsEverything(labels, types, properties)
                        && new KernelRights(own.securityContext()).readsEverything(labels, types, properties);
            } finally {
                own.complete();
            }
        }
    }

    private static int[] ids(TokenHolder tokens) {
        return StreamSupport.stream(tokens.getAllTokens().spliterator(), false)
                .mapToInt(NamedToken::id)
                .toArray();
    }

    /** The same for all stamps of one database while it runs. */
    public Object database() {
        return commits;
    }

    /** Whether the database still runs, and nothing was committed since. */
    public boolean isCurrent() {
        return availability.isAvailable() && commits.getLastCommittedTransactionId() == lastCommit;
    }

    /** Does the work when the database stops, unless what this returns is run first. */
    public Runnable onStop(Runnable work) {
        AvailabilityListener listener = new AvailabilityListener() {
            @Override
            public void available() {}

            @Override
            public void unavailable() {
                work.run();
            }
        };
        availability.addListener(listener);
        return () -> availability.removeListener(listener);
    }
}
