package io.influence.schedule;

import io.influence.config.Key;
import io.influence.procedure.writeback.Surroundings;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Runs a job as one ordinary transaction, so that Neo4j lists it, limits it and can terminate it like any other. */
record WriteBackRunner(GraphDatabaseService database, ServerFacts server) implements JobRunner {
    @Override
    public RunOutcome run(ScheduledJob job, Cancellation cancellation) {
        Optional<String> notWritable = server.whyNotWritable();
        if (notWritable.isPresent()) {
            return new RunOutcome.Skipped("Skipped: " + notWritable.get() + ".");
        }
        if (server.isGone(job.owner())) {
            return new RunOutcome.Orphaned(
                    "Paused: the owner " + Messages.quote(job.owner().name())
                            + " was dropped, renamed, replaced or suspended. Call influence.schedule.resume to take the job over.");
        }
        try (Transaction transaction = database.beginTx()) {
            cancellation.onRequest(transaction::terminate);
            try {
                Map<String, Object> result = write(transaction, job);
                transaction.commit();
                return new RunOutcome.Written(result);
            } finally {
                // Neo4j reuses kernel transactions, so a late request must not reach this one.
                cancellation.onRequest(() -> {});
            }
        }
    }

    @Override
    public ScheduledJob.Owner identify(ScheduledJob.Owner owner) {
        return server.identify(owner);
    }

    private static Map<String, Object> write(Transaction transaction, ScheduledJob job) {
        // Not tx.setMetaData, which looks through other clients' transactions and fails if one closes meanwhile.
        ((InternalTransaction) transaction).setMetaData(metadata(job));
        try (Result rows =
                transaction.execute("CALL influence.skim.write($config)", Map.of("config", configuration(job)))) {
            Map<String, Object> result = new TreeMap<>(rows.next());
            result.remove("configuration");
            return result;
        }
    }

    /** A job commits its ranks and then sleeps, so a graph that it left would only take the place of a user's. */
    private static Map<String, Object> configuration(ScheduledJob job) {
        Map<String, Object> config = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        config.putAll(job.configuration());
        config.putIfAbsent(Key.REUSE_GRAPH.text(), false);
        return config;
    }

    /** The name is for SHOW TRANSACTIONS. The count lets the write's guard recognise the job's own last ranking. */
    private static Map<String, Object> metadata(ScheduledJob job) {
        Map<String, Object> lastResult = job.history().lastResult();
        Object seedCount = lastResult == null ? 0L : lastResult.getOrDefault("seedCount", 0L);
        return Map.of("influenceJob", job.name(), Surroundings.LAST_SEED_COUNT, seedCount);
    }
}
