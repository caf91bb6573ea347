package io.influence.schedule;

import io.influence.runtime.InfluenceException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.availability.AvailabilityGuard;
import org.neo4j.kernel.availability.AvailabilityListener;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.Log;
import org.neo4j.logging.internal.LogService;

/** Gives a database's scheduler its thread, and ties both to the life of the database. */
final class ScheduleService implements AvailabilityListener {
    /** Across all databases, so that a hundred nightly jobs do not all start at midnight. */
    private static final Semaphore SERVER_SLOTS = new Semaphore(2, true);

    private static final long STOP_PATIENCE_MILLIS = 10_000;
    private static final long REST_AFTER_FAULT_MILLIS = 1000;

    private final ServerFacts server;
    private final Scheduler scheduler;
    private final Log log;
    private final Thread thread;
    private volatile boolean closed;

    private ScheduleService(GraphDatabaseAPI database) {
        server = new ServerFacts(database);
        log = server.service(LogService.class).getUserLog(Scheduler.class);
        Path data = database.databaseLayout().getNeo4jLayout().dataDirectory();
        JobStore store =
                new JobStore(data.resolve("influence").resolve(database.databaseName()), server::identity, log);
        scheduler = new Scheduler(Clock.systemUTC(), store, new WriteBackRunner(database, server), log);
        thread = new Thread(this::work, "influence-scheduler-" + database.databaseName());
        thread.setDaemon(true);
    }

    /** Starts the service for a database that is not yet available, and returns what stops it. */
    static Runnable install(ExtensionContext context, GraphDatabaseService database) {
        ScheduleService service = new ScheduleService((GraphDatabaseAPI) database);
        service.server.service(AvailabilityGuard.class).addListener(service);
        context.dependencySatisfier().satisfyDependency(service);
        service.thread.start();
        return service::close;
    }

    static ScheduleService of(GraphDatabaseService database) {
        DependencyResolver services = ((GraphDatabaseAPI) database).getDependencyResolver();
        if (!services.containsDependency(ScheduleService.class)) {
            throw new InfluenceException("Scheduling is not running for the database "
                    + Messages.quote(database.databaseName())
                    + ". The plugin's jar must be in plugins/ when the server starts; if it was, the server's"
                    + " output at start has the cause.");
        }
        return services.resolveDependency(ScheduleService.class);
    }

    Scheduler scheduler() {
        return scheduler;
    }

    ServerFacts server() {
        return server;
    }

    @Override
    public void available() {
        scheduler.setOnline(!closed);
    }

    /** Neo4j says this before it waits for open transactions, so a run does not hold up a shutdown. */
    @Override
    public void unavailable() {
        scheduler.setOnline(false);
    }

    private void work() {
        try {
            while (!closed) {
                step();
            }
        } catch (InterruptedException e) {
            log.warn("The influence scheduler was interrupted. No job runs until the database is restarted.");
        }
    }

    private void step() throws InterruptedException {
        try {
            if (scheduler.awaitDueJob() && SERVER_SLOTS.tryAcquire(1, TimeUnit.SECONDS)) {
                try {
                    scheduler.runNext();
                } finally {
                    SERVER_SLOTS.release();
                }
            }
        } catch (RuntimeException | Error e) {
            log.error("The influence scheduler failed, and will try again.", e);
            Thread.sleep(REST_AFTER_FAULT_MILLIS);
        }
    }

    /** The thread is never interrupted: that would close any store file it happened to be reading. */
    private void close() {
        closed = true;
        scheduler.setOnline(false);
        try {
            thread.join(STOP_PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
