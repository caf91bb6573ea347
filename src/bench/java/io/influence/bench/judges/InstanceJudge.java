package io.influence.bench.judges;

import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import java.util.List;

/** Scores seeds in one random instance of a graph at a time. The mean over many instances is their influence. */
public interface InstanceJudge {
    static InstanceJudge of(EdgeList edges, Settings settings) {
        return settings.text("utility", "").equals("reverseRank")
                ? new RankSampler(edges, settings)
                : new PlainModel(edges, settings);
    }

    /** Several threads may call this at once. */
    double influence(int instance, List<Integer> seeds);

    /** If not, all instances are the same. */
    boolean isRandom();
}
