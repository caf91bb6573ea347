package io.influence.schedule;

import io.influence.config.Key;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/**
 * influence.schedule.*. Jobs run with the server's rights, so all of these are for administrators. Those that change a
 * job are WRITE procedures, which keeps them from read-only transactions and routes them to a cluster's writer.
 */
public class ScheduleProcedures {
    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    @Context
    public SecurityContext security;

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.create", mode = Mode.WRITE)
    @Description(
            "Creates a job that runs influence.skim.write(config) again and again, and survives restarts. `when` is"
                    + " five cron fields such as '30 2 * * *', a macro such as '@daily', a duration,"
                    + " or an ISO duration such as 'PT15M'."
                    + " config may also hold timeZone (default UTC).")
    public Stream<JobRow> create(
            @Name("name") @Nullable String name,
            @Name("when") @Nullable Object when,
            @Name(value = "config", defaultValue = "{}") @Nullable Map<String, Object> config) {
        JobRequest request = JobRequest.parse(name, when, config);
        checkAgainstGraph(request.configuration());
        return Stream.of(scheduler().create(request, caller()));
    }

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.list", mode = Mode.READ)
    @Description(
            "Lists this database's scheduled jobs by name, with each one's status, next run, last result and last error.")
    public Stream<JobRow> list() {
        return scheduler().list().stream();
    }

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.pause", mode = Mode.WRITE)
    @Description("Starts no more runs of a job until it is resumed, also after a restart. A run under way finishes.")
    public Stream<JobRow> pause(@Name("name") @Nullable String name) {
        return Stream.of(scheduler().pause(name));
    }

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.resume", mode = Mode.WRITE)
    @Description(
            "Lets a paused job run again from its next scheduled time. If its owner is gone, the caller becomes the owner.")
    public Stream<JobRow> resume(@Name("name") @Nullable String name) {
        ServerFacts server = ScheduleService.of(database).server();
        return Stream.of(scheduler().resume(name, owner -> server.isGone(owner) ? caller() : owner));
    }

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.run", mode = Mode.WRITE)
    @Description("Starts one run of a job now, even a paused one, and returns without waiting for it."
            + " influence.schedule.list shows the outcome.")
    public Stream<JobRow> run(@Name("name") @Nullable String name) {
        return Stream.of(scheduler().requestRun(name));
    }

    @Admin
    @NotThreadSafe
    @Procedure(name = "influence.schedule.drop", mode = Mode.WRITE)
    @Description("Removes a job and stops its run if one is under way. The ranks it has written stay in the graph.")
    public Stream<JobRow> drop(@Name("name") @Nullable String name) {
        return Stream.of(scheduler().drop(name));
    }

    /** The estimate finds misspelt labels, types and properties without doing the work of a run. */
    private void checkAgainstGraph(Map<String, Object> configuration) {
        // The estimate looks at the stored ranks only if it is given a write key.
        Map<String, Object> config = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        config.putAll(configuration);
        config.putIfAbsent(Key.OVERWRITE.text(), false);
        try (Result estimate = transaction.execute("CALL influence.skim.estimate($config)", Map.of("config", config))) {
            estimate.next();
        } catch (QueryExecutionException e) {
            throw Messages.ours(e).orElseThrow(() -> e);
        }
    }

    private Scheduler scheduler() {
        return ScheduleService.of(database).scheduler();
    }

    private ScheduledJob.Owner caller() {
        return ScheduleService.of(database).server().owner(security.subject().executingUser());
    }
}
