package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Evaluator;
import io.influence.model.Utility;
import io.influence.runtime.Job;
import io.influence.runtime.math.Mean;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Sets the instances for a call that gives no number, from a rough first selection on a few {@link FreshSamples}. It always makes the
 * same number of picks, so the plan does not depend on how many seeds are wanted.
 *
 * <p>Instances that choose seeds lead them astray in proportion to the share of the influence that is still open, over their number.
 * So few will do where the first seeds take nearly all, unless those seeds' own reach varies much. And where seeds reach far, fresh
 * samples choose as well for less than enough instances would cost. Instances then only measure, and get about the time of the samples.
 */
public final class Pilot {
    /**
     * How to select.
     *
     * @param instances to measure on
     * @param fresh whether fresh samples choose the seeds
     */
    public record Plan(int instances, boolean fresh) {}

    private static final int FEWEST_MEASURED = 2;

    /** A pick that has cost more passes over the graph makes do with half the samples. */
    private static final int PASSES_PER_PICK = 4;

    private final Objective objective;
    private final int most;
    private final FreshSamples samples;
    private final Ledger ledger;
    private final Job run;

    /** What the next seed would gain, at most. */
    private double gain;

    private Pilot(Objective objective, Problem problem, Job run) {
        this.objective = objective;
        this.most = objective.instances().count();
        this.samples = new FreshSamples(objective, problem.existingSeeds(), run);
        this.ledger = new Ledger(new Problem(
                problem.candidates(),
                problem.existingSeeds(),
                Tuned.PILOT_PICKS,
                problem.constraints().withoutCosts()));
        this.run = run;
    }

    /** The objective has the most instances that may be used. They need not be prepared. */
    public static Plan plan(Objective objective, Problem problem, int sketchSize, boolean allowsFresh, Job run) {
        int most = objective.instances().count();
        int depth = objective.aggregation().depth();
        if (!objective.instances().isRandom()
                || objective.pass() < run.threshold(Threshold.PILOT_SIZE)
                || objective.totalTopWorth() == 0
                || Prices.of(problem, 0).differ()
                || depth > Tuned.PILOT_PICKS / 4) {
            return new Plan(most, false);
        }
        try (Job scratch = run.scope()) {
            return new Pilot(objective, problem, scratch).plan(sketchSize, allowsFresh && depth == 1);
        }
    }

    /** That any plan has, of this many at most. */
    public static int fewestInstances(int most) {
        return Math.min(most, Math.max(FEWEST_MEASURED, most / Long.SIZE));
    }

    private Plan plan(int sketchSize, boolean allowsFresh) {
        double firstPickCost = select();
        double mean = influence() / Tuned.PILOT_PICKS;
        int choosing = powerOfTwo(most * Tuned.INSTANCES_MARGIN * gain / mean, most / Tuned.FEWEST_INSTANCES_DIVISOR);
        double samplesOfMean = Tuned.FRESH_SAMPLES * sketchSize;
        double threshold = Rule.bySamples(samplesOfMean).thresholdFor(gain, mean);
        double sampling = (samples.cost() - firstPickCost) * samples.threshold() / threshold
                + firstPickCost * samplesOfMean / Tuned.PILOT_SAMPLES;

        if (allowsFresh && sampling < Tuned.CHOOSING_COST * choosing * instanceCost()) {
            return new Plan(powerOfTwo(Tuned.MEASURING_SHARE * sampling / instanceCost(), fewestInstances(most)), true);
        }
        return new Plan(choosing < most ? Math.max(choosing, forVariance()) : most, false);
    }

    /** Returns the cost of the first pick. */
    private double select() {
        SampledContest contest =
                new SampledContest(objective, samples, ledger, Rule.bySamples(Tuned.PILOT_SAMPLES), run);
        double firstPickCost = 0;
        long costAtLastPick = 0;
        while (!ledger.isClosed()) {
            Standing standing = contest.standing(0, 0);
            gain = Math.max(standing.gain(), samples.threshold());
            double passes = (double) (samples.cost() - costAtLastPick) / objective.pass();
            if (standing.samples() >= Tuned.PILOT_SAMPLES / (passes > PASSES_PER_PICK ? 2.0 : 1)) {
                // Where samples hold much of the graph, thousands tie but for luck, and only a hub ends later searches
                // early.
                int seed = passes > 0.25 ? contest.bestConnectedNearLeader() : contest.leader();
                firstPickCost = ledger.seeds().isEmpty() ? (double) samples.cost() : firstPickCost;
                costAtLastPick = samples.cost();
                samples.add(seed);
                ledger.add(seed);
            } else if (isWorthGoingOn()) {
                contest.deepen(2);
            } else {
                break;
            }
        }
        return firstPickCost;
    }

    /** It may cost a share of the instances that it could save, and less once the fewest are known to do. */
    private boolean isWorthGoingOn() {
        boolean fewestDo =
                Tuned.FEWEST_INSTANCES_DIVISOR * Tuned.INSTANCES_MARGIN * gain < influence() / Tuned.PILOT_PICKS;
        return samples.canDeepen()
                && samples.cost() <= most * instanceCost() / (fewestDo ? 256 : Tuned.FEWEST_INSTANCES_DIVISOR);
    }

    /** Of the new seeds after the last pick, at most. */
    private double influence() {
        return samples.gainOfNewSeeds() + (Tuned.PILOT_PICKS - ledger.seeds().size()) * gain;
    }

    /** What measuring those seeds on one instance costs. With keys, later seeds improve the same elements again, and by a heap. */
    private double instanceCost() {
        double share = influence() / objective.totalTopWorth();
        double passes = objective.oracle().isFlat() ? Math.min(1, share) : 4 * Math.min(1, 4 * share);
        double sketches = objective.model().utility() instanceof Utility.ReverseRank rank ? 4.0 * rank.sketchSize() : 0;
        return passes * objective.nodeCount() * objective.arcsPerVisit() + sketches * objective.pass();
    }

    /** The instances that tell the reach of the best connected pick to within a few percent. */
    private int forVariance() {
        Adjacency out = objective.instances().graph().out();
        int hub = ledger.seeds()
                .intStream()
                .reduce((best, other) -> out.degree(other) > out.degree(best) ? other : best)
                .orElse(Ledger.NOBODY);
        int tried = Math.max(4, most / 32);
        if (hub == Ledger.NOBODY || objective.hasSketches()) {
            return most;
        }
        Mean reach = Mean.of(
                new Evaluator(objective.on(objective.instances().first(tried), run), IntList.of(hub), run).totals());

        return reach.value() == 0
                ? most
                : powerOfTwo(tried * Math.pow(reach.standardError() / reach.value() / Tuned.FIRST_SEED_ERROR, 2), 1);
    }

    /** The next one from {@code wanted} up, but from {@code least} to the most instances. */
    private int powerOfTwo(double wanted, int least) {
        return (int) Math.min(
                most, Math.max(least, Math.pow(2, Math.ceil(Math.log(Math.max(1, wanted)) / Math.log(2) - 1e-9))));
    }
}
