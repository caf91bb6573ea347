package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** influence.block, and {@code blocked} in the other procedures, on inputs that were worked out by hand. */
class BlockCasesTest extends BlockCases {
    private static final String DIAMOND = "s>a, s>b, a>m, b>m, m>t1, m>t2";

    private static String star(String centre, String leaf, int leaves, String suffix) {
        return IntStream.rangeClosed(1, leaves)
                .mapToObj(at -> centre + ">" + leaf + at + suffix)
                .collect(Collectors.joining(", "));
    }

    @Test
    void theNodeThatMostHangsOnGoesFirst() {
        graph("s>a, a>b, s>c, " + star("b", "x", 10, "") + ", " + star("c", "y", 3, ""));
        assertThat(rows(fromS() + ", budget: 1"))
                .containsExactly(Map.of(
                        "name",
                        "a",
                        "rank",
                        1L,
                        "prevented",
                        12.0,
                        "influence",
                        5.0,
                        "standardError",
                        0.0,
                        "cost",
                        1.0,
                        "totalCost",
                        1.0,
                        "warnings",
                        List.of()));
        assertThat(removed(fromS())).containsExactly("a", "c");
        assertThat(stats(fromS()))
                .containsAllEntriesOf(Map.of(
                        "removedCount",
                        2L,
                        "before",
                        17.0,
                        "influence",
                        1.0,
                        "totalCost",
                        2.0,
                        "nodeCount",
                        17L,
                        "relationshipCount",
                        16L));
        assertThat(removed(fromS() + ", budget: 1, candidates: " + ids("b"))).containsExactly("b");
        assertThat(removed(fromS() + ", maxInfluence: 5")).containsExactly("a");
        assertThat(removed(fromS() + ", budget: 1, blocked: " + ids("b"))).containsExactly("c");
        assertThat(removed(fromS() + ", budget: 1, targets: " + ids("x1,y1,y2")))
                .containsExactly("c");
    }

    @Test
    void routesThatBackEachOtherUpGoTogether() {
        graph("s>a, s>b, s>c, c>d, " + star("a", "x", 20, "") + ", " + star("b", "x", 20, ""));
        assertThat(removed(fromS() + ", budget: 2")).containsExactlyInAnyOrder("a", "b");
        assertThat(stats(fromS() + ", budget: 2")).containsEntry("influence", 3.0);
    }

    @Test
    void aFullStopOfLinksIsTheCheapestOfThoseThatMayGo() {
        graph(DIAMOND);
        String cut = fromS() + LINKS + ", maxInfluence: 0, targets: " + ids("t1,t2");
        assertThat(stats(cut))
                .containsAllEntriesOf(Map.of("removedCount", 2L, "influence", 0.0, "warnings", List.of()));
        db.query("MATCH ()-[r]->() SET r.may = true, r.fee = 1");
        set("a", "m", "may: false, fee: null");
        set("m", "t1", "may: null");
        set("s", "a", "fee: 5");
        String priced = cut + ", removableProperty: 'may', costProperty: 'fee'";
        assertThat(stats(priced)).containsAllEntriesOf(Map.of("totalCost", 6.0, "influence", 0.0));
        assertThat(removed(priced)).hasSize(2).contains("s>a").containsAnyOf("s>b", "b>m");
        set("s", "a", "fee: null");
        assertRefusal(() -> stats(priced)).contains("`fee`", "`defaultCost`", id("a"));
        assertThat(stats(priced + ", defaultCost: 2")).containsEntry("totalCost", 3.0);
        set("s", "a", "may: 'yes'");
        assertRefusal(() -> stats(priced)).contains("`removableProperty`", "true or false", "toBoolean()");
    }

    @Test
    void aLinkIsAllItsRelationships() {
        graph("s>a:1, s>a:2, a>s:4, a>b:9");
        String cut = fromS() + LINKS + ", costProperty: 'w', maxInfluence: 0, targets: " + ids("b");
        assertThat(stats(cut)).containsAllEntriesOf(Map.of("totalCost", 3.0, "removedCount", 1L));
        assertThat(stats(cut + ", orientation: 'UNDIRECTED'"))
                .containsAllEntriesOf(Map.of("totalCost", 7.0, "removedCount", 1L));
        db.query("MATCH ()-[r]->() SET r.may = r.w <> 4");
        assertThat(removed(cut + ", removableProperty: 'may'")).containsExactly("s>a");
        // An undirected link starts at its lower id.
        assertThat(removed(cut + ", removableProperty: 'may', orientation: 'UNDIRECTED'"))
                .containsExactly("a>b");
    }

    @Test
    void onlyNodesThatMayGoNeedACost() {
        graph("s>a, a>b, b>c");
        db.query("MATCH (n) WHERE n.name <> 's' SET n.fee = CASE n.name WHEN 'a' THEN 20 ELSE 3 END");
        assertThat(removed(fromS() + ", costProperty: 'fee'")).containsExactly("b");
        assertThat(removed(fromS() + ", costProperty: 'fee', budget: 20")).containsExactly("a");
        assertWarns(fromS() + ", costProperty: 'fee', budget: 2", "buys nothing");
    }

    @Test
    void anUnknownSourceIsAnyNode() {
        graph("a>b, b>c, c>a, d>e, e>f, f>d, c>m, m>d");
        String any = SURE + ", orientation: 'UNDIRECTED'";
        assertThat(removed(any + ", budget: 1")).containsExactly("m");
        assertThat((Double) stats(any + ", budget: 1").get("influence")).isCloseTo(18 / 7.0, within(1e-12));
        assertThat(stats(any + ", budget: 0, blocked: " + ids("m")))
                .containsAllEntriesOf(Map.of("influence", 18 / 7.0, "warnings", List.of()));
        assertThat(stats(any + ", budget: 1, possibleSources: " + ids("a,f")))
                .containsAllEntriesOf(Map.of("before", 7.0, "influence", 3.0));
    }

    @Test
    void onlyPathsThatFollowTimeCount() {
        graph("s>a:2, s>b:1, b>y:2, " + star("a", "x", 9, ":1"));
        assertThat(removed(fromS() + ", budget: 1, timeProperty: 'w'")).containsExactly("b");
        assertThat(removed(SURE + LINKS + ", timeProperty: 'w', timeDirection: 'backward', sources: " + ids("y")))
                .containsExactly("b>y");
    }

    @Test
    void aLaterArrivalMattersWhereWaitsAreLimitedOrLinksStayOpen() {
        graph("s>a:1, s>b:8, a>m:2, b>m:9, m>x:3, m>y1:10, m>y2:10");
        String timed = fromS() + ", timeProperty: 'w', budget: 1, candidates: " + ids("a,b");
        assertThat(removed(timed)).containsExactly("a");
        assertThat(rows(timed + ", maxDelay: 2").get(0)).containsAllEntriesOf(Map.of("name", "b", "prevented", 3.0));
        db.query("MATCH ()-[r]->() SET r.e = r.w");
        set("m", "x", "e: 9");
        assertThat(stats(timed + ", endProperty: 'e', minDelay: 0")).containsEntry("influence", 6.0);
        assertThat(stats(timed + ", endProperty: 'e', minDelay: 1")).containsEntry("influence", 5.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "propagationProbability: 'weightedCascade'",
                "diffusion: 'linearThreshold'",
                "propagationProbability: 'weightedCascade', timeProperty: 'w'"
            })
    void blockingLeavesTheChancesOfTheWholeGraph(String model) {
        graph("a>c:1, b>c:1");
        String config = model + ", monteCarloSimulations: 10000, blocked: " + ids("b");
        assertThat(evaluate("a", config)).isCloseTo(1.5, within(0.02));
        assertThat((Double) stats(config + ", sources: " + ids("a")).get("before"))
                .isCloseTo(1.5, within(0.02));
    }

    @Test
    void soDoesBlockingWhileLookingBack() {
        graph("a>c:1, b>c:1");
        assertThat(evaluate(
                        "c",
                        "propagationProbability: 'weightedCascade', timeProperty: 'w', timeDirection: 'backward', monteCarloSimulations: 10000, blocked: "
                                + ids("b")))
                .isCloseTo(1.5, within(0.02));
    }

    @Test
    void givenInstancesAreAveragedEvenIfOneHasOnlyBlockedArcs() {
        graph("s>a:1, a>b:1, s>c:2");
        String config = "instanceProperty: 'w', blocked: " + ids("c");
        assertThat(evaluate("s", config)).isEqualTo(2);
        assertThat(rows(config + ", sources: " + ids("s")))
                .singleElement()
                .satisfies(row -> assertThat(row).containsAllEntriesOf(Map.of("name", "a", "prevented", 1.0)));
    }

    @Test
    void everyProcedureTakesBlockedNodes() {
        graph(G + ", y1>z");
        db.query("MATCH (n) WHERE n.name IN ['A', 'y1'] SET n:Gone");
        String config = SURE + ", blocked: 'Gone'";
        assertThat(skim(config)).containsExactly("B+5", "C+2", "x5+1", "z+1");
        assertThat(seeds("greedy", config + ", existingSeeds: " + ids("A,B"))).containsExactly("C+2", "x5+1", "z+1");
        assertThat(evaluation("A,C", config)).containsAllEntriesOf(Map.of("influence", 2.0, "share", 2 / 9.0));
        assertThat(evaluate("A", config)).isZero();
        assertThat(evaluate("C", config + ", utility: 'distance'")).isEqualTo(1.5);
        for (String procedure : List.of("explain", "trace")) {
            assertThat(one("CALL influence." + procedure + "(" + ids("A,C") + ", {" + config
                                    + "}) YIELD node RETURN collect(node.name) AS names")
                            .get("names"))
                    .isEqualTo(List.of("C", "y2"));
        }
        assertThat(one("CALL influence.curve(" + ids("C") + ", {" + config + ", at: 5})"))
                .containsEntry("influence", 2.0);
        assertThat(one("CALL influence.scores({" + config + "}) YIELD node RETURN count(node) AS count"))
                .containsEntry("count", 9L);
        assertThat(one("CALL influence.skim.stats({" + config + "})")).containsEntry("validatedInfluence", 9.0);
        assertThat(one("CALL influence.skim.write({" + config + ", seedSetSize: 1})"))
                .containsEntry("influence", 5.0);
        assertThat(one("MATCH (n {influenceRank: 1}) RETURN n.name AS name")).containsEntry("name", "B");
        assertRefusal(() -> one("CALL influence.skim.estimate({blocked: 'Gome'})"))
                .contains("`blocked`", "Gone");
    }

    @Test
    void aQueryAndAGdsGraphGiveThePlanOfTheDatabase() {
        randomGraph(60, 200);
        db.query("MATCH ()-[r]->() SET r.may = sign(r.day)");
        db.query("CALL gds.graph.project('g', 'N', 'R', {relationshipProperties: ['w', 'may']})");
        String config = SURE + LINKS
                + ", costProperty: 'w', removableProperty: 'may', budget: 30, orientation: 'UNDIRECTED', sources: "
                + ids("n50") + ", blocked: " + ids("n0");
        List<Map<String, Object>> stored = rows(config);
        assertThat(stored)
                .isNotEmpty()
                .isEqualTo(rows(config + ", graphName: 'g', concurrency: 1"))
                .isEqualTo(
                        rows(
                                config
                                        + ", nodeLabels: 'N', relationshipQuery: 'MATCH (source)-[r]->(target) RETURN source, target, r.w AS w, r.may AS may'"));
    }

    @Test
    void aSourceBelongsToTheNodesOfAQuery() {
        graph("a>b, s>a");
        assertThat(stats(SURE + ", sources: " + ids("s,a")
                        + ", relationshipQuery: 'MATCH (source {name: \"a\"})-->(target) RETURN source, target'"))
                .containsAllEntriesOf(Map.of("before", 3.0, "influence", 2.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "propagationProbability: 0.3, possibleSources: 'N'",
                "remove: 'links', maxInfluence: 2, sources: 'N'"
            })
    void theConfigurationGivesTheSamePlanAgain(String config) {
        graph(DIAMOND);
        Map<String, Object> first = stats(config);
        assertThat(db.query("CALL influence.block.stats($config)", Map.of("config", first.get("configuration")))
                        .get(0))
                .containsEntry("influence", first.get("influence"))
                .containsEntry("configuration", first.get("configuration"));
    }

    @Test
    void aQuestionThatCannotBeMeantGetsAWarning() {
        graph(DIAMOND);
        assertWarns(SURE + ", sources: " + ids("t1"), "No source has an outgoing arc", "orientation");
        assertWarns(fromS() + ", maxInfluence: 0, targets: " + ids("s,t1"), "The sources count too", "`targets`");
        assertWarns(fromS() + ", maxInfluence: 1, budget: 1", "not reached", "`budget`");
        assertWarns(fromS() + ", candidates: " + ids("s"), "Nothing may be removed");
        assertWarns(SURE + ", sources: []", "No node of the chosen graph is a source");
        assertWarns("sources: " + ids("s"), "0.1 was assumed");
        assertWarns(
                "propagationProbability: 0.00001, sources: " + ids("s") + ", targets: " + ids("t1"),
                "too few for so rare");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            block({utility: 'distance'})                 | `utility: 'distance'`
            block({aggregation: 'sum'})                  | `aggregation: 'sum'`
            block({sources: 'N', possibleSources: 'N'})  | conflicts with `sources`
            block({seedSetSize: 3})                      | `budget`
            block({existingSeeds: 'N'})                  | `sources`
            block({targetShare: 0.5})                    | `maxInfluence`
            block({remove: 'edges'})                     | 'nodes', 'links'
            block({remove: 'links', candidates: 'N'})    | `removableProperty`
            block({removableProperty: 'w'})              | `remove: 'links'`
            block({maxInfluence: -1})                    | at least 0
            block({sources: 'M'})                        | `sources`
            skim({sources: 'N'})                         | belongs to influence.block
            """)
    void whatWouldBeIgnoredIsRefused(String call, String advice) {
        graph("a>b:1");
        assertRefusal(() -> db.query("CALL influence." + call)).contains(advice);
    }
}
