package io.influence.docs;

import io.influence.demo.DemoServer;
import io.influence.support.EntityIds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;

/** The demo's server, reached through the driver and emptied before each test. */
final class ReadersDatabase implements BeforeAllCallback, BeforeEachCallback, AfterAllCallback {
    private DemoServer server;
    private Driver driver;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        server = DemoServer.serving(0, EntityIds::neverReused);
        driver = GraphDatabase.driver(server.boltUrl());
    }

    String boltUrl() {
        return server.boltUrl();
    }

    TextTable run(String statement) {
        try (Session session = driver.session()) {
            Result result = session.run(statement);
            List<List<String>> lines = new ArrayList<>(List.of(result.keys()));
            result.forEachRemaining(row -> lines.add(row.values().stream()
                    .map(value -> String.valueOf(value.asObject()))
                    .toList()));
            return new TextTable(lines);
        }
    }

    /** The one column of a query's rows. */
    List<String> column(String query) {
        return run(query).lines().stream().skip(1).map(row -> row.get(0)).toList();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        run("CALL influence.schedule.list() YIELD name CALL influence.schedule.drop(name) YIELD status FINISH");
        run("CALL gds.graph.list() YIELD graphName CALL gds.graph.drop(graphName) YIELD nodeCount FINISH");
        run("MATCH (n) DETACH DELETE n");
        try (Transaction tx = server.database().beginTx()) {
            tx.schema().getConstraints().forEach(ConstraintDefinition::drop);
            for (IndexDefinition index : tx.schema().getIndexes()) {
                if (index.getIndexType() != IndexType.LOOKUP) {
                    index.drop();
                }
            }
            tx.commit();
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        driver.close();
        server.close();
    }
}
