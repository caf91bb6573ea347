package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.values.storable.DurationValue;

/** Jobs whose config holds Cypher, maps and times. */
@SuppressWarnings("try") // The database is closed and started again on purpose.
class QueryJobsTest {
    private static final Path VERSION_2 = Path.of("src/test/resources/io/influence/schedule/version-2.json");

    @Test
    void aJobWithAQueryAndADateRanksNewDataAfterARestart(@TempDir Path home) throws IOException {
        try (RestartableDatabase db = new RestartableDatabase(home)) {
            String mail =
                    "CREATE (a:P {name: $name}) FOREACH (i IN range(1, $count) | CREATE (a)-[:MAILED {sent: date($day)}]->(:P))";
            db.query(mail, Map.of("name", "old", "count", 9, "day", "2019-05-01"));
            db.query(mail, Map.of("name", "recent", "count", 2, "day", "2026-05-01"));
            db.query("""
                    CALL influence.schedule.create('job', '@yearly', {
                      relationshipQuery: 'MATCH (a)-[m]->(b) WHERE m.sent > $since + $more.wait[0] RETURN a AS source, b AS target, m.sent AS sent',
                      parameters: {since: date('2026-01-01'), more: {wait: [duration('P1M'), null], float: 1}, at: point({x: 1, y: 2.5}),
                                   times: [datetime('2026-10-25T02:30+01:00[Europe/Berlin]'), localdatetime('2026-01-01T00:00'), time('10:00+02:00'), localtime('10:00:00.5')]},
                      timeProperty: 'sent', minDelay: duration('PT1H'), groupProperty: 'name', maxPerGroup: {old: 0},
                      propagationProbability: 1, seedSetSize: 1, clearEverywhere: true})""");
            assertThat(db.runOnce().get("lastError")).isNull();
            assertThat(db.ranking()).containsExactly("recent");
            List<Map<String, Object>> before = db.jobs();
            db.close();
            db.start();

            assertThat(db.jobs()).isEqualTo(before);
            db.query(mail, Map.of("name", "new", "count", 3, "day", "2026-06-01"));
            assertThat(db.runOnce().get("lastError")).isNull();
            assertThat(db.ranking()).containsExactly("new");
            assertThatThrownBy(
                            () -> db.query(
                                    "MATCH (n {name: 'new'}) CALL influence.schedule.create('other', '@daily', {nodeQuery: 'RETURN $n AS node', parameters: {n: n}}) YIELD name RETURN name"))
                    .hasMessageContainingAll("`parameters` cannot hold node", "elementId()");
        }
    }

    @Test
    void aVersion2FileOpensWholeAndIsWrittenTheSame() throws IOException {
        String text = Files.readString(VERSION_2);
        List<ScheduledJob> jobs = JobJson.parse(text);
        Map<?, ?> parameters = (Map<?, ?>) jobs.get(0).configuration().get("parameters");
        assertThat(parameters.get("since")).isEqualTo(LocalDate.of(2026, 1, 1));
        assertThat(parameters.get("mixed")).isEqualTo(Arrays.asList(1L, 1.0, null, Map.of("date", "text")));
        assertThat(parameters.get("raw")).isEqualTo(new byte[] {1, 2, 3});
        assertThat(jobs.get(0).configuration()).containsEntry("minDelay", DurationValue.duration(1, 2, 3, 0));
        assertThat(JobJson.format(jobs)).isEqualToNormalizingNewlines(text);
    }

    /** A stored query gets no more trust than a given one. */
    @Test
    void aWritingQueryThatWasPutIntoTheFileIsRefusedAtEachRun(@TempDir Path home) throws IOException {
        try (RestartableDatabase db = new RestartableDatabase(home)) {
            db.query("CREATE ({name: 'kept'})");
            db.query("CALL influence.schedule.create('job', '@yearly', {nodeQuery: 'MATCH (n) RETURN n AS node'})");
            db.close();
            try (Stream<Path> files =
                    Files.find(home.resolve("data/influence"), 2, (file, attributes) -> attributes.isRegularFile())) {
                Path file = files.findFirst().orElseThrow();
                Files.writeString(file, Files.readString(file).replace("RETURN n", "DELETE n RETURN n"));
            }
            db.start();
            assertThat((String) db.runOnce().get("lastError")).contains("`nodeQuery` may only read");
            assertThat(db.query("MATCH (n) RETURN n.name")).hasSize(1);
        }
    }
}
