package io.influence.greedy.pick;

import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Starts selections on one objective, by one method. */
public record Selector(Objective objective, Method method, Job run) {
    public Picker start(Problem problem) {
        return problem.needsBudgeting()
                ? new Budgeting(objective, problem, method, run).bestPlan()
                : resume(problem, IntList.of());
    }

    /** Goes on from these seeds, which are paid from the budget and count towards the limit. */
    public Picker resume(Problem problem, IntList taken) {
        return new GreedyPicker(objective, problem, taken, Prices.of(problem, /* surcharge= */ 0), method, run);
    }

    public boolean usesFreshSamples() {
        return method instanceof Method.Sampling sampling && sampling.fresh() != null;
    }

    /** The same selections, on the instances alone. */
    public Selector withoutFreshSamples() {
        return method instanceof Method.Sampling sampling
                ? new Selector(objective, new Method.Sampling(sampling.sketchSize(), sampling.verifies(), null), run)
                : this;
    }

    /** Measures given seeds in their order, until the target is reached. */
    public Picker inOrder(Problem problem, IntList seeds) {
        try (GreedyPicker picker =
                new GreedyPicker(objective, problem, IntList.of(), Prices.EQUAL, Method.EXACT, run)) {
            List<Pick> picks = new ArrayList<>();
            for (int place = 0; place < seeds.size() && !picker.reachedTarget(); place++) {
                double gain = picker.add(seeds.getInt(place));
                picks.add(new Pick(seeds.getInt(place), gain, gain));
            }
            return Picker.of(picks, picker.baseGain(), picker.cost());
        }
    }
}
