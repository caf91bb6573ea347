package io.influence.procedure.writeback;

import io.influence.runtime.Job;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** What the guard can learn beyond the stored values: from the rest of the database, and from the caller. */
public record Surroundings(Transaction transaction, Job run) {
    /** The entry of a transaction's metadata in which a job tells how many seeds its last successful run wrote. */
    public static final String LAST_SEED_COUNT = "influenceLastSeedCount";

    /** 0 unless the caller is a job that has written before. */
    long lastSeedCount() {
        try {
            Map<String, Object> metadata =
                    ((InternalTransaction) transaction).kernelTransaction().getMetaData();
            return metadata.get(LAST_SEED_COUNT) instanceof Long count ? count : 0;
        } catch (LinkageError changedKernel) {
            return 0;
        }
    }

    long nodesInDatabase() {
        return count("MATCH (n) RETURN count(n) AS count", Map.of());
    }

    /** On how many nodes of the whole database the property is set, up to {@code limit}. It may scan them all. */
    long holdersInDatabase(String property, int limit) {
        return count(
                "MATCH (n) WHERE n[$property] IS NOT NULL WITH n LIMIT $limit RETURN count(n) AS count",
                Map.of("property", property, "limit", limit));
    }

    private long count(String query, Map<String, Object> parameters) {
        try (Result result = transaction.execute(query, parameters)) {
            return result.<Long>columnAs("count").next();
        }
    }

    /**
     * A label of {@code holder} whose nodes are, near enough, the {@code holders} nodes that have the property; or null.
     * For each label it looks at little more than that many nodes.
     */
    @Nullable
    String labelThatGoesWith(String property, int holders, @Nullable Node holder) {
        try {
            for (Label label : holder == null ? List.<Label>of() : holder.getLabels()) {
                if (goesWith(label, property, holders)) {
                    return label.name();
                }
            }
            return null;
        } catch (NotFoundException deletedMeanwhile) {
            return null;
        }
    }

    private boolean goesWith(Label label, String property, int holders) {
        int labelled = 0;
        int holding = 0;
        try (ResourceIterator<Node> nodes = transaction.findNodes(label)) {
            while (nodes.hasNext()) {
                run.checkAt(labelled);
                if (!Guard.isNearlyAll(holders, ++labelled)) {
                    return false;
                }
                holding += nodes.next().hasProperty(property) ? 1 : 0;
            }
        }
        return Guard.isNearlyAll(holding, labelled) && Guard.isNearlyAll(holding, holders);
    }
}
