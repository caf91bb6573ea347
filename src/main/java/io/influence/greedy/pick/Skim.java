package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.NoSamples;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.search.LaneSearch;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * SKIM, from Cohen's "Greedy Maximization Framework for Graph-based Influence Functions": greedy selection that
 * measures few candidates, because samples tell it which ones are worth measuring.
 *
 * <p>It samples until some candidate's estimate rests on k samples, and measures the best. If the gain is about what the
 * estimate said, that candidate leads. A {@link Contest} may then make sure that no other is better. The winner becomes a
 * seed, and the samples serve the next pick too. No item holds much more than k samples at a time, so even the full
 * ranking takes near-linear time.
 *
 * <p>Where prices differ, a weak candidate can be the best long before it has k samples, so the contest alone decides.
 * It also does with {@link NoSamples}, and is then lazy greedy.
 */
public final class Skim implements Picker {
    private static final int MEASUREMENTS_PER_HALVING = 300;
    private static final int FEW_SAMPLES = 16;

    private final Evidence evidence;
    private final Samples samples;
    private final Ledger ledger;
    private final Prices prices;
    private final int candidates;
    private double wanted;
    private final Allowance allowance;
    private final Method method;
    private final int nodes;
    private final int instances;
    private final Job run;
    private final Contest contest;

    /** The candidates whose estimate could be trusted when sampling last stopped, by their likely gain. */
    private final CandidateQueue trusted;

    private int filledFor;
    private double highestEstimate;
    private boolean exhausted;

    /** @param wanted the total gain at which to stop */
    Skim(Objective objective, Samples samples, Ledger ledger, Prices prices, double wanted, Method method, Job run) {
        this.prices = prices;
        this.wanted = wanted;
        this.candidates = (int) ledger.allowed().count();
        this.allowance = method.verifies() ? Allowance.of(objective, run) : Allowance.none();
        this.nodes = objective.nodeCount();
        this.instances = objective.instances().count();
        this.evidence = new Evidence(samples, nodes, allowance.errors(), run);
        this.samples = samples;
        this.ledger = ledger;
        this.method = method;
        this.run = run;
        this.trusted = new CandidateQueue(evidence, run);
        this.contest = new Contest(evidence, new Everyone(), allowance, method.tolerance(), run);
    }

    /** What it holds from the start, and what its queues may add. */
    public static Bytes bytes(long nodes) {
        return Bytes.exactly(nodes * Evidence.BYTES_PER_NODE)
                .plus(Bytes.upTo(2 * Bytes.whileGrowing(nodes * CandidateQueue.BYTES_PER_ITEM)));
    }

    @Override
    public @Nullable Pick next() {
        int winner = choose();
        return winner == Contest.NOBODY ? null : add(winner);
    }

    /** The next seed, measured but not yet added; or {@link Contest#NOBODY}. */
    int choose() {
        if (isDone()) {
            return Contest.NOBODY;
        }
        contest.begin(0);
        boolean goodEnough = false;
        if (method.samples() && !prices.differ()) {
            goodEnough = followEstimates();
        } else if (!evidence.hasSamples()) {
            evidence.halve();
        }
        return exhausted && !goodEnough ? contest.leader() : contest.settle(goodEnough);
    }

    Pick add(int item) {
        Pick pick = evidence.add(item);
        ledger.add(item);
        wanted -= pick.gain();
        allowance.nextPick();
        return pick;
    }

    /** Returns true once a candidate has kept the promise of a trusted estimate, and false if sampling should stop first. */
    private boolean followEstimates() {
        double bestEstimate = filledFor == evidence.edition() ? Samples.UNKNOWN : refill();
        long failedWork = 0;
        while (true) {
            run.check();
            if (trusted.settleTop(this::likelyGain, samples.trustedEstimate())) {
                long before = samples.coverage().work();
                if (checkTop()) {
                    return true;
                }
                failedWork += samples.coverage().work() - before;
                // Candidates that reach the same elements share one error, and would fail one after another.
                boolean resample = failedWork >= samples.halvingCost() && evidence.halve();
                bestEstimate = resample ? refill() : Samples.UNKNOWN;
                failedWork = resample ? 0 : failedWork;
            } else if (measuringMayBeCheaper() || gainsAreCheapToMeasure()) {
                return false;
            } else if (evidence.deepen(bestEstimate)) {
                bestEstimate = refill();
            } else {
                exhausted = true;
                return false;
            }
        }
    }

    private boolean checkTop() {
        double promised = trusted.topPriority();
        int item = trusted.pop();
        if (!evidence.isExact(item)) {
            evidence.measure(item);
        }
        contest.offer(item);
        double gain = evidence.lastGain(item);
        if (gain >= samples.trustedEstimate()) {
            trusted.push(item, gain);
        }
        return gain > 0 && gain >= (1 - 1 / Math.sqrt(method.sketchSize())) * promised;
    }

    private double likelyGain(int item) {
        return ledger.allows(item) ? evidence.likelyGain(item) : 0;
    }

    /** Returns the highest likely gain among the items that the samples show. */
    private double refill() {
        double least = samples.trustedEstimate();
        double[] best = {0};
        filledFor = evidence.edition();
        trusted.clear();
        double lowest =
                Math.min(least / Samples.LOOK_AHEAD, samplingIsDear() ? FEW_SAMPLES * samples.threshold() : least);
        samples.forEachItemFrom(lowest, item -> {
            double gain = likelyGain(item);
            best[0] = gain > best[0] ? gain : best[0];
            if (gain >= least) {
                trusted.push(item, gain);
            }
        });
        highestEstimate = best[0];
        return best[0];
    }

    /**
     * Sampling stops when a <em>candidate</em> has k samples. If all candidates are weak, the other nodes collect samples
     * without bound, in quadratic time. And if the candidates are few, sampling for all nodes is a waste.
     */
    private boolean measuringMayBeCheaper() {
        long leastMeasuring = (long) candidates * instances * LaneSearch.ARCS_PER_NODE;
        return samples.size() > (double) nodes * method.sketchSize()
                || (candidates < nodes / 2 && samples.halvingCost() > 8 * leastMeasuring);
    }

    /**
     * Small gains in a large graph take a large part of all elements to show k samples, but little work to measure. A few
     * samples then rule most candidates out, and the contest measures the rest.
     */
    private boolean gainsAreCheapToMeasure() {
        return samplingIsDear() && highestEstimate >= FEW_SAMPLES * samples.threshold();
    }

    private boolean samplingIsDear() {
        return method.verifies()
                && evidence.measuringCost() > 0
                && samples.halvingCost() > MEASUREMENTS_PER_HALVING * evidence.measuringCost();
    }

    /** The one of these candidates that gains most, whatever it costs, if that is more than {@code gainToBeat}. */
    @Nullable
    Pick strongest(IntList candidates, double gainToBeat) {
        Contest.Field field = new Contest.Field() {
            @Override
            public boolean admits(int item) {
                return true;
            }

            @Override
            public double price(int item) {
                return 1;
            }

            @Override
            public void forEachFrom(double ratio, IntConsumer action) {
                candidates.forEach(action);
            }
        };
        try (Job scratch = run.scope()) {
            Contest byGain = new Contest(evidence, field, allowance, method.tolerance(), scratch);
            byGain.begin(gainToBeat);
            int winner = byGain.settle(false);
            return winner == Contest.NOBODY
                    ? null
                    : new Pick(winner, evidence.lastGain(winner), evidence.lastGain(winner));
        }
    }

    Evidence evidence() {
        return evidence;
    }

    boolean reachedTarget() {
        return wanted <= 0;
    }

    boolean isDone() {
        return reachedTarget() || ledger.isClosed();
    }

    Prices prices() {
        return prices;
    }

    Ledger ledger() {
        return ledger;
    }

    private final class Everyone implements Contest.Field {
        @Override
        public boolean admits(int item) {
            return ledger.allows(item);
        }

        @Override
        public double price(int item) {
            return prices.of(item);
        }

        @Override
        public void forEachFrom(double ratio, IntConsumer action) {
            double least =
                    evidence.hasSamples() && !prices.differ() ? samples.leastEstimateFor(ratio, evidence.errors()) : 0;
            if (least > 0) {
                samples.forEachItemFrom(least, action);
            } else {
                ledger.allowed().forEach(action);
            }
        }
    }
}
