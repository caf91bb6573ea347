package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Budgets, targets, quotas, scores, risk, and ranks that hold still. */
class DecisionsTest extends Cases {
    private static final String AUDIENCES = SURE + ", candidates: 'Offer', targets: 'Fan', costProperty: 'fee'";

    private void offer(String name, int fans, double fee) {
        db.query(
                "CREATE (o:N:Offer {name: $name, fee: $fee}) FOREACH (i IN range(1, $fans) | CREATE (o)-[:R]->(:N:Fan))",
                Map.of("name", name, "fans", fans, "fee", fee));
    }

    private String warnings(String call) {
        return db.query("CALL influence." + call).get(0).get("warnings").toString();
    }

    @Test
    void aBudgetBuysByGainForEachUnitOfCost() {
        offer("A", 10, 10);
        offer("B", 6, 4);
        offer("C", 6, 5);
        for (String procedure : List.of("skim", "greedy")) {
            assertThat(seeds(procedure, AUDIENCES + ", budget: 10")).containsExactly("B+6", "C+6");
        }
        assertThat(db.query("CALL influence.skim({" + AUDIENCES
                        + ", budget: 10}) YIELD cost, totalCost, share RETURN [cost, totalCost, share] AS row"))
                .extracting(row -> row.get("row"))
                .containsExactly(List.of(4.0, 4.0, 6 / 22.0), List.of(5.0, 9.0, 12 / 22.0));
        Map<String, Object> stats = one("CALL influence.skim.stats({" + AUDIENCES + ", budget: 10})");
        assertThat(stats).containsEntry("totalCost", 9.0).containsEntry("share", 12 / 22.0);
        // With a tenth of A the bound is 13.
        assertThat((Double) stats.get("approximationRatio")).isBetween(12 / 13.0 - 1e-9, 1.0);
        assertThat(skim(AUDIENCES + ", budget: 10, existingSeeds: " + ids("A"))).containsExactly("B+6", "C+6");
        assertThat(warnings("skim.stats({" + AUDIENCES + ", budget: 3})")).contains("buys nothing", "4.0");
    }

    @Test
    void aCheapSeedDoesNotCrowdOutAStrongOne() {
        offer("A", 10, 10);
        offer("D", 2, 1);
        assertThat(skim(AUDIENCES + ", budget: 10")).containsExactly("A+10");
        assertThat(seeds("greedy", AUDIENCES + ", budget: 10")).containsExactly("A+10");
    }

    @Test
    void costsAddUpAsDecimals() {
        offer("A", 2, 0.1);
        offer("B", 2, 0.2);
        assertThat(one("CALL influence.skim.write({" + AUDIENCES + ", budget: 0.3})"))
                .containsEntry("seedCount", 2L)
                .containsEntry("totalCost", 0.3);
    }

    @Test
    void withoutCostsABudgetCountsSeeds() {
        graph(G);
        assertThat(skim(SURE + ", budget: 2.5")).containsExactly("A+6", "C+3");
        assertRefusal(() -> skim("budget: -1")).contains("`budget`", "at least 0");
        assertRefusal(() -> skim("costProperty: 'name'")).contains("`costProperty`", "finite number");
    }

    @Test
    void aTargetIsReachedByTheCheapSeeds() {
        graph("h>x, h>y, h>z, x>h");
        db.query("MATCH (n {name: 'h'}) SET n.fee = 10");
        String config = "utility: 'distance', horizon: 1, costProperty: 'fee', defaultCost: 1, targetShare: 1";
        assertThat(skim(config)).containsExactly("x+2", "y+1", "z+1");
        assertThat(one("CALL influence.skim.stats({" + config + "})"))
                .containsEntry("totalCost", 3.0)
                .containsEntry("approximationRatio", null)
                .containsEntry("warnings", List.of());
    }

    @Test
    void selectionStopsAsSoonAsTheTargetIsReached() {
        offer("A", 6, 1);
        offer("B", 3, 1);
        offer("C", 1, 1);
        assertThat(skim(AUDIENCES + ", targetShare: 0.6")).containsExactly("A+6");
        assertThat(skim(AUDIENCES + ", targetShare: 0.9")).containsExactly("A+6", "B+3");
        assertThat(skim(AUDIENCES + ", targetInfluence: 7")).containsExactly("A+6", "B+3");
        assertThat(skim(AUDIENCES + ", targetShare: 0.6, existingSeeds: " + ids("A")))
                .isEmpty();
        for (String procedure : List.of("skim", "greedy", "skim.stats", "skim.write")) {
            assertThat(warnings(procedure + "({" + AUDIENCES + ", targetInfluence: 11})"))
                    .contains("target was not reached", "10.0");
        }
        assertRefusal(() -> skim("targetShare: 90")).contains("from 0 to 1");
    }

    @Test
    void quotasLimitEachGroup() {
        graph(G);
        db.query("MATCH (n) WHERE n.name IN ['A', 'C'] SET n.team = 7");
        String config = SURE + ", candidates: " + ids("A,B,C") + ", groupProperty: 'team'";
        assertThat(skim(config + ", maxPerGroup: 1")).containsExactly("A+6", "B+1");
        assertThat(skim(config + ", maxPerGroup: {`7`: 0}")).containsExactly("B+5");
        assertThat(skim(config + ", maxPerGroup: 1, existingSeeds: " + ids("C")))
                .containsExactly("B+5");
        assertThat(skim(config + ", maxPerGroup: {`8`: 1}")).containsExactly("A+6", "C+3", "B+1");
        assertThat(warnings("skim({" + config + ", maxPerGroup: {`8`: 1}})")).contains("'8'", "which no node has");
        assertRefusal(() -> skim(config)).contains("needs `maxPerGroup`");
        assertRefusal(() -> skim(config + ", maxPerGroup: {`7`: 1.5}")).contains("`maxPerGroup`", "an integer");
    }

    @Test
    void scoresAreEachCandidatesOwnInfluence() {
        graph(G);
        String rows =
                " YIELD node, influence AS marginalGain, standardError WHERE standardError = 0 RETURN node.name AS name, marginalGain";
        assertThat(db.query("CALL influence.scores({" + SURE + "})" + rows).stream()
                        .map(Cases::seed))
                .containsExactly("A+6", "B+5", "C+3", "x1+1", "x2+1", "x3+1", "x4+1", "x5+1", "y1+1", "y2+1");
        assertThat(db
                        .query("CALL influence.scores({" + SURE + ", candidates: " + ids("A,B,C,x1")
                                + ", existingSeeds: " + ids("A") + "})" + rows)
                        .stream()
                        .map(Cases::seed))
                .containsExactly("C+3", "B+1", "x1+0");
    }

    @Test
    void percentilesShowWhatTheMeanHides() {
        graph("a>b");
        assertThat(evaluation("a", "propagationProbability: 0.5").get("percentiles"))
                .asInstanceOf(org.assertj.core.api.InstanceOfAssertFactories.MAP)
                .containsOnlyKeys("min", "p5", "p25", "p50", "p75", "p95", "max")
                .containsAllEntriesOf(Map.of("min", 1.0, "p25", 1.0, "p75", 2.0, "max", 2.0));
    }

    @Test
    void ranksChangeOnlyForAReason() {
        db.query("CREATE (:N {name: 'loner'})");
        randomGraph(3000, 12_000);
        String write =
                "CALL influence.skim.write({seedSetSize: 50, propagationProbability: 'weightedCascade', gainProperty: 'gain'%s})";
        assertThat(one(write.formatted(""))).containsEntry("ranksKept", 0L);
        db.query("MATCH (n {name: 'loner'}) DELETE n");
        Map<String, Object> kept = one(write.formatted(", keepWithin: 0.01"));
        assertThat(kept).containsEntry("ranksKept", 50L);
        assertThat((Double) one("MATCH (n) RETURN sum(n.gain) AS total").get("total"))
                .isCloseTo((Double) kept.get("influence"), within(1e-9));

        db.query("CREATE (hub:N {name: 'hub'}) FOREACH (i IN range(1, 3000) | CREATE (hub)-[:R]->(:N))");
        Map<String, Object> withHub = one(write.formatted(", keepWithin: 0.01"));
        assertThat(one("MATCH (n {influenceRank: 1}) RETURN n.name AS name")).containsEntry("name", "hub");
        assertThat((Long) withHub.get("ranksKept")).isBetween(30L, 49L);
        assertThat(
                        one(
                                "MATCH (n) RETURN count(n.influenceRank) AS ranks, count(DISTINCT n.influenceRank) AS different, max(n.influenceRank) AS last"))
                .containsOnly(Map.entry("ranks", 50L), Map.entry("different", 50L), Map.entry("last", 50L));
        Map<String, Object> fresh = one(write.formatted(""));
        assertThat((Long) fresh.get("ranksKept")).isLessThan(25);
        assertThat((Double) withHub.get("influence")).isGreaterThan(0.98 * (Double) fresh.get("influence"));
    }

    @Test
    void keptRanksStillRespectTheConstraints() {
        graph(G);
        one("CALL influence.skim.write({" + SURE + ", seedSetSize: 2})");
        db.query("MATCH (n) WHERE n.name IN ['A', 'C'] SET n.team = 'red'");
        one("CALL influence.skim.write({" + SURE
                + ", seedSetSize: 2, keepWithin: 1, groupProperty: 'team', maxPerGroup: 1})");
        assertThat(
                        one(
                                "MATCH (n) WHERE n.influenceRank > 0 WITH n ORDER BY n.influenceRank RETURN collect(n.name) AS names"))
                .containsEntry("names", List.of("A", "B"));
        assertRefusal(() -> skim("keepWithin: 0.01")).contains("belongs to influence.skim.write");
    }
}
