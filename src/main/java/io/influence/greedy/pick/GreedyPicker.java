package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Greedy selection: it takes the candidate with the most gain for its price, again and again, until the limits or the target
 * end it. It asks the {@link FreshLoop} if the plan allows one and for as long as that can tell, and then the {@link SkimLoop}.
 */
public final class GreedyPicker implements Picker {
    private final Ledger ledger;
    private final double target;
    private final Supplier<Loop> newSkimLoop;

    /** Null once it is closed, so that memory which is no longer charged is not held either. */
    private @Nullable Loop loop;

    private double costOfClosedLoops;
    private double baseGain;
    private double influence;
    private boolean hasPicked;

    /** @param taken new seeds that are chosen already. They are paid from the budget, and count towards the limit */
    GreedyPicker(Objective objective, Problem problem, IntList taken, Prices prices, Method method, Job run) {
        this.ledger = new Ledger(problem);
        taken.forEach(ledger::add);
        this.target = problem.constraints().target(objective.ceiling())
                * objective.instances().count();
        this.newSkimLoop = () -> new SkimLoop(objective, problem.with(ledger.seeds()), ledger, prices, method, run);
        this.loop = method instanceof Method.Sampling sampling && sampling.fresh() != null
                ? new FreshLoop(objective, problem.with(taken), ledger, prices, sampling.fresh(), run)
                : newSkimLoop.get();
        this.baseGain = loop.influence();
        this.influence = baseGain;
    }

    /** What it holds from the start, and what its two queues may add, of which one grows at a time. */
    public static Bytes bytes(long nodes) {
        long queue = nodes * CandidateQueue.BYTES_PER_ITEM;
        return Bytes.exactly(nodes * Measurements.BYTES_PER_NODE)
                .plus(Bytes.upTo(Bytes.whileGrowing(queue) + 3 * queue / 2));
    }

    @Override
    public @Nullable Pick next() {
        Pick pick = choose();
        if (pick != null) {
            add(pick.node());
        }
        return pick;
    }

    /** The next seed, not yet added. */
    @Nullable
    Pick choose() {
        // A fresh loop learns what the existing seeds reach only by sampling for its first pick. So that pick is made
        // before the target can be checked, and is dropped below if the existing seeds reach the target alone.
        boolean knowsInfluence = hasPicked || loop instanceof SkimLoop;
        if (loop == null || ledger.isClosed() || (knowsInfluence && reachedTarget())) {
            return null;
        }
        Pick pick = loop.next();
        if (pick == null && loop instanceof FreshLoop) {
            close();
            loop = newSkimLoop.get();
            pick = loop.next();
        }
        if (!hasPicked) {
            baseGain = loop.influence();
            influence = baseGain;
        }
        return reachedTarget() ? null : pick;
    }

    /** Makes the item a seed, and returns its gain. */
    double add(int item) {
        double gain = Objects.requireNonNull(loop).add(item);
        ledger.add(item);
        influence += gain;
        hasPicked = true;
        return gain;
    }

    /** The one of these candidates that gains most, whatever it costs, if that is more than {@code gainToBeat}. */
    @Nullable
    Pick strongest(IntList candidates, double gainToBeat) {
        return Objects.requireNonNull(loop).strongest(candidates, gainToBeat);
    }

    boolean reachedTarget() {
        return influence >= target;
    }

    Ledger ledger() {
        return ledger;
    }

    @Override
    public double baseGain() {
        return baseGain;
    }

    @Override
    public double cost() {
        return costOfClosedLoops + (loop == null ? 0 : loop.cost());
    }

    @Override
    public void close() {
        if (loop != null) {
            costOfClosedLoops += loop.cost();
            loop.close();
            loop = null;
        }
    }
}
