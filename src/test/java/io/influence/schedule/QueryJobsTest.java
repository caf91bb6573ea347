package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.storable.DurationValue;

/** Jobs whose config holds Cypher, maps and times, and the owners who answer for them. */
class QueryJobsTest {
    private static final Path VERSION_2 = Path.of("src/test/resources/io/influence/schedule/version-2.json");
    private static final String CREATE = "CALL influence.schedule.create('job', 'P1Y', $config)";

    private static RestartableDatabase db;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        db = new RestartableDatabase(home);
    }

    @AfterAll
    static void stop() {
        db.close();
    }

    @AfterEach
    void clear() {
        db.jobs().forEach(job -> db.query("CALL influence.schedule.drop($name)", Map.of("name", job.get("name"))));
        db.query("MATCH (n) DETACH DELETE n");
    }

    @Test
    void aJobWithAQueryAndADateRanksNewDataAfterARestart() {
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

    /** Forward, a would win; without the longest wait, d; without the arrivals, b. */
    @Test
    void aJobFollowsTheRulesOfTimeAfterARestart() throws IOException {
        db.query("""
                CREATE (a {name: 'a'})-[:R {at: date('2026-01-01'), in: date('2026-01-02')}]->(b {name: 'b'}),
                       (b)-[:R {at: date('2026-01-04'), in: date('2026-01-04')}]->(c {name: 'c'}),
                       (c)-[:R {at: date('2026-01-09'), in: date('2026-01-09')}]->({name: 'd'})""");
        db.query("""
                CALL influence.schedule.create('job', '@yearly', {timeProperty: 'at', arrivalProperty: 'in',
                  maxDelay: duration('P2D'), timeDirection: 'backward', propagationProbability: 1, seedSetSize: 1})""");
        db.close();
        db.start();

        assertThat(db.runOnce().get("lastError")).isNull();
        assertThat(db.ranking()).containsExactly("c");
        assertThat(Files.readString(db.jobFile())).contains("\"version\": 15,");
    }

    @Test
    void aJobKeepsItsStartTimeAndNeedsVersion16() throws IOException {
        db.query("""
                CREATE (a {name: 'a'})-[:R {at: date('2026-01-01')}]->(), (a)-[:R {at: date('2026-01-01')}]->(),
                       ({name: 'b'})-[:R {at: date('2026-01-02')}]->()""");
        db.query("""
                CALL influence.schedule.create('job', '@yearly',
                  {timeProperty: 'at', startTime: date('2026-01-02'), propagationProbability: 1, seedSetSize: 1})""");

        assertThat(db.runOnce().get("lastError")).isNull();
        assertThat(db.ranking()).containsExactly("b");
        String file = Files.readString(db.jobFile());
        assertThat(file).contains("\"version\": 16,");
        assertThat(JobJson.parse(file).get(0).configuration()).containsEntry("startTime", LocalDate.of(2026, 1, 2));
    }

    @Test
    void aJobLeavesBlockedNodesOutAfterARestart() throws IOException {
        db.query("""
        CREATE (a {name: 'a'})-[:R]->(b {name: 'b'})-[:R]->({name: 'c'}) WITH a
        CALL influence.schedule.create('job', '@yearly', {blocked: a, propagationProbability: 1}) YIELD name RETURN name""");
        db.close();
        db.start();

        assertThat(db.runOnce().get("lastError")).isNull();
        assertThat(db.ranking()).containsExactly("b");
        assertThat(Files.readString(db.jobFile())).contains("\"version\": 15,");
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
    void aWritingQueryThatWasPutIntoTheFileIsRefusedAtEachRun() throws IOException {
        db.query("CREATE ({name: 'kept'})");
        db.query("CALL influence.schedule.create('job', '@yearly', {nodeQuery: 'MATCH (n) RETURN n AS node'})");
        db.close();
        Path file = db.jobFile();
        Files.writeString(file, Files.readString(file).replace("RETURN n", "DELETE n RETURN n"));
        db.start();
        assertThat((String) db.runOnce().get("lastError")).contains("`nodeQuery` may only read");
        assertThat(db.query("MATCH (n) RETURN n.name")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n.text", "$text"})
    void aQueryThatFailsOnAHugeValueLeavesAShortError(String value) throws IOException {
        String huge = "no date\n".repeat(62_500);
        String query = "MATCH (n:Late) WHERE date(coalesce(n.absent, " + value + ")) > date() RETURN n AS node";
        Map<String, Object> config = Map.of("nodeQuery", query, "parameters", Map.of("text", huge));
        db.query(CREATE, Map.of("config", config));
        db.query("CREATE (:Late {text: $text})", Map.of("text", huge));

        String error = (String) db.runOnce().get("lastError");
        assertThat(error.length()).isLessThanOrEqualTo(800);
        assertThat(error).contains("cannot be parsed").hasLineCount(1);
        // The file holds the value once, as the parameter.
        assertThat(Files.size(db.jobFile())).isLessThan(600_000);
    }

    /** At any moment, one of these zones has another date than the database's, which is in UTC. */
    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Kiritimati", "Pacific/Pago_Pago"})
    void theDocsRecipeGivesTodayInTheJobsTimeZone(String zone) throws IOException {
        Matcher recipe = Pattern.compile("`(date\\(.*?\\))`").matcher(Files.readString(Path.of("docs/scheduling.md")));
        assertThat(recipe.find()).isTrue();
        db.query("UNWIND range(-2, 2) AS days CREATE (:Day {name: date() + duration({days: days})})");
        String query = "MATCH (n:Day {name: " + recipe.group(1).replace("Europe/Berlin", zone) + "}) RETURN n AS node";
        db.query(CREATE, Map.of("config", Map.of("nodeQuery", query, "timeZone", zone)));

        LocalDate before = LocalDate.now(ZoneId.of(zone));
        db.runOnce();
        assertThat(db.ranking()).singleElement().isIn(before, LocalDate.now(ZoneId.of(zone)));
    }

    @Test
    void aNamesakeOfTheOwnerIsNotTheOwner() {
        db.administer("CREATE USER ann SET PASSWORD 'first-password'");
        db.createJobAs("ann");
        db.administer("ALTER USER ann SET PASSWORD 'second-password'");
        assertThat(db.runOnce()).containsEntry("lastError", null);

        db.administer("DROP USER ann");
        db.administer("CREATE USER ann SET PASSWORD 'first-password'");
        assertThat(db.runOnce()).containsEntry("status", "paused").containsEntry("runCount", 1L);
        db.query("CALL influence.schedule.resume('job')");
        assertThat(db.runOnce()).containsEntry("lastError", null).containsEntry("owner", null);
    }

    @Test
    void aJobStoredWithoutItsOwnersIdLearnsItAtItsNextRun() throws IOException {
        db.administer("CREATE USER bob SET PASSWORD 'first-password'");
        db.createJobAs("bob");
        db.close();
        Path file = db.jobFile();
        Files.writeString(file, Files.readString(file).replaceAll("\"ownerId\".*", ""));
        db.start();
        assertThat(db.runOnce()).containsEntry("lastError", null);
        assertThat(JobJson.format(JobJson.parse(Files.readString(file)))).contains("ownerId", "\"version\": 1,");

        db.administer("CREATE OR REPLACE USER bob SET PASSWORD 'first-password'");
        assertThat(db.runOnce()).containsEntry("status", "paused").containsEntry("runCount", 1L);
    }
}
