package io.influence.greedy.audit;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.RarePaths;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Lazy;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/**
 * Trials that are simulations: each spreads the seeds, in their order, through an instance of its own. No instance is kept, so
 * there may be any number. They suit small gains, which cost little to simulate, and steady ones, which need few trials.
 */
final class ForwardTrials implements Trials {
    /** Two workers each get a full set of lanes, and a search in 64 lanes costs little more than one in fewer. */
    private static final int FEWEST_IN_LANES = 2 * Long.SIZE;

    /** With fewer, the spread between the instances would too often understate the error. */
    private static final int FEWEST_ALONE = 8;

    /** A round has at most this many tasks. Their sums are added up in order, whatever the concurrency. */
    private static final int TASKS = 8;

    private final Objective objective;
    private final Batch batch;
    private final long firstTrial;
    private final Job run;
    private final GainSums sums;
    private final int width;
    private final PerWorker<TrialRunner> runners;
    private final LongAdder cost = new LongAdder();
    private final Lazy<RarePaths> rarePaths;
    private long count;

    /** @param firstTrial how many trials earlier batches ran, so that these are other ones */
    ForwardTrials(Objective objective, Batch batch, long firstTrial, Job run) {
        this.objective = objective;
        this.batch = batch;
        this.firstTrial = firstTrial;
        this.run = run;
        this.sums = new GainSums(batch.rows(), run);
        this.width = objective.oracle().isFlat() ? Long.SIZE : 1;
        this.runners = new PerWorker<>(
                run,
                () -> width > 1
                        ? new LaneTrialRunner(objective, batch, run)
                        : TrialRunner.alone(objective, batch, run));
        this.rarePaths = new Lazy<>(() -> new RarePaths(objective, batch.seeds(), run));
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public long fewest() {
        return width > 1 ? FEWEST_IN_LANES : FEWEST_ALONE;
    }

    @Override
    public double costOfEach() {
        double reached = objective.nodeCount() * Math.min(1, batch.guessedInfluence() / objective.totalTopWorth());
        return count == 0 ? (1 + reached) * Tuned.ARCS_PER_VISIT : cost.doubleValue() / count;
    }

    @Override
    public void run(long more) {
        // Built here, the arcs get all workers. Inside a task they would get one.
        objective.instances().arcs(Direction.FORWARD);
        long steps = (more + width - 1) / width;
        int tasks = (int) Math.min(TASKS, steps);
        try (Job scratch = run.scope()) {
            GainSums[] parts = new GainSums[tasks];
            run.forEach(tasks, (worker, task) -> {
                parts[task] = new GainSums(batch.rows(), scratch);
                for (long step = task; step < steps; step += tasks) {
                    run.check();
                    cost.add(runners.get(worker).run(firstTrial + count + step * width, parts[task]));
                }
            });
            Arrays.stream(parts).forEach(sums::takeOver);
        }
        count += steps * width;
    }

    @Override
    public Findings forecast() {
        return count == 0 ? new Findings(batch.rows(), batch.earlierInfluence()) : findings();
    }

    /** The spread between the instances misses a prize so rare that none of them showed it, so the largest such prize is added. */
    @Override
    public Findings findings() {
        Findings findings = sums.findings(count, 1);
        double[] prizes = rarePaths.get().largestPrizes(count);
        double unseen = 0;
        for (int row = 0; row < batch.rows(); row++) {
            // Instances that all agree do not make a figure exact, since the next one might not.
            unseen = Math.max(unseen, rarePaths.get().isCertain() ? 0 : findings.gains[row] / count);
            unseen = Math.max(unseen, prizes[batch.first() + row]);
            findings.totalVariances[row] = Math.max(findings.totalVariances[row], unseen * unseen);
        }
        return findings;
    }
}
