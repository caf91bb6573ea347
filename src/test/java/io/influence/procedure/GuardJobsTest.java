package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The guard under a job, whose graph changes between runs with nobody there to pass {@code overwrite}. */
class GuardJobsTest extends GuardCases {
    @BeforeEach
    void createG() {
        graph(G);
    }

    @AfterEach
    void dropJobs() {
        db.query("CALL influence.schedule.list() YIELD name CALL influence.schedule.drop(name) YIELD status FINISH");
    }

    private Map<String, Object> create(String config) {
        return one("CALL influence.schedule.create('job', '@yearly', {" + config + "})");
    }

    /** Returns the run's error, or null. */
    private Object runOnce() {
        db.query("CALL influence.schedule.run('job')");
        return await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(60))
                .until(() -> one("CALL influence.schedule.list()"), job -> "scheduled".equals(job.get("status")))
                .get("lastError");
    }

    private Object ranking() {
        return one("MATCH (n) WHERE n.v > 0 WITH n ORDER BY n.v RETURN collect(n.name + n.v) AS seeds")
                .get("seeds");
    }

    @Test
    void createLooksAtTheDefaultPropertyToo() {
        db.query("MATCH (n {name: 'x1'}) SET n.influenceRank = 'mine'");
        assertRefusal(() -> create("")).contains("'mine'", "overwrite");
        assertThat(create("OVERWRITE: true")).containsEntry("status", "scheduled");
    }

    @Test
    void aSeedMayLeaveItsLabelAndReturn() {
        create(SURE + ", nodeLabels: 'N', writeProperty: 'v', seedSetSize: 2");
        runOnce();
        db.query("MATCH (a {name: 'A'}) REMOVE a:N");
        runOnce();
        db.query("MATCH (a {name: 'A'}) SET a:N");
        assertThat((List<?>) ranking()).hasSize(3);

        assertThat(runOnce()).isNull();
        assertThat(ranking()).isEqualTo(List.of("A1", "C2"));
    }

    @Test
    void aJobKnowsItsOwnFullRankingHoweverTheGraphHasChanged() {
        String config = "seedSetSize: 'ALL', propagationProbability: 0.5";
        create("writeProperty: 'v', " + config);
        runOnce();
        db.query("MATCH (from)-[old]->(to) CREATE (to)-[:R]->(from) DELETE old");
        assertRefused(config, "10 of the graph's 10 nodes");

        assertThat(runOnce()).isNull();
        assertThat((List<?>) ranking()).hasSize(10).first().asString().startsWith("x");
    }

    @Test
    void aJobSparesSerialNumbersThatArriveAfterIt() {
        create("writeProperty: 'v', seedSetSize: 2");
        assertThat(runOnce()).isNull();
        setInIdOrder("v", List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
        Object before = ranking();

        assertThat(runOnce()).asString().contains("'v'", "overwrite");
        assertThat(ranking()).isEqualTo(before);
    }

    @Test
    void aJobMayFilterOnItsOwnRank() {
        create(SURE + ", writeProperty: 'v', seedSetSize: 2, clearEverywhere: true,"
                + " nodeQuery: 'MATCH (n) WHERE coalesce(n.v, 2) > 1 RETURN n AS node'");
        assertThat(runOnce()).isNull();
        assertThat(ranking()).isEqualTo(List.of("A1", "C2"));
        assertThat(runOnce()).isNull();
        assertThat(ranking()).isEqualTo(List.of("B1", "C2"));
    }
}
