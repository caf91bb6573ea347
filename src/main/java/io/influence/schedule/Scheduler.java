package io.influence.schedule;

import io.influence.projection.Suggestions;
import io.influence.runtime.InfluenceException;
import io.influence.schedule.JobRow.Status;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.Log;

/**
 * Decides which job of one database runs next, and carries out the commands that change that. Any thread may give a
 * command; one thread calls {@link #runNext}, so runs never overlap. The lock is not held during a run.
 */
final class Scheduler {
    /** A wait is cut into pieces so that a wall clock that jumps, or a machine that slept, is noticed. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);

    private static final long STOP_PATIENCE_SECONDS = 10;

    /** The run under way. {@code ended} completes when it has stopped, for {@link #drop} to wait on. */
    private record Run(ScheduledJob job, Instant started, Cancellation cancellation, CompletableFuture<Run> ended) {}

    private final Clock clock;
    private final JobStore store;
    private final JobRunner runner;
    private final Log log;

    /** The names of the jobs that influence.schedule.run has asked for, oldest request first. */
    private final Set<String> requested = new LinkedHashSet<>();

    private @Nullable Run active;
    private boolean activeWasDropped;
    private boolean online;
    private boolean storeUnreadable;

    Scheduler(Clock clock, JobStore store, JobRunner runner, Log log) {
        this.clock = clock;
        this.store = store;
        this.runner = runner;
        this.log = log;
    }

    synchronized JobRow create(JobRequest request, ScheduledJob.Owner owner) {
        if (jobs().containsKey(request.name())) {
            throw new InfluenceException("A job with the `name` " + Messages.quote(request.name())
                    + " exists already. Choose another name, or drop it first with influence.schedule.drop.");
        }
        ZonedDateTime created = now().atZone(request.timeZone());
        Schedule schedule = Schedule.parse(request.when(), created);
        Instant first = schedule.next(created.toInstant());
        return save(new ScheduledJob(
                request.name(), schedule, created, request.configuration(), owner, first, ScheduledJob.History.NONE));
    }

    synchronized List<JobRow> list() {
        List<JobRow> rows = new ArrayList<>();
        try {
            jobs().values().forEach(job -> rows.add(row(job)));
        } catch (InfluenceException e) {
            rows.add(JobRow.unavailable(Messages.describe(e)));
        }
        store.strayFiles().forEach(warning -> rows.add(JobRow.unavailable(warning)));
        return rows;
    }

    /** A run under way is left to finish. */
    synchronized JobRow pause(@Nullable String name) {
        ScheduledJob job = find(name).paused();
        store.put(job);
        requested.remove(job.name());
        return row(job);
    }

    /** {@code succession} maps the present owner to the one from now on. */
    synchronized JobRow resume(@Nullable String name, UnaryOperator<ScheduledJob.Owner> succession) {
        ScheduledJob job = find(name);
        return save(job.resumed(now(), succession.apply(job.owner())));
    }

    /** During a run of that job this asks for one more, since the one under way may have read an older graph. */
    synchronized JobRow requestRun(@Nullable String name) {
        ScheduledJob job = find(name);
        requested.add(job.name());
        notifyAll();
        return row(job);
    }

    /** Returns once any run of the job has stopped, so that nothing is written afterwards. */
    JobRow drop(@Nullable String name) {
        ScheduledJob job;
        Run stopping = null;
        synchronized (this) {
            job = find(name);
            store.remove(job.name());
            requested.remove(job.name());
            if (active != null && isRunning(job)) {
                stopping = active;
                activeWasDropped = true;
                stopping.cancellation().request();
            }
        }
        if (stopping != null) {
            stopping.ended()
                    .copy()
                    .completeOnTimeout(stopping, STOP_PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
        return JobRow.of(job.paused(), Status.DROPPED);
    }

    /** Jobs run only while the database is online. Going offline stops the run under way, which stays due. */
    synchronized void setOnline(boolean isOnline) {
        online = isOnline;
        if (!online && active != null) {
            active.cancellation().request();
        }
        notifyAll();
    }

    /** Waits a little for a job to fall due, and tells whether one has. */
    synchronized boolean awaitDueJob() throws InterruptedException {
        if (dueJob().isEmpty()) {
            Duration untilDue = earliestJob()
                    .map(job -> Duration.between(now(), Objects.requireNonNull(job.nextRun())))
                    .filter(wait -> wait.compareTo(LONGEST_WAIT) < 0)
                    .orElse(LONGEST_WAIT);
            TimeUnit.MILLISECONDS.timedWait(this, untilDue.toMillis());
        }
        return dueJob().isPresent();
    }

    /** Runs the job whose turn it is, if there is one, on the calling thread. */
    boolean runNext() {
        Run run = begin();
        if (run == null) {
            return false;
        }
        ScheduledJob.Owner owner = run.job().owner();
        RunOutcome outcome;
        try {
            owner = runner.identify(owner);
            outcome = runner.run(run.job(), run.cancellation());
        } catch (RuntimeException | Error e) {
            outcome = new RunOutcome.Failed(Messages.brief(Messages.describe(e)));
        }
        end(run, owner, outcome);
        return true;
    }

    private synchronized @Nullable Run begin() {
        Optional<ScheduledJob> due = dueJob();
        if (due.isEmpty()) {
            return null;
        }
        requested.remove(due.get().name());
        activeWasDropped = false;
        active = new Run(due.get(), now(), new Cancellation(), new CompletableFuture<>());
        return active;
    }

    private synchronized void end(Run run, ScheduledJob.Owner identified, RunOutcome outcome) {
        active = null;
        run.ended().complete(run);
        boolean cutShort = run.cancellation().isRequested() && !(outcome instanceof RunOutcome.Written);
        if (activeWasDropped || cutShort) {
            return;
        }
        ScheduledJob job = find(run.job().name());
        // Unless someone has taken the job over during the run.
        if (job.owner().equals(run.job().owner())) {
            job = job.ownedBy(identified);
        }
        String error = outcome.error();
        if (error != null && !error.equals(job.history().lastError())) {
            log.warn("Influence job %s: %s", Messages.quote(job.name()), error);
        }
        store.recordRun(job.afterRun(run.started(), now(), outcome));
    }

    private Optional<ScheduledJob> dueJob() {
        if (online && !requested.isEmpty()) {
            return Optional.of(find(requested.iterator().next()));
        }
        return earliestJob().filter(job -> job.isDue(now()));
    }

    private Optional<ScheduledJob> earliestJob() {
        if (!online || storeUnreadable) {
            return Optional.empty();
        }
        try {
            return store.jobs().values().stream()
                    .filter(job -> !job.isPaused())
                    .min(Comparator.comparing(job -> Objects.requireNonNull(job.nextRun())));
        } catch (InfluenceException e) {
            // The store has logged it. The next command tries the file again; until then there is nothing to run.
            storeUnreadable = true;
            return Optional.empty();
        }
    }

    private Map<String, ScheduledJob> jobs() {
        storeUnreadable = false;
        return store.jobs();
    }

    private ScheduledJob find(@Nullable String name) {
        String checked = JobRequest.checkName(name);
        ScheduledJob job = jobs().get(checked);
        if (job == null) {
            throw new InfluenceException("No job in this database has the `name` " + Messages.quote(name) + ". "
                    + Suggestions.offer(checked, jobs().keySet()));
        }
        return job;
    }

    private JobRow save(ScheduledJob job) {
        store.put(job);
        notifyAll();
        return row(job);
    }

    private JobRow row(ScheduledJob job) {
        if (isRunning(job)) {
            return JobRow.of(job, Status.RUNNING);
        }
        if (requested.contains(job.name()) || job.isDue(now())) {
            return JobRow.of(job, Status.QUEUED);
        }
        return JobRow.of(job, job.isPaused() ? Status.PAUSED : Status.SCHEDULED);
    }

    private boolean isRunning(ScheduledJob job) {
        return active != null && !activeWasDropped && active.job().name().equals(job.name());
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
