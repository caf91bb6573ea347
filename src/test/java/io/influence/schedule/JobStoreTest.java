package io.influence.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import io.influence.config.Key;
import io.influence.runtime.InfluenceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.logging.log4j.Log4jLogProvider;

class JobStoreTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/io/influence/schedule/version-1.json");

    @TempDir
    Path directory;

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @Test
    void readsVersionOne() throws IOException {
        Files.copy(VERSION_1, file());
        Map<String, ScheduledJob> jobs = store("store").jobs();

        ScheduledJob nightly = jobs.get("nightly");
        assertThat(nightly.schedule().next(nightly.created().toInstant())).isEqualTo("2027-01-05T01:30:00Z");
        assertThat(nightly.nextRun()).isEqualTo("2027-01-07T01:30:00Z");
        assertThat(nightly.owner()).isEqualTo(new ScheduledJob.Owner("neo4j", true));
        assertThat(nightly.history().runCount()).isEqualTo(2);
        assertThat(nightly.history().lastResult()).isEqualTo(Map.of("influence", 10.0, "seedCount", 3L));

        ScheduledJob depots = jobs.get("../depots \"north\"");
        assertThat(depots.isPaused()).isTrue();
        assertThat(depots.configuration())
                .isEqualTo(Map.of(
                        "aggregation",
                        List.of(1L, 0.5),
                        "decayRate",
                        2.0,
                        "horizon",
                        Double.POSITIVE_INFINITY,
                        "overwrite",
                        true,
                        "randomSeed",
                        (1L << 53) + 1,
                        "utility",
                        "distance"));
    }

    @Test
    void writesVersionOneAndNoOtherFile() throws IOException {
        JobStore store = store("store");
        JobJson.parse(Files.readString(VERSION_1)).forEach(store::put);

        assertThat(file()).hasSameTextualContentAs(VERSION_1);
        assertThat(directory.toFile().list()).containsExactly("store.json");
    }

    @Test
    void aDraftLeftByACrashIsIgnoredAndAnotherDatabaseInheritsNothing() throws IOException {
        Files.copy(VERSION_1, file());
        Files.writeString(directory.resolve("store.json.tmp"), "x".repeat(5000));

        store("store").remove("nightly");

        assertThat(store("store").jobs()).hasSize(1);
        assertThat(store("successor").jobs()).isEmpty();
    }

    @Test
    void jobsLeftUnderAnotherIdAreReportedOnceInTheLogAndUntilTheyAreGone() throws IOException {
        Files.copy(VERSION_1, file());
        Files.writeString(directory.resolve("emptied.json"), JobJson.format(List.of()));
        Files.writeString(directory.resolve("store.json.tmp"), "{");
        assertThat(store("store").strayFiles()).isEmpty();

        JobStore successor = store("successor");
        assertThat(successor.jobs()).isEmpty();
        successor.put(store("store").jobs().get("nightly"));
        assertThat(log.toString()).containsOnlyOnce(file() + " do not run").contains("WARN");
        assertThat(successor.strayFiles()).singleElement().asString().contains("successor.json", "replaces");

        Files.delete(file());
        assertThat(successor.strayFiles()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void theWarningsOfARunComeBackFromAFileOfVersionOne(int count) throws IOException {
        List<String> warnings = List.of("No `arc` in \"夜\"\n", "12", "true").subList(0, count);
        Map<String, Object> result = Map.of("seedCount", 3L, "warnings", warnings);
        ScheduledJob job = JobJson.parse(Files.readString(VERSION_1)).get(0);
        store("store").recordRun(job.afterRun(Instant.EPOCH, Instant.EPOCH, new RunOutcome.Written(result)));

        assertThat(store("store").jobs().get(job.name()).history().lastResult()).isEqualTo(result);
        assertThat(file()).content(UTF_8).contains("\"version\": 1,");
    }

    /** The versions are those of the first release whose reader and config took the job. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0 8 * * SAT-SUN | "SEEDSETSIZE": "all", "candidates": "Person", "diffusion": "LINEARthreshold"
            1 | P1D             | "candidates": ["4:0b5c2f7e-1111-2222-3333-444455556666:7"], "aggregation": [1, 0.5]
            1 | P1D             | "existingSeeds": "4:0b5c2f7e-1111-2222-3333-444455556666:7"
            1 | P1D             | "nodeWeightProperty": "w", "gainProperty": "w", "overwrite": true
            2 | @yearly         | "seedSetSize": 3
            2 | P1D             | "keepWithin": 0.01
            2 | P1D             | "NODEquery": "MATCH (n) RETURN n AS node"
            2 | P1D             | "utility": "distance", "decay": "linear", "horizon": 5
            2 | P1D             | "candidates": ["Person", "Shop"]
            2 | P1D             | "existingSeeds": "Customer"
            2 | P1D             | "timeProperty": "at", "minDelay": {"duration": "PT23H"}
            3 | 0 22-2 * * *    | "seedSetSize": 3
            15 | P1D             | "utility": "distance", "decay": "Linear"
            15 | P1D             | "timeProperty": "at", "minDelay": {"duration": "P1DT-1H"}
            15 | P1D             | "probabilityProperty": "score", "gainProperty": "score"
            15 | P1D             | "blocked": "Closed", "adaptive": true
            16 | P1D             | "timeProperty": "at", "startTime": 1
            16 | P1D             | "timeProperty": "at", "immunity": false
            16 | P1D             | "spareTargets": true
            16 | P1D             | "blocked": "Closed", "reuseGraph": true
            0 | P1D             | "aKeyOfTomorrow": 1
            0 | P1D             | "diffusion": "aWordOfTomorrow"
            """)
    void theVersionSaysWhatTheFileNeeds(int versionOrZeroForNewest, String when, String config) throws IOException {
        List<ScheduledJob> jobs = JobJson.parse(
                Files.readString(VERSION_1).replace("30 2 * * *", when).replace("\"seedSetSize\": 3", config));
        String written = JobJson.format(jobs);

        int version =
                JsonParser.parseString(written).getAsJsonObject().get("version").getAsInt();
        if (versionOrZeroForNewest == 0) {
            assertThat(version).isGreaterThan(2);
            assertThatThrownBy(() -> JobJson.parse("{\"version\": " + (version + 1) + "}"))
                    .hasMessageContaining("newer release");
        } else {
            assertThat(version).isEqualTo(versionOrZeroForNewest);
        }
        assertThat(JobJson.format(JobJson.parse(written))).isEqualTo(written);
    }

    @Test
    void aVersion3FileOpensWholeAndIsWrittenTheSame() throws IOException {
        String text = Files.readString(VERSION_1.resolveSibling("version-3.json"));
        ScheduledJob job = JobJson.parse(text).get(0);

        assertThat(job.schedule().next(job.created().toInstant())).isEqualTo("2027-01-08T08:00:00Z");
        assertThat(job.owner().id()).isEqualTo("0b5c2f7e-1111-2222-3333-444455556666");
        assertThat(JobJson.format(List.of(job))).isEqualToNormalizingNewlines(text);
    }

    @Test
    void aVersion15FileOpensWholeAndIsWrittenTheSame() throws IOException {
        String text = Files.readString(VERSION_1.resolveSibling("version-15.json"));
        ScheduledJob job = JobJson.parse(text).get(0);

        assertThat(job.configuration()).containsEntry("blocked", "Closed").containsEntry("maxDelay", 2L);
        assertThat(job.history().lastResult()).containsEntry("influence", 2.0);
        assertThat(JobJson.format(List.of(job))).isEqualToNormalizingNewlines(text);
    }

    /** The counts are those of the keys that the first release to write each version knew. */
    @Test
    void everyKeyHasAVersionAndReleasedVersionsGainNoKey() {
        List<Integer> versions = Key.texts().stream()
                .map(key -> FileVersion.ofKey(key).orElseThrow(() -> new AssertionError(key + " has no version")))
                .toList();

        assertThat(versions).allMatch(version -> version <= FileVersion.NEWEST);
        assertThat(versions).filteredOn(version -> version <= 1).hasSize(36);
        assertThat(versions).filteredOn(version -> version <= 2).hasSize(53);
        assertThat(versions).filteredOn(version -> version <= 15).hasSize(65);
    }

    @Test
    void aResultThatVersionOneCannotHoldRaisesTheVersion() throws IOException {
        ScheduledJob job = JobJson.parse(Files.readString(VERSION_1)).get(0);
        RunOutcome outcome = new RunOutcome.Written(Map.of("byGroup", Map.of("north", 2L)));

        assertThat(JobJson.format(List.of(job.afterRun(Instant.EPOCH, Instant.EPOCH, outcome))))
                .contains("\"version\": 2,");
    }

    static Stream<Arguments> unreadableFiles() throws IOException {
        String whole = Files.readString(VERSION_1);
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of("[]", "JsonObject"),
                Arguments.of("\0\0\0\0", "line 1"),
                Arguments.of(whole.substring(0, whole.length() / 2), "line"),
                Arguments.of(whole + whole, "line"),
                Arguments.of(whole.replace("\"version\": 1", "\"version\": 999"), "version 999"),
                Arguments.of(whole.replace("\"schedule\"", "\"plan\""), "\"schedule\" is missing"),
                Arguments.of(whole.replace("Europe/Berlin", "Europe/Atlantis"), "Europe/Atlantis"),
                Arguments.of(whole.replace("30 2 * * *", "30 2"), "30 2"),
                Arguments.of(whole.replace("../depots \\\"north\\\"", "nightly"), "two jobs"));
    }

    @ParameterizedTest
    @MethodSource("unreadableFiles")
    void anUnreadableFileIsKeptAndReportedUntilItIsMended(String text, String cause) throws IOException {
        Files.writeString(file(), text);
        JobStore store = store("store");

        assertThatThrownBy(store::jobs)
                .isInstanceOf(InfluenceException.class)
                .hasMessageContainingAll(file().toString(), cause);
        assertThatThrownBy(() -> store.remove("nightly")).hasMessageContaining("cannot be read");
        assertThat(Files.readString(file())).isEqualTo(text);
        assertThat(log.toString()).containsOnlyOnce("cannot be read");

        Files.write(file(), Files.readAllBytes(VERSION_1));
        assertThat(store.jobs()).hasSize(2);
    }

    @Test
    void whenTheFileCannotBeWrittenACommandChangesNothingButARunIsStillRemembered() throws IOException {
        Files.copy(VERSION_1, file());
        Files.createDirectory(directory.resolve("store.json.tmp"));
        JobStore store = store("store");
        ScheduledJob changed = store.jobs().get("nightly").paused();

        assertThatThrownBy(() -> store.put(changed)).hasMessageContaining("cannot be written");
        assertThat(store.jobs().get("nightly").isPaused()).isFalse();

        store.recordRun(changed);
        assertThat(store.jobs().get("nightly").isPaused()).isTrue();
        assertThat(log.toString()).contains("cannot be written");
        assertThat(file()).hasSameTextualContentAs(VERSION_1);
    }

    private Path file() {
        return directory.resolve("store.json");
    }

    private JobStore store(String identity) {
        return new JobStore(directory, () -> identity, new Log4jLogProvider(log).getLog("test"));
    }
}
