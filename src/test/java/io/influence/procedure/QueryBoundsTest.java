package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
                "MATCH (n) WHERE n.name <> 'SHOW INDEXES' RETURN n AS node // not IN TRANSACTIONS",
                "MATCH (n) WHERE [i IN [1] | COUNT { CALL () { RETURN 1 AS one } RETURN one }] = [1] RETURN n AS node"
            })
    void theSameWordsMayBeNamesOrText(String query) {
        assertThat(skimNodes(query)).containsExactly(Map.of("influence", 2.0));
    }

    @Test
    void aParameterOfTheOuterCallIsNotTheQuerys() {
        String call = "CALL influence.skim({nodeQuery: 'MATCH (n {name: $x}) RETURN n AS node'})";
        assertRefusal(() -> db.query(call, Map.of("x", "a"))).contains("Expected parameter(s): x", "`parameters`");
    }
}
