package io.influence.schedule;

/** Runs a job once on the calling thread, or says why it did not. What it throws is recorded as a failed run. */
@FunctionalInterface
interface JobRunner {
    RunOutcome run(ScheduledJob job, Cancellation cancellation);

    /** The same owner, with an id if the job was stored without one. */
    default ScheduledJob.Owner identify(ScheduledJob.Owner owner) {
        return owner;
    }
}
