package io.influence.bench.contestants;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.config.Key;
import io.influence.procedure.KeptGraphs;
import io.influence.procedure.Procedures;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.gds.catalog.GraphDropProc;
import org.neo4j.gds.catalog.GraphProjectProc;
import org.neo4j.gds.influenceMaximization.CELFStreamProc;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** An embedded Neo4j with the plugin and OpenGDS. It opens no port. Every call on it is a first call: none reuses a graph. */
public final class EmbeddedNeo4j implements CypherClient, AutoCloseable {
    /** Off the heap, and enough to hold the largest store. */
    private static final long PAGE_CACHE_BYTES = ByteUnit.gibiBytes(1);

    private static final String SEED_COLUMNS =
            " YIELD node, marginalGain, influence RETURN id(node) AS id, marginalGain, influence";
    public static final String GIVEN_SEEDS = "UNWIND $ids AS id MATCH (n) WHERE id(n) = id WITH collect(n) AS seeds ";

    private final DatabaseManagementService service;
    private final GraphDatabaseAPI database;

    public record Row(Map<String, Object> columns) implements Serializable {
        /** NaN for null. */
        public double number(String column) {
            return columns.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
        }

        /** The arcs projected and the time that took, from columns that we and GDS name alike. */
        public Timed<Long> asProjection() {
            return new Timed<>((long) number("relationshipCount"), number("projectMillis") / 1e3);
        }
    }

    public EmbeddedNeo4j(Path home) throws IOException {
        service = new DatabaseManagementServiceBuilder(home)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(BoltConnector.enabled, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"))
                .build();
        database = (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        registerProcedures();
        try (Transaction transaction = database.beginTx()) {
            transaction.schema().awaitIndexesOnline(10, MINUTES);
        }
        ServerProbe.warmPageCache(database);
        // The first query in a JVM spends seconds on loading Cypher's planner.
        database.executeTransactionally(
                GIVEN_SEEDS + "CALL db.labels() YIELD label RETURN count(label)", Map.of("ids", List.of(0)));
    }

    private void registerProcedures() {
        List<Class<?>> classes =
                new ArrayList<>(List.of(GraphProjectProc.class, GraphDropProc.class, CELFStreamProc.class));
        classes.addAll(Procedures.classes());
        GlobalProcedures procedures = database.getDependencyResolver().resolveDependency(GlobalProcedures.class);
        try {
            for (Class<?> type : classes) {
                procedures.registerProcedure(type);
            }
        } catch (KernelException e) {
            throw new IllegalStateException("Could not register the procedures", e);
        }
    }

    public Timed<PickedSeeds> skim(Settings settings, Duration limit) {
        return select("CALL influence.skim($config)" + SEED_COLUMNS, settings, limit);
    }

    public Timed<PickedSeeds> greedy(Settings settings, Duration limit) {
        return select("CALL influence.greedy($config)" + SEED_COLUMNS, settings, limit);
    }

    public Timed<Row> stats(Settings settings, Duration limit) {
        return oneRow(
                "CALL influence.skim.stats($config) YIELD influence, approximationRatio, relationshipCount, projectMillis,"
                        + " computeMillis RETURN *",
                List.of(),
                settings,
                limit);
    }

    public Timed<Row> evaluate(List<Integer> seeds, Settings settings, Duration limit) {
        return oneRow(
                GIVEN_SEEDS
                        + "CALL influence.evaluate(seeds, $config) YIELD influence, standardError RETURN influence, standardError",
                seeds,
                settings,
                limit);
    }

    /** All its rows are read, and summed into the columns that {@link #evaluate} has. */
    Timed<Row> explain(List<Integer> seeds, Settings settings, Duration limit) {
        return oneRow(
                GIVEN_SEEDS + "CALL influence.explain(seeds, $config) YIELD utility, seed"
                        + " RETURN sum(utility) AS influence, 0.0 AS standardError, count(seed) AS nodes",
                seeds,
                settings,
                limit);
    }

    /** All the rows of influence.trace or influence.curve are read, and counted. */
    public Timed<Row> follow(String procedure, List<Integer> seeds, Settings settings, Duration limit) {
        return oneRow(
                GIVEN_SEEDS + "CALL influence." + procedure
                        + "(seeds, $config) YIELD warnings RETURN count(warnings) AS rows",
                seeds,
                settings,
                limit);
    }

    private Timed<Row> oneRow(String query, List<Integer> seeds, Settings settings, Duration limit) {
        return call(query, Map.of("ids", seeds, "config", settings.map()), limit)
                .map(rows -> new Row(new HashMap<>(rows.get(0).columns())));
    }

    /** The graph's size, from the store's own counts. */
    public GraphSize size(Dataset dataset, Duration limit) {
        Row counts = call("RETURN COUNT { () } AS nodes, COUNT { ()-->() } AS edges", Map.of(), limit)
                .result()
                .get(0);
        return new GraphSize(counts.number("nodes"), counts.number("edges") * (dataset.directed() ? 1 : 2));
    }

    private Timed<PickedSeeds> select(String query, Settings settings, Duration limit) {
        return call(query, Map.of("config", settings.map()), limit)
                .map(rows -> PickedSeeds.of(
                        rows.stream().map(row -> (int) row.number("id")).toList(),
                        rows.stream().map(row -> row.number("marginalGain")).toList(),
                        rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number("influence")));
    }

    /** Changes the store for good. */
    public void commit(String query) {
        database.executeTransactionally(query);
    }

    /** Times reading every row of a query and doing nothing with it. The result is the number of rows. */
    public Timed<Long> stream(String query) {
        return Timed.timing(() -> database.executeTransactionally(query, Map.of(), result -> {
            long[] rows = {0};
            result.accept(row -> {
                rows[0]++;
                return true;
            });
            return rows[0];
        }));
    }

    @Override
    public Timed<List<Row>> call(String query, Map<String, Object> parameters, Duration limit) {
        long start = System.nanoTime();
        try (Transaction transaction = database.beginTx(limit.toMillis(), MILLISECONDS)) {
            List<Row> rows = transaction.execute(query, parameters).stream()
                    .map(Row::new)
                    .toList();
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Timed<>(rows, seconds)
                    .withCharged(((InternalTransaction) transaction)
                            .kernelTransaction()
                            .memoryTracker()
                            .heapHighWaterMark());
        } catch (RuntimeException e) {
            throw System.nanoTime() - start >= limit.toNanos() ? RunFailure.timedOut(limit) : RunFailure.of(e);
        } finally {
            forgetGraph();
        }
    }

    /** Makes the next call a first one, which reads its graph, whatever its config says. */
    private static void forgetGraph() {
        if (Key.texts().contains("reuseGraph")) {
            KeptGraphs.dropAll();
        }
    }

    @Override
    public void close() {
        service.shutdown();
    }
}
