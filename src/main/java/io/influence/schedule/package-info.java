/**
 * Runs {@code influence.skim.write} on a schedule. A job is one entry of a database's schedule, and a run is one
 * execution of it.
 *
 * <p>{@link io.influence.schedule.ScheduleProcedures} takes the commands. {@code Scheduler} decides what is due,
 * {@code WriteBackRunner} runs it, and {@code JobStore} keeps the jobs in a file.
 * {@link io.influence.schedule.ScheduleExtension} starts and stops all this with each database.
 */
package io.influence.schedule;
