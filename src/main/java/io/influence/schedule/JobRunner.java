package io.influence.schedule;

/** Does one turn of a job on the calling thread. What it throws is recorded as a failed run. */
@FunctionalInterface
interface JobRunner {
    Outcome run(ScheduledJob job, Cancellation cancellation);
}
