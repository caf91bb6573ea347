package io.influence.procedure;

import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.OptionalDouble;

/** All the seeds of a ranking, best first, for the procedures that return one row. */
record ChosenSeeds(
        IntList nodes,
        DoubleList gains,
        double influence,
        OptionalDouble standardError,
        double share,
        double totalCost,
        long computeMillis) {
    static ChosenSeeds select(Call call, Snapshot snapshot) {
        long start = System.nanoTime();
        try (Ranking ranking = snapshot.skim(call.config().tuning())) {
            ChosenSeeds seeds = drain(ranking, call.run(), start);
            call.figures().ofEnd(snapshot, ranking);
            return seeds;
        }
    }

    static ChosenSeeds drain(Ranking ranking, Job run, long startNanos) {
        IntList nodes = new IntArrayList();
        DoubleList gains = new DoubleArrayList();
        for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
            run.reserve(Bytes.whileGrowing(Integer.BYTES + Double.BYTES));
            nodes.add(seed.node());
            gains.add(seed.marginalGain());
        }
        return new ChosenSeeds(
                nodes,
                gains,
                ranking.influence(),
                ranking.standardError(),
                ranking.share(),
                ranking.totalCost(),
                Call.millisSince(startNanos));
    }
}
