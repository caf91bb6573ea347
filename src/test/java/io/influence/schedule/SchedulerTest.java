package io.influence.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.logging.Log;
import org.neo4j.logging.log4j.Log4jLogProvider;
import org.neo4j.time.FakeClock;

/** The rules of time, under a clock that moves only when told. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SchedulerTest {
    private static final Instant START = Instant.parse("2027-01-04T08:00:00Z");
    private static final RunOutcome WRITTEN = new RunOutcome.Written(Map.of("seedCount", 3L));

    @TempDir
    Path directory;

    private final FakeClock clock = new FakeClock(START.toEpochMilli(), TimeUnit.MILLISECONDS);
    private final List<String> runs = new ArrayList<>();
    private final ByteArrayOutputStream logged = new ByteArrayOutputStream();
    private JobRunner runner = (job, cancellation) -> WRITTEN;
    private Scheduler scheduler;

    @BeforeEach
    void restart() {
        JobRunner recording = (job, cancellation) -> {
            runs.add(job.name());
            return runner.run(job, cancellation);
        };
        Log log = new Log4jLogProvider(logged).getLog("test");
        scheduler = new Scheduler(clock, new JobStore(directory, () -> "jobs", log), recording, log);
        scheduler.setOnline(true);
    }

    @Test
    void runsWhenDueAndNotBefore() {
        assertThat(create("a", "PT10M").status()).isEqualTo("scheduled");
        pass(9);
        assertThat(runs).isEmpty();
        pass(1);
        assertThat(runs).containsExactly("a");
        assertThat(row().lastRun().toInstant()).isEqualTo(minute(10));
        assertThat(row().nextRun().toInstant()).isEqualTo(minute(20));
        assertThat(row().lastResult()).containsEntry("seedCount", 3L);
    }

    @Test
    void runsMissedDuringDowntimeBecomeOne() {
        create("a", "*/10 * * * *");
        clock.forward(Duration.ofMinutes(95));
        restart();
        assertThat(row().status()).isEqualTo("queued");
        pass(0);
        assertThat(runs).containsExactly("a");
        assertThat(row().nextRun().toInstant()).isEqualTo(minute(100));
    }

    @Test
    void timesThatPassDuringARunAreDropped() {
        create("a", "PT10M");
        runner = (job, cancellation) -> {
            clock.forward(Duration.ofMinutes(25));
            return WRITTEN;
        };
        pass(10);
        assertThat(runs).hasSize(1);
        assertThat(row().nextRun().toInstant()).isEqualTo(minute(40));
    }

    @Test
    void jobsTakeTurnsLongestDueFirst() {
        create("a", "PT3M");
        create("b", "PT1M");
        create("c", "PT2M");
        List<List<String>> statuses = new ArrayList<>();
        runner = (job, cancellation) -> {
            statuses.add(scheduler.list().stream().map(JobRow::status).toList());
            return WRITTEN;
        };
        pass(3);
        assertThat(runs).containsExactly("b", "c", "a");
        assertThat(statuses.get(1)).containsExactly("queued", "scheduled", "running");
    }

    @Test
    void aFailureIsRecordedAndTheJobGoesOn() {
        create("a", "PT1M");
        pass(1);
        runner = (job, cancellation) -> {
            throw new NoClassDefFoundError("gone");
        };
        pass(1);
        restart();
        assertThat(row().lastError()).contains("gone");
        assertThat(row().lastResult()).containsEntry("seedCount", 3L);
        runner = (job, cancellation) -> WRITTEN;
        pass(1);
        assertThat(row().lastError()).isNull();
        assertThat(row().runCount()).isEqualTo(3);
    }

    /** Neo4j's errors quote a whole value, and its fix or ours comes after it. */
    @ParameterizedTest
    @ValueSource(strings = {"x", "a b", "line\r\n", "\u2028\u0085", "🌙", "🌙 ."})
    void anErrorIsShortAndOnOneLineInTheLogAndTheFile(String piece) {
        create("a", "PT1M");
        runner = (job, cancellation) -> {
            throw new IllegalStateException("Cannot parse\n" + piece.repeat(100_000) + "\nCorrect it.");
        };
        pass(1);
        String error = row().lastError();
        restart();

        assertThat(row().lastError()).isEqualTo(error);
        assertThat(error.length()).isLessThanOrEqualTo(800);
        assertThat(error).startsWith("Cannot parse ").endsWith(" Correct it.").doesNotContainPattern("\\R");
        assertThat(logged.toString(UTF_8).strip()).hasLineCount(1).hasSizeLessThan(1000);
    }

    @Test
    void aPauseOutlastsARestartAndResumingMakesUpForNothing() {
        create("a", "PT10M");
        assertThat(scheduler.pause("a").status()).isEqualTo("paused");
        restart();
        pass(35);
        assertThat(scheduler.resume("a", UnaryOperator.identity()).nextRun().toInstant())
                .isEqualTo(minute(40));
        pass(0);
        assertThat(runs).isEmpty();
    }

    @Test
    void aPauseDuringARunHolds() {
        create("a", "PT1M");
        runner = (job, cancellation) -> {
            scheduler.pause("a");
            return WRITTEN;
        };
        pass(1);
        assertThat(row().status()).isEqualTo("paused");
        assertThat(row().runCount()).isEqualTo(1);
    }

    @Test
    void aRunOnRequestLeavesTheScheduleAndThePauseAlone() {
        create("a", "PT10M");
        assertThat(scheduler.requestRun("a").status()).isEqualTo("queued");
        pass(1);
        assertThat(row().nextRun().toInstant()).isEqualTo(minute(10));
        scheduler.pause("a");
        scheduler.requestRun("a");
        pass(0);
        assertThat(row().status()).isEqualTo("paused");
        assertThat(runs).hasSize(2);
    }

    @Test
    void requestsDuringARunGiveOneMoreRun() {
        create("a", "PT10M");
        runner = (job, cancellation) -> {
            scheduler.requestRun("a");
            scheduler.requestRun("a");
            runner = (again, unused) -> WRITTEN;
            return WRITTEN;
        };
        pass(10);
        assertThat(runs).hasSize(2);
    }

    @Test
    void aRunStoppedByShutdownIsMadeAgain() {
        create("a", "PT10M");
        runner = (job, cancellation) -> {
            scheduler.setOnline(false);
            return cancellation.isRequested() ? new RunOutcome.Failed("terminated") : WRITTEN;
        };
        pass(10);
        assertThat(row().runCount()).isZero();
        runner = (job, cancellation) -> WRITTEN;
        restart();
        pass(0);
        assertThat(row().runCount()).isEqualTo(1);
    }

    @Test
    void aNewJobOfTheSameNameInheritsNothingFromADroppedRun() {
        create("a", "PT1M");
        List<CompletableFuture<JobRow>> drops = new ArrayList<>();
        runner = (job, cancellation) -> {
            CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
            cancellation.onRequest(() -> cancelled.complete(true));
            drops.add(CompletableFuture.supplyAsync(() -> scheduler.drop("a")));
            cancelled.join();
            assertThat(create("a", "PT1H").status()).isEqualTo("scheduled");
            assertThat(drops.get(0)).isNotDone();
            drops.add(drops.get(0));
            return WRITTEN;
        };
        pass(1);
        assertThat(drops.get(1).join().status()).isEqualTo("dropped");
        assertThat(row().runCount()).isZero();
    }

    @Test
    void aSkipIsNoRunAndLosingTheOwnerPauses() {
        create("a", "PT1M");
        runner = (job, cancellation) -> new RunOutcome.Skipped("read-only");
        pass(1);
        assertThat(row()).extracting(JobRow::status, JobRow::lastError).containsExactly("scheduled", "read-only");
        runner = (job, cancellation) -> new RunOutcome.Orphaned("no owner");
        pass(1);
        assertThat(row()).extracting(JobRow::status, JobRow::lastError).containsExactly("paused", "no owner");
        assertThat(row().runCount()).isZero();
    }

    @Test
    void aDamagedFileShowsInTheListAndJobsRunOnceItIsMended() throws IOException {
        create("a", "PT1M");
        Path file = directory.resolve("jobs.json");
        String whole = Files.readString(file);
        Files.writeString(file, "{");
        restart();
        pass(1);
        assertThat(row().status()).isEqualTo("unavailable");
        assertThat(row().lastError()).contains(file.toString());
        assertThatThrownBy(() -> create("b", "PT1M")).hasMessageContaining("cannot be read");

        Files.writeString(file, whole);
        assertThat(row().name()).isEqualTo("a");
        pass(0);
        assertThat(runs).containsExactly("a");
    }

    private JobRow create(String name, String when) {
        return scheduler.create(
                new JobRequest(name, when, ZoneOffset.UTC, Map.of()), new ScheduledJob.Owner("neo4j", true));
    }

    private void pass(int minutes) {
        clock.forward(Duration.ofMinutes(minutes));
        for (int turn = 0; scheduler.runNext(); turn++) {
            assertThat(turn).isLessThan(10);
        }
    }

    private JobRow row() {
        assertThat(scheduler.list()).hasSize(1);
        return scheduler.list().get(0);
    }

    private static Instant minute(int minutes) {
        return START.plus(Duration.ofMinutes(minutes));
    }
}
