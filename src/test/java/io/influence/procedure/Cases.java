package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.influence.runtime.InfluenceException;
import io.influence.support.TestDatabase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Small graphs in a short notation, and calls on them. Configs are Cypher text without the braces. */
abstract class Cases {
    static final String G = "A>x1, A>x2, A>x3, A>x4, A>x5, B>x1, B>x2, B>x3, B>x4, C>y1, C>y2";
    static final String SURE = "propagationProbability: 1";
    static final String WEIGHTED = "relationshipWeightProperty: 'w'";
    static final List<String> UTILITIES = List.of("reachability", "distance", "reverseRank", "survival", "explicit");

    TestDatabase db;

    @BeforeEach
    void emptyDatabase() {
        db = TestDatabase.empty();
    }

    /** Adds arcs such as {@code a>b} or {@code a>b:2}: {@code :N} nodes by {@code name}, {@code :R} with {@code w}. */
    void graph(String arcs) {
        try (Transaction transaction = db.service().beginTx()) {
            graph(transaction, arcs);
            transaction.commit();
        }
    }

    static void graph(Transaction transaction, String arcs) {
        Map<String, Node> nodes = new HashMap<>();
        transaction
                .findNodes(Label.label("N"))
                .forEachRemaining(node -> nodes.put((String) node.getProperty("name"), node));
        for (String arc : arcs.split(", *")) {
            String[] parts = arc.split("[>:]");
            Node[] ends = Arrays.stream(parts, 0, 2)
                    .map(name -> nodes.computeIfAbsent(name, absent -> {
                        Node node = transaction.createNode(Label.label("N"));
                        node.setProperty("name", name);
                        return node;
                    }))
                    .toArray(Node[]::new);
            Relationship relationship = ends[0].createRelationshipTo(ends[1], RelationshipType.withName("R"));
            if (parts.length > 2) {
                relationship.setProperty("w", Double.parseDouble(parts[2]));
            }
        }
    }

    /** {@code :N} nodes named n0, n1, ..., and random {@code :R} with {@code w} in 1..9, {@code p} and {@code day}. */
    void randomGraph(int nodeCount, int arcCount) {
        Random random = new Random(nodeCount);
        try (Transaction transaction = db.service().beginTx()) {
            Node[] nodes = new Node[nodeCount];
            for (int i = 0; i < nodeCount; i++) {
                nodes[i] = transaction.createNode(Label.label("N"));
                nodes[i].setProperty("name", "n" + i);
                nodes[i].setProperty("worth", random.nextInt(4));
            }
            for (int i = 0; i < arcCount; i++) {
                Node source = nodes[(int) (nodeCount * Math.pow(random.nextDouble(), 2))];
                Relationship arc =
                        source.createRelationshipTo(nodes[random.nextInt(nodeCount)], RelationshipType.withName("R"));
                arc.setProperty("w", 1 + random.nextInt(80) / 10.0);
                arc.setProperty("p", random.nextDouble() / 3);
                arc.setProperty("day", random.nextInt(3));
            }
            transaction.commit();
        }
    }

    /** A Cypher list of the element ids of the nodes with these names, such as {@code "a,b"}. */
    String ids(String names) {
        return Arrays.stream(names.split(","))
                .filter(name -> !name.isEmpty())
                .map(name -> "'" + id(name) + "'")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    String id(String name) {
        return (String) db.query("MATCH (n {name: $name}) RETURN elementId(n) AS id", Map.of("name", name))
                .get(0)
                .get("id");
    }

    Map<String, Object> one(String cypher) {
        List<Map<String, Object>> rows = db.query(cypher);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    static String seedQuery(String procedure, String config) {
        return "CALL influence." + procedure + "({" + config + "}) YIELD node, marginalGain"
                + " RETURN node.name AS name, marginalGain";
    }

    /** Rows such as {@code A+6}, with gains to nine digits. */
    List<String> seeds(String procedure, String config) {
        return db.query(seedQuery(procedure, config)).stream().map(Cases::seed).toList();
    }

    static String seed(Map<String, Object> row) {
        BigDecimal gain = new BigDecimal((Double) row.get("marginalGain"), new MathContext(9));
        return row.get("name") + "+" + gain.stripTrailingZeros().toPlainString();
    }

    List<String> skim(String config) {
        return seeds("skim", config);
    }

    Map<String, Object> evaluation(String names, String config) {
        return one("CALL influence.evaluate(" + ids(names) + ", {" + config + "})");
    }

    double evaluate(String names, String config) {
        return (Double) evaluation(names, config).get("influence");
    }

    /** The message of an error that the plugin raised on purpose. */
    static AbstractStringAssert<?> assertRefusal(ThrowingCallable call) {
        Throwable thrown = catchThrowable(call);
        assertThat(thrown).as("the call is refused").isNotNull();
        assertThat(ExceptionUtils.getRootCause(thrown)).isInstanceOf(InfluenceException.class);
        return assertThat(thrown.getMessage());
    }
}
