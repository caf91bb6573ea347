package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * SKIM, from Cohen's "Greedy Maximization Framework for Graph-based Influence Functions": greedy selection that measures few
 * candidates, because samples tell it which ones are worth measuring.
 *
 * <p>For each pick it lowers the sampling threshold τ until an estimate can be trusted, measures the best candidates, and accepts
 * one when no other is likely to beat it: see {@link Contest#settle}. The winner becomes a seed, which updates the samples, and they
 * serve the next pick too. No item holds much more than k samples at a time, so even the full ranking takes near-linear time.
 */
public final class Skim implements Picker {
    private final Objective objective;
    private final Ledger ledger;
    private final Prices prices;
    private final double target;
    private final Rule rule;
    private final Job run;
    private final double baseGain;

    private State state;
    private @Nullable Opening opening;
    private double influence;
    private int seeds;
    private double costOfEarlierStates;

    /** Exact gains and estimates, on top of the seeds so far. They are charged to {@code scope}. */
    private record State(@Nullable Samples samples, Measurements measured, MeasuredContest contest, Job scope) {}

    /** @param taken new seeds that are chosen already */
    Skim(Objective objective, Problem problem, IntList taken, Prices prices, Method method, Job run) {
        this.objective = objective;
        this.ledger = new Ledger(problem);
        this.prices = prices;
        this.target = problem.constraints().target(objective.ceiling())
                * objective.instances().count();
        this.rule = ruleFor(objective, method, run);
        this.run = run;
        Job scope = run.scope();
        Samples samples =
                method instanceof Method.Sampling sampling ? Samples.of(objective, sampling.sketchSize(), scope) : null;
        this.state = newState(samples, scope);
        this.baseGain = state.measured().coverage().addAll(problem.with(taken));
        this.influence = baseGain;
        this.seeds = problem.with(taken).size();
        taken.forEach(ledger::add);
        if (method instanceof Method.Sampling sampling && !prices.differ() && Opening.suits(objective, run)) {
            opening = new Opening(objective, ledger, rule, sampling.sketchSize(), run);
        }
    }

    private static Rule ruleFor(Objective objective, Method method, Job run) {
        if (!(method instanceof Method.Sampling sampling)) {
            return Rule.lazyGreedy(((Method.Greedy) method).epsilon());
        }
        if (!sampling.verifies()) {
            return Rule.plain(sampling.sketchSize());
        }
        if (objective.instances().isRandom()) {
            return Rule.verifyingByChance(
                    sampling.sketchSize(), objective.pass(), objective.oracle().isFlat());
        }
        return objective.nodeCount() <= run.threshold(Threshold.EXACT_GREEDY_NODES)
                ? Rule.exact(sampling.sketchSize())
                : Rule.verifying(sampling.sketchSize(), objective.pass());
    }

    private State newState(@Nullable Samples samples, Job scope) {
        Measurements measured = new Measurements(
                objective, samples == null ? Coverage.of(objective, scope) : samples.coverage(), scope);
        return new State(
                samples,
                measured,
                new MeasuredContest(measured, samples, new Rivals.Field(ledger, null, prices), rule, scope),
                scope);
    }

    /** What it holds from the start, and what its queues may add. */
    public static Bytes bytes(long nodes) {
        return Bytes.exactly(nodes * Measurements.BYTES_PER_NODE)
                .plus(Bytes.upTo(4 * Bytes.whileGrowing(nodes * CandidateQueue.BYTES_PER_ITEM)));
    }

    @Override
    public @Nullable Pick next() {
        int winner = choose();
        return winner == Ledger.NOBODY ? null : add(winner);
    }

    /** The next seed, measured but not yet added; or {@link Ledger#NOBODY}. */
    int choose() {
        if (reachedTarget() || ledger.isClosed()) {
            return Ledger.NOBODY;
        }
        if (opening != null && seeds < objective.aggregation().depth()) {
            int winner = opening.choose(Objects.requireNonNull(state.samples()), state.measured(), influence, seeds);
            if (winner != Ledger.NOBODY) {
                return winner;
            }
        }
        opening = null;
        return state.contest().begin(0).settle(influence, seeds, run);
    }

    Pick add(int item) {
        Samples samples = state.samples();
        double estimate = samples != null && samples.hasBegun() ? samples.estimate(item) : 0;
        Opening.Trial trial = opening == null ? null : opening.takeTrialOf(item);
        double gain = trial == null ? state.measured().add(item) : trial.gain();
        if (trial != null) {
            costOfEarlierStates = cost();
            state.scope().close();
            state = newState(trial.samples(), trial.scope());
        }
        ledger.add(item);
        influence += gain;
        seeds++;
        // An item can win with no sample to its name. Then its measurement is all the estimate there is.
        return new Pick(item, gain, estimate > 0 ? estimate : gain);
    }

    /** The one of these candidates that gains most, whatever it costs, if that is more than {@code gainToBeat}. */
    @Nullable
    Pick strongest(IntList candidates, double gainToBeat) {
        try (Job scratch = run.scope()) {
            Rivals.Field field = new Rivals.Field(ledger, candidates, Prices.EQUAL);
            int winner = new MeasuredContest(state.measured(), state.samples(), field, rule, scratch)
                    .begin(gainToBeat)
                    .settle(influence, seeds, run);
            return winner == Ledger.NOBODY ? null : new Pick(winner, gainOf(winner), gainOf(winner));
        }
    }

    /** Of an item that was just measured. */
    double gainOf(int item) {
        return state.measured().lastGain(item);
    }

    /** The total gain of the seeds that it started from. */
    double baseGain() {
        return baseGain;
    }

    boolean reachedTarget() {
        return influence >= target;
    }

    Ledger ledger() {
        return ledger;
    }

    /** Of all its work so far, in arcs. */
    double cost() {
        return costOfEarlierStates
                + state.measured().coverage().cost()
                + state.contest().samplingCost();
    }
}
