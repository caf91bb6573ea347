package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.projection.Projector.Counts;
import io.influence.runtime.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What influence.block may not remove, and the warnings about plans that were probably not meant. */
class BlockLimitsTest extends BlockCases {
    private String toT() {
        return fromS() + ", maxInfluence: 0, targets: " + ids("t");
    }

    @Test
    void removingATargetIsWarnedOfUnlessTheConfigDecidesIt() {
        graph("s>x, x>t, s>y, y>t");
        assertThat(removed(toT())).containsExactly("t");
        assertWarns(toT(), "removes the target", id("t"), "`spareTargets: true`");
        assertThat(removed(toT() + ", spareTargets: true")).containsExactlyInAnyOrder("x", "y");
        for (String decided : List.of("spareTargets: true", "spareTargets: false", "candidates: 'N'")) {
            assertThat(warnings(stats(toT() + ", " + decided))).isEmpty();
        }
        assertThat(warnings(stats(fromS()))).isEmpty();
        assertThat(warnings(stats(SURE + ", targets: " + ids("t")))).isEmpty();
    }

    @Test
    void aSparedTargetNextToASourceHasNoPlan() {
        graph("s>x, x>t, s>y, y>t, s>t");
        String config = toT() + ", spareTargets: true";
        assertThat(removed(config)).isEmpty();
        assertWarns(config, "No plan can meet", "nothing may be removed", "`spareTargets`", "`remove: 'links'`");
    }

    /** Of 200 outbreaks about 4 reach t, so the figure of 0.02 has an error of half of itself. Of 50,000, the error is 3%. */
    @Test
    void aRoughFigureIsWarnedOf() {
        graph("s>t, s>u");
        String config = "propagationProbability: 0.02, sources: " + ids("s") + ", targets: " + ids("t,u")
                + ", candidates: " + ids("u") + ", monteCarloSimulations: ";
        assertWarns(config + 200, "standard error", "over a tenth", "`monteCarloSimulations`");
        assertThat(warnings(rows(config + 200).get(0)))
                .singleElement()
                .asString()
                .contains("over a tenth");
        assertThat(warnings(rows(config + 50_000).get(0))).isEmpty();
    }

    @Test
    void aSparedTargetNeedsNoCost() {
        graph("s>x, x>t");
        db.query("MATCH (n {name: 'x'}) SET n.fee = 3");
        assertThat(stats(toT() + ", spareTargets: true, costProperty: 'fee'")).containsEntry("totalCost", 3.0);
    }

    @Test
    void sparingNeedsNamedTargetsAndNodesToRemove() {
        graph("s>t");
        assertRefusal(() -> stats("spareTargets: true")).contains("`spareTargets`", "needs `targets`");
        assertRefusal(() -> stats(toT() + LINKS + ", spareTargets: true")).contains("`remove: 'nodes'`");
        assertRefusal(() -> skim("spareTargets: true")).contains("belongs to influence.block");
    }

    @Test
    void whatCostsInfinityMayNotGo() {
        graph("s>a:Infinity, s>a:1, a>b:7, b>t:Infinity");
        assertThat(removed(toT() + LINKS + ", costProperty: 'w'")).containsExactly("a>b");
        assertThat(removed(toT() + LINKS + ", costProperty: 'w', orientation: 'UNDIRECTED'"))
                .containsExactly("a>b");
        db.query("MATCH (n {name: 'b'}) SET n.fee = 9");
        assertThat(removed(toT() + ", costProperty: 'fee', defaultCost: Infinity"))
                .containsExactly("b");
        db.query("MATCH (n) SET n.fee = Infinity");
        assertWarns(toT() + ", costProperty: 'fee'", "Nothing may be removed", "Infinity");
        assertRefusal(() -> skim("costProperty: 'fee'")).contains("a finite number");
        set("a", "b", "w: -1");
        assertRefusal(() -> stats(toT() + LINKS + ", costProperty: 'w'"))
                .contains("Infinity for what may not go")
                .doesNotContain("leave it out");
    }

    @Test
    void aHugeCostDoesNotHideSmallOnes() {
        graph("s>a, a>b, b>t");
        db.query("MATCH (n) SET n.fee = {s: 1, a: 5, b: 1, t: 1e20}[n.name]");
        assertThat(removed(toT() + ", costProperty: 'fee'")).containsExactly("b");
        graph("s>u");
        db.query("MATCH (n {name: 'u'}) SET n.fee = 1e19");
        assertThat(removed(fromS() + ", maxInfluence: 0, costProperty: 'fee', targets: " + ids("t,u")))
                .containsExactlyInAnyOrder("b", "u");
    }

    /** No link saves anything alone. */
    @Test
    void aSmallProblemGetsItsOptimum() {
        graph("s>a:1, a>b:1, a>c:1, c>b:1, s>b:0, b>d:0");
        assertThat(removed(fromS() + LINKS + ", orientation: 'UNDIRECTED', removableProperty: 'w', budget: 2"))
                .containsExactlyInAnyOrder("a>c", "b>c");
    }

    @Test
    void aBlockedSeedOrSourceIsWarnedOf() {
        graph("s>v, v>w");
        String config = SURE + ", blocked: " + ids("s");
        assertThat(evaluate("s", config)).isZero();
        for (String procedure : List.of("evaluate", "trace", "curve")) {
            Map<String, Object> row = db.query("CALL influence." + procedure + "(" + ids("s,v") + ", {" + config + "})")
                    .get(0);
            assertThat(warnings(row)).singleElement().asString().contains("The seed", id("s"), "also `blocked`");
        }
        assertWarns(config + ", sources: " + ids("s"), "The source", "also `blocked`");
        assertThat(warnings(evaluation("v", config))).isEmpty();
        assertThat(warnings(stats(config + ", possibleSources: 'N'"))).isEmpty();
    }

    @Test
    void aPlanThatPreventsNothingIsWarnedOf() {
        graph("s>x, x>t, s>y, y>t");
        String config = fromS() + ", spareTargets: true, targets: " + ids("t");
        assertWarns(config + ", budget: 1", "prevents nothing", "`budget`");
        assertThat(warnings(stats(config + ", budget: 2"))).isEmpty();
        assertThat(warnings(stats(config + ", budget: 0"))).isEmpty();
    }

    @Test
    void aLinkOfAnUndirectedGdsGraphIsPaidForOnce() {
        graph(TRIANGLES);
        db.query("MATCH (a {name: 'a'}), (b {name: 'b'}) CREATE (a)-[:ONE_WAY]->(b)");
        db.query("CALL gds.graph.project('g', 'N', {R: {orientation: 'UNDIRECTED'}, ONE_WAY: {}})");
        String config = SURE + LINKS + ", graphName: 'g'";
        assertThat(stats(config + ", budget: 1, relationshipTypes: 'R'"))
                .containsAllEntriesOf(Map.of("influence", 3.0, "warnings", List.of()));
        assertThat(removed(config + ", budget: 2, relationshipTypes: 'R'")).containsExactly("c>d");
        assertWarns(config, "Only some", "`orientation: 'UNDIRECTED'`");
        assertThat(stats(config + ", budget: 1, orientation: 'UNDIRECTED'"))
                .containsAllEntriesOf(Map.of("influence", 3.0, "warnings", List.of()));
    }

    /** A cut needs a flow network, and a budget does not. */
    @Test
    void anEstimateWithItsKeysIsForBlock() {
        randomGraph(60, 200);
        String estimate = "CALL influence.skim.estimate({" + SURE + ", sources: " + ids("n1");
        assertThat((Long) one(estimate + ", maxInfluence: 0})").get("bytesMin"))
                .isGreaterThan((Long) one(estimate + "})").get("bytesMin"));
        assertThat(warnings(one(estimate + ", costProperty: 'worth', maxInfluence: 5})")))
                .isEmpty();
        assertRefusal(() -> one(estimate + ", seedSetSize: 3})")).contains("`budget`");
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000_000, 10_000_000})
    void theEstimateForALargeGraphSpansAtMostOneToFour(long nodes) {
        for (Map<String, ?> keys : List.of(
                Map.of("sources", "N"), Map.of("remove", "nodes"), Map.of("sources", "N", "maxInfluence", 0L))) {
            Map<String, Object> config = new HashMap<>(keys);
            config.putAll(Map.of("propagationProbability", "weightedCascade", "concurrency", 2L));
            Bytes bytes = new MemoryNeed(Config.parse(config, Mode.ESTIMATE), Mode.ESTIMATE)
                    .of(nodes, new Counts(10 * nodes, 0));
            assertThat(bytes.most()).as("%s: %s", keys, bytes).isLessThanOrEqualTo(4 * bytes.least());
        }
    }

    /** The triangles reach 6 nodes each and the lone node 1, or 3 and 1 without the bridge. */
    @Test
    void possibleSourcesAndBlockedNodesJoinTheGraphOfAQuery() {
        graph(TRIANGLES);
        db.query("CREATE (:N {name: 'lone'})");
        String config = SURE + LINKS + ", budget: 1, orientation: 'UNDIRECTED',"
                + " relationshipQuery: 'MATCH (source)-->(target) RETURN source, target'";
        assertThat(stats(config + ", possibleSources: 'N'"))
                .containsAllEntriesOf(Map.of("before", 37 / 7.0, "influence", 19 / 7.0));
        assertThat(stats(config + ", blocked: " + ids("lone"))).containsEntry("nodeCount", 7L);
    }
}
