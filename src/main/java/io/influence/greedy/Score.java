package io.influence.greedy;

import io.influence.greedy.score.Scorer;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What one candidate alone would add to the existing seeds. The standard error is unknown from one random instance. */
public record Score(int node, double influence, OptionalDouble standardError) {
    /** The candidates' scores, best first; of equal ones, the lowest node. */
    static Stream<Score> bestFirst(Scorer.Scores scores, BitSet candidates, Job run) {
        double[] influence = scores.influence();
        run.reserveArray(candidates.cardinality(), Integer.BYTES);
        int[] order = candidates.stream().toArray();
        IntArrays.quickSort(order, (left, right) -> {
            run.checkAt(left);
            return influence[left] == influence[right]
                    ? Integer.compare(left, right)
                    : Double.compare(influence[right], influence[left]);
        });
        return Arrays.stream(order)
                .mapToObj(node -> new Score(node, influence[node], Outcomes.unlessNaN(scores.standardErrors()[node])));
    }
}
