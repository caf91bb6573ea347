package io.influence.greedy;

import io.influence.greedy.score.Scores;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What one candidate alone would add to the existing seeds. The standard error is unknown from one random instance. */
public record Score(int node, double influence, OptionalDouble standardError) {
    /** Of equal ones, the lowest node goes first. */
    public static Stream<Score> bestFirst(Scores scores) {
        return scores.bestFirst()
                .mapToObj(node ->
                        new Score(node, scores.influence(node), Outcomes.unlessNaN(scores.standardError(node))));
    }
}
