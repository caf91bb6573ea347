package io.influence.greedy;

import io.influence.greedy.Puzzle.Arc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The true expectation, from every outcome of the arcs that are left to chance. */
record Truth(List<BruteForce> outcomes, List<Double> chances) {
    static Truth of(Puzzle puzzle) {
        List<Arc> uncertain =
                puzzle.arcs().stream().filter(arc -> arc.chance() < 1).toList();
        Truth truth = new Truth(new ArrayList<>(), new ArrayList<>());
        for (int kept = 0; kept < 1 << uncertain.size(); kept++) {
            List<Arc> arcs = new ArrayList<>(puzzle.arcs());
            double chance = 1;
            for (int place = 0; place < uncertain.size(); place++) {
                boolean keeps = (kept >> place & 1) == 1;
                chance *= keeps
                        ? uncertain.get(place).chance()
                        : 1 - uncertain.get(place).chance();
                arcs.remove(keeps ? null : uncertain.get(place));
            }
            truth.outcomes.add(BruteForce.on(puzzle, List.of(arcs)));
            truth.chances.add(chance);
        }
        return truth;
    }

    double mean(ToDoubleFunction<BruteForce> figure) {
        return IntStream.range(0, chances.size())
                .mapToDouble(at -> chances.get(at) * figure.applyAsDouble(outcomes.get(at)))
                .sum();
    }
}
