package io.influence.bench.contestants;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.measuring.Timed;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A database to send queries to, in this JVM or in a server. */
public interface CypherClient {
    /** Times a query from the start of its transaction to its last row. What it wrote is rolled back. */
    Timed<List<Row>> call(String query, Map<String, Object> parameters, Duration limit);
}
