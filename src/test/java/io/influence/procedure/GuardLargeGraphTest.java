package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Rankings on a graph large enough for a default call to choose its own instances, so that its seeds and gains differ from
 * a release's. One test does all, since the graph takes seconds to make and to delete.
 */
class GuardLargeGraphTest extends GuardCases {
    private static final int NODES = 26_000;

    /** On over a hundredth of the nodes, so that its shape alone does not clear it. */
    private static final int LONG = 400;

    /** Here fresh samples choose the seeds. */
    private static final String WEIGHTED_CASCADE = "propagationProbability: 'weightedCascade'";

    /** Here the first seed takes nearly all, and the order of the rest depends on the instances. */
    private static final String GIANT_COMPONENT = "propagationProbability: 0.2, orientation: 'UNDIRECTED'";

    private static final String GAINS = ", gainProperty: 'gain'";

    @Test
    void rankingsAreReplacedOrKeptAndSerialNumbersAreSpared() throws IOException {
        grownGraph(NODES, true);
        aReleasesRankingIsReplacedOrKept("afa109b-weighted-cascade", WEIGHTED_CASCADE);
        aReleasesRankingIsReplacedOrKept("afa109b-giant-component", GIANT_COMPONENT);
        aReleasesRankingIsReplaced("ad4bf1d-giant-component", GIANT_COMPONENT + ", seedSetSize: 50");
        noisyGainsAreReplaced();
        db.query("MATCH (n) WHERE n.v > 0 OR n.age <= " + LONG + " SET n.v = CASE WHEN n.age <= " + LONG
                + " THEN n.age END");
        assertRefusal(() -> db.query(write(WEIGHTED_CASCADE + ", seedSetSize: 50")))
                .contains("do not resemble");
    }

    private void aReleasesRankingIsReplacedOrKept(String release, String model) throws IOException {
        String config = model + ", seedSetSize: 50";
        storeReleased(release, 50, "v", true);
        assertThat(ranksKept(config + GAINS)).as("without keepWithin").isLessThan(25);
        storeReleased(release, 50, "v", true);
        assertThat(ranksKept(config + GAINS + ", keepWithin: 0.01")).isEqualTo(50);
        aReleasesRankingIsReplaced(release, config);
    }

    private void aReleasesRankingIsReplaced(String release, String config) throws IOException {
        for (String property : List.of("influenceRank", "v")) {
            storeReleased(release, LONG, property, true);
            assertReplaced(property, config + GAINS, 50);
            storeReleased(release, LONG, property, false);
            assertReplaced(property, config, 50);
        }
    }

    private long ranksKept(String config) {
        return (Long) one(write(config)).get("ranksKept");
    }

    /** One release measured its gains on a few instances. They differ from today's, so they must pass on their own trend. */
    private void noisyGainsAreReplaced() throws IOException {
        for (int seeds : List.of(50, 3000)) {
            storeReleased("ad4bf1d-weighted-cascade", seeds, "v", true);
            Map<String, Object> noise = one("""
                    MATCH (n) WHERE n.v > 0 WITH n ORDER BY n.v WITH collect(n.gain) AS gains
                    RETURN size([i IN range(1, 49) WHERE gains[i] > gains[i - 1]]) AS rises, 0.0 IN gains AS hasZero""");
            assertThat((Long) noise.get("rises")).isGreaterThan(10);
            assertThat(seeds == 50 || (Boolean) noise.get("hasZero"))
                    .as("a long ranking has a gain of 0")
                    .isTrue();
            assertReplaced(WEIGHTED_CASCADE + GAINS + ", seedSetSize: 50, randomSeed: 1", 50);
        }
        storeReleased("ad4bf1d-weighted-cascade", LONG, "v", false);
        assertReplaced(WEIGHTED_CASCADE + ", seedSetSize: 50", 50);
        db.query(write(WEIGHTED_CASCADE + GAINS + ", seedSetSize: 3000"));
        assertReplaced(WEIGHTED_CASCADE + GAINS + ", seedSetSize: 50, randomSeed: 1", 50);
        db.query("MATCH (n) WHERE n.gain IS NOT NULL REMOVE n.gain");
        db.query(write(WEIGHTED_CASCADE + ", seedSetSize: " + LONG));
        assertReplaced(WEIGHTED_CASCADE + ", seedSetSize: 50, randomSeed: 1", 50);
    }
}
