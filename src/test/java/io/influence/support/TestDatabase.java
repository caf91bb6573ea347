package io.influence.support;

import io.influence.procedure.Procedures;
import io.influence.procedure.VersionFunction;
import io.influence.schedule.ScheduleProcedures;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.exceptions.KernelException;
import org.neo4j.gds.beta.generator.GraphGenerateProc;
import org.neo4j.gds.catalog.GraphDropProc;
import org.neo4j.gds.catalog.GraphProjectProc;
import org.neo4j.gds.catalog.GraphStreamNodePropertiesProc;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.influenceMaximization.CELFStreamProc;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** A real Neo4j in this process, on loopback, with the plugin and OpenGDS. */
public final class TestDatabase implements AutoCloseable {
    /** Every scan reads the deleted records of earlier tests too. Beyond this many, a new database is quicker. */
    private static final long MOST_RECORDS = 150_000;

    private static TestDatabase shared;

    private final Neo4j neo4j;
    private final Set<Class<?>> extensions = new HashSet<>();
    private Driver driver;

    private TestDatabase(Neo4j neo4j) {
        this.neo4j = neo4j;
    }

    /** One database for all tests that need no settings of their own, emptied. Each call may replace it. */
    public static synchronized TestDatabase empty() {
        if (shared == null) {
            shared = start(builder -> builder);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> shared.close()));
        } else if (EntityIds.recordCount(shared.service()) > MOST_RECORDS) {
            shared.close();
            shared = start(builder -> builder);
        }
        shared.clear();
        return shared;
    }

    /** A database of the caller's own, with more settings or procedures. */
    public static TestDatabase start(UnaryOperator<Neo4jBuilder> customize) {
        Neo4jBuilder builder = EntityIds.neverReused(Neo4jBuilders.newInProcessBuilder())
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.default_listen_address, new SocketAddress("127.0.0.1"))
                .withConfig(BoltConnector.listen_address, new SocketAddress("127.0.0.1", 0))
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*"))
                .withFunction(VersionFunction.class)
                .withProcedure(ScheduleProcedures.class)
                .withProcedure(GraphProjectProc.class)
                .withProcedure(GraphDropProc.class)
                .withProcedure(GraphGenerateProc.class)
                .withProcedure(GraphStreamNodePropertiesProc.class)
                .withProcedure(CELFStreamProc.class);
        for (Class<?> procedures : Procedures.classes()) {
            builder = builder.withProcedure(procedures);
        }
        return new TestDatabase(customize.apply(builder).build());
    }

    /** Adds the procedures and functions of a test's class, unless this database has them. */
    public void register(Class<?> extension) {
        if (!extensions.add(extension)) {
            return;
        }
        GlobalProcedures procedures =
                ((GraphDatabaseAPI) service()).getDependencyResolver().resolveDependency(GlobalProcedures.class);
        try {
            procedures.registerProcedure(extension);
            procedures.registerFunction(extension);
        } catch (KernelException e) {
            throw new IllegalStateException(e);
        }
    }

    public Neo4j neo4j() {
        return neo4j;
    }

    public GraphDatabaseService service() {
        return neo4j.defaultDatabaseService();
    }

    public synchronized Driver driver() {
        if (driver == null) {
            Config quiet = Config.builder()
                    .withLogging(Logging.none())
                    .withTelemetryDisabled(true)
                    .build();
            driver = GraphDatabase.driver(neo4j.boltURI(), AuthTokens.none(), quiet);
        }
        return driver;
    }

    public List<Map<String, Object>> query(String cypher) {
        return query(cypher, Map.of());
    }

    /** Runs in a transaction of its own, so return properties and not nodes. */
    public List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
        return service()
                .executeTransactionally(
                        cypher, parameters, result -> result.stream().toList());
    }

    /** Deletes all nodes and all GDS graphs. */
    public void clear() {
        EntityIds.useUpReturned(service());
        query("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS");
        GraphStoreCatalog.removeAllLoadedGraphs();
    }

    @Override
    public synchronized void close() {
        if (driver != null) {
            driver.close();
        }
        neo4j.close();
    }
}
