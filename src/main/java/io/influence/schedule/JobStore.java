package io.influence.schedule;

import io.influence.runtime.InfluenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.Log;

/**
 * The jobs of one database, and their file. A file that cannot be read is never written; it is tried again at each
 * call, so mending it takes no restart. Not thread-safe.
 */
final class JobStore {
    private final Path directory;
    private final Supplier<String> identity;
    private final Log log;
    private @Nullable Path file;
    private @Nullable SortedMap<String, ScheduledJob> jobs;
    private @Nullable String loggedProblem;
    private boolean searchedFolder;

    /** {@code identity} names the file. It needs a running database, so it is not asked until the name is needed. */
    JobStore(Path directory, Supplier<String> identity, Log log) {
        this.directory = directory;
        this.identity = identity;
        this.log = log;
    }

    /** All jobs by name. Throws an InfluenceException while the file cannot be read. */
    SortedMap<String, ScheduledJob> jobs() {
        if (jobs == null) {
            if (Files.notExists(directory)) {
                return Collections.emptySortedMap();
            }
            if (!searchedFolder) {
                searchedFolder = true;
                strayFiles().forEach(warning -> log.warn("%s", warning));
            }
            // Not remembered, so that a file which is moved into place is found without a restart.
            if (Files.notExists(file())) {
                return Collections.emptySortedMap();
            }
            jobs = load(file());
        }
        return Collections.unmodifiableSortedMap(jobs);
    }

    /** A warning for each file of jobs that were created while the database had another id. */
    List<String> strayFiles() {
        return Files.isDirectory(directory) ? StrayFiles.beside(file()) : List.of();
    }

    /** Adds or replaces a job, or changes nothing if the file cannot be written. */
    void put(ScheduledJob job) {
        SortedMap<String, ScheduledJob> changed = new TreeMap<>(jobs());
        changed.put(job.name(), job);
        save(changed);
    }

    void remove(String name) {
        SortedMap<String, ScheduledJob> changed = new TreeMap<>(jobs());
        changed.remove(name);
        save(changed);
    }

    /** Like put, but the change holds in memory even if the disk is full. Otherwise the job would stay due for ever. */
    void recordRun(ScheduledJob job) {
        SortedMap<String, ScheduledJob> changed = new TreeMap<>(jobs());
        changed.put(job.name(), job);
        jobs = changed;
        try {
            save(changed);
        } catch (InfluenceException e) {
            logOnce(Messages.describe(e));
        }
    }

    private SortedMap<String, ScheduledJob> load(Path source) {
        SortedMap<String, ScheduledJob> loaded = new TreeMap<>();
        try {
            for (ScheduledJob job : JobJson.parse(Files.readString(source))) {
                if (loaded.put(job.name(), job) != null) {
                    throw new InfluenceException("two jobs are named " + Messages.quote(job.name()));
                }
            }
        } catch (IOException | RuntimeException e) {
            String reason = e instanceof IOException ? e.toString() : Messages.describe(e);
            String problem = "The job file " + source + " cannot be read: "
                    + Messages.brief(reason.lines().findFirst().orElse(""))
                    + ". It is kept as it is, and no job runs. Mend it or move it away, then call"
                    + " influence.schedule.list().";
            logOnce(problem);
            throw new InfluenceException(problem);
        }
        return loaded;
    }

    private void save(SortedMap<String, ScheduledJob> changed) {
        try {
            DurableFile.replace(file(), JobJson.format(changed.values()));
        } catch (IOException e) {
            // Without the cause, because Neo4j shows clients only the innermost message.
            throw new InfluenceException("The job file " + file() + " cannot be written: " + e
                    + ". Check the free space and the server's right to write there.");
        }
        jobs = changed;
        loggedProblem = null;
    }

    private void logOnce(String problem) {
        if (!problem.equals(loggedProblem)) {
            loggedProblem = problem;
            log.error("%s", problem);
        }
    }

    private Path file() {
        if (file == null) {
            file = directory.resolve(identity.get() + ".json");
        }
        return file;
    }
}
