package io.influence.greedy.pick;

import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Starts selections on one objective, by one method. */
public final class Selector {
    /**
     * A selection under way.
     *
     * @param baseGain the total gain of the seeds that it started from
     * @param cost of its work so far, in arcs
     * @param scope holds its memory
     */
    public record Started(Picker picker, double baseGain, DoubleSupplier cost, Job scope) {}

    private final Objective objective;
    private final Method method;
    private final Job run;

    public Selector(Objective objective, Method method, Job run) {
        this.objective = objective;
        this.method = method;
        this.run = run;
    }

    public Started start(Problem problem) {
        if (problem.constraints().hasBudget() && Prices.of(problem, 0).differ()) {
            return new Budgeting(objective, problem, method, run).bestPlan();
        }
        if (method instanceof Method.Sampling sampling && sampling.fresh()) {
            Job scope = run.scope();
            Selector measuring = new Selector(objective, method, scope);
            FreshSkim skim = new FreshSkim(
                    objective,
                    problem,
                    sampling.sketchSize(),
                    taken -> measuring.resume(problem, taken).picker(),
                    scope);
            return new Started(skim, skim.baseGain(), () -> 0, scope);
        }
        return resume(problem, IntList.of());
    }

    /** Goes on from these seeds, which are paid from the budget and count towards the limit. */
    public Started resume(Problem problem, IntList taken) {
        Job scope = run.scope();
        Skim skim = new Skim(objective, problem, taken, Prices.of(problem, 0), method, scope);
        return new Started(skim, skim.baseGain(), skim::cost, scope);
    }

    /**
     * Hands out given seeds in their order, until the target is reached. If they miss it, or cost too much by then, it hands out
     * the others instead, since a target that was promised comes before anything else.
     */
    public Started inOrder(Problem problem, IntList seeds, double mostCost, IntList others) {
        Job scope = run.scope();
        Skim skim = new Skim(objective, problem, IntList.of(), Prices.EQUAL, method, scope);
        List<Picker.Pick> picks = new ArrayList<>();
        for (int place = 0; place < seeds.size() && !skim.reachedTarget(); place++) {
            picks.add(skim.add(seeds.getInt(place)));
        }
        scope.close();
        boolean fails = problem.constraints().hasTarget()
                && !(skim.reachedTarget() && skim.ledger().cost() <= mostCost);
        return fails && !seeds.equals(others)
                ? inOrder(problem, others, mostCost, others)
                : new Started(Picker.of(picks), skim.baseGain(), () -> 0, scope);
    }
}
