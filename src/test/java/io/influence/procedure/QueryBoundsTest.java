package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.procedure.Procedure;

/** What a user's query may do, and that it ends as soon as the call fails. */
class QueryBoundsTest extends Cases {
    private static final String MANY_ROWS = "relationshipQuery: 'MATCH (a)-->(b) UNWIND range(1, 20000) AS i"
            + " RETURN a AS source, b AS target, test.counted(%s) AS p', probabilityProperty: 'p'";

    @BeforeEach
    void addArc() {
        graph("a>b");
    }

    private List<Map<String, Object>> skimNodes(String query) {
        return db.query(
                "CALL influence.skim({nodeQuery: $query, " + SURE + "}) YIELD influence", Map.of("query", query));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", nodeLabels: 'N'"})
    void theFirstBadRowEndsTheQuery(String nodes) {
        AtomicLong rows = RowCounter.start(db);
        assertRefusal(() -> skim(MANY_ROWS.formatted("i") + nodes)).contains("`p` = 2,");
        assertThat(rows).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[i IN [1] | COLLECT { CALL () { RETURN 1 AS one } IN TRANSACTIONS RETURN one }]",
                "CASE WHEN n.name = 'a' THEN COUNT { CALL () { RETURN 1 AS one } in /* few */ transactions RETURN one } END",
                "coalesce(n.other, EXISTS { CALL () { RETURN 1 AS one } IN 2 CONCURRENT TRANSACTIONS RETURN one })",
                "head(COLLECT { CALL () { RETURN \\u0027a' AS one } IN TRANSACTIONS RETURN one + 'b\\u0027 })",
                "head(COLLECT { /* ` */ CALL () { RETURN 1 AS `one` } IN TRANSACTIONS RETURN `one` })",
                "head(COLLECT { CALL () { RETURN 1 AS one } IN\\u000a\\u0054RANSACTION\\u0073 RETURN one })"
            })
    void aSubqueryInsideAnExpressionMayNotOpenTransactions(String column) {
        assertRefusal(() -> skimNodes("MATCH (n) RETURN n AS node, " + column + " AS hidden"))
                .contains("`nodeQuery` may only read", "IN TRANSACTIONS");
    }

    @Test
    void aSubqueryInsideAnExpressionMayNotCallUs() {
        assertRefusal(() -> skimNodes("MATCH (n) RETURN n AS node,"
                        + " [i IN [1] | COLLECT { CALL influence.skim({}) YIELD rank RETURN rank }] AS hidden"))
                .contains("cannot be called from inside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (show:N) WHERE NOT show:Show AND show.show IS NULL RETURN show AS node",
                "MATCH (`show`) WITH show, 1 AS terminate WHERE [1][0..terminate] = [1] RETURN show AS node",
                "MATCH (n) WITH n, [{}] AS transactions WHERE {} IN transactions RETURN n AS node",
                "MATCH (`show me`), (a1show {name: 'a'}) WITH `show me` AS show$ RETURN show$ AS node",
                "MATCH (n) WHERE n.name <> 'it\\'s \\transactions' RETURN n{.show}.show AS none, n AS node",
                "MATCH (n) WHERE n.name <> 'SHOW INDEXES' RETURN n AS node // not IN TRANSACTIONS",
                "MATCH (n) WHERE [i IN [1] | COUNT { CALL () { RETURN 1 AS one } RETURN one }] = [1] RETURN n AS node"
            })
    void theSameWordsMayBeNamesOrText(String query) {
        assertThat(skimNodes(query)).containsExactly(Map.of("influence", 2.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"transactions", "`transactions`"})
    void theSameWordsMayNameAnIndexedProperty(String property) {
        db.query("MATCH (n) SET n:Busy, n.transactions = 1");
        db.query("CREATE INDEX busy FOR (n:Busy) ON (n.transactions)");
        try {
            db.query("CALL db.awaitIndexes()");
            assertThat(skimNodes("MATCH (a:Busy) USING INDEX a:Busy(" + property
                            + ") WHERE a.transactions > 0 RETURN a AS node"))
                    .containsExactly(Map.of("influence", 2.0));
        } finally {
            db.query("DROP INDEX busy");
        }
    }

    /** A procedure whose name and column are among the words. */
    public static class Shows {
        public record Row(long show) {}

        @Procedure("test.terminate")
        public Stream<Row> terminate() {
            return Stream.of(new Row(1));
        }
    }

    @Test
    void theSameWordsMayNameAProcedureAndItsColumn() {
        db.register(Shows.class);
        assertThat(skimNodes("CALL test.terminate() YIELD show MATCH (n) WHERE show = 1 RETURN n AS node"))
                .containsExactly(Map.of("influence", 2.0));
    }

    @Test
    void aFloatInParametersStaysOneSoALimitMustConvertIt() {
        String config = SURE + ", parameters: {n: 2.0}, nodeQuery: 'MATCH (n) RETURN n AS node LIMIT %s'";
        assertRefusal(() -> skim(config.formatted("$n"))).contains("`nodeQuery` failed", "integer");
        assertThat(skim(config.formatted("toInteger($n)"))).containsExactly("a+2");
    }

    @Test
    void aParameterOfTheOuterCallIsNotTheQuerys() {
        String call = "CALL influence.skim({nodeQuery: 'MATCH (n {name: $x}) RETURN n AS node'})";
        assertRefusal(() -> db.query(call, Map.of("x", "a"))).contains("Expected parameter(s): x", "`parameters`");
    }
}
