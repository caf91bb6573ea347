package io.influence.schedule;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Runs a job as one ordinary transaction, so that Neo4j lists it, limits it and can terminate it like any other. */
record WriteBackRunner(GraphDatabaseService database, ServerFacts server) implements JobRunner {
    @Override
    public Outcome run(ScheduledJob job, Cancellation cancellation) {
        Optional<String> notWritable = server.whyNotWritable();
        if (notWritable.isPresent()) {
            return new Outcome.Skipped("Skipped: " + notWritable.get() + ".");
        }
        if (server.isGone(job.owner())) {
            return new Outcome.Orphaned(
                    "Paused: the owner " + Messages.quote(job.owner().name())
                            + " was dropped, renamed or suspended. Call influence.schedule.resume to take the job over.");
        }
        try (Transaction transaction = database.beginTx()) {
            cancellation.onRequest(transaction::terminate);
            try {
                Map<String, Object> result = write(transaction, job);
                transaction.commit();
                return new Outcome.Written(result);
            } finally {
                // Neo4j reuses kernel transactions, so a late request must not reach this one.
                cancellation.onRequest(() -> {});
            }
        }
    }

    private static Map<String, Object> write(Transaction transaction, ScheduledJob job) {
        transaction
                .execute("CALL tx.setMetaData({influenceJob: $name})", Map.of("name", job.name()))
                .close();
        try (Result rows =
                transaction.execute("CALL influence.skim.write($config)", Map.of("config", job.configuration()))) {
            Map<String, Object> result = new TreeMap<>(rows.next());
            result.remove("configuration");
            return result;
        }
    }
}
