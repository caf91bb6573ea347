package io.influence.procedure;

import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** All the seeds of a SKIM run, best first, for the procedures that return one row. */
record ChosenSeeds(IntList nodes, DoubleList gains, double influence, long computeMillis) {
    static ChosenSeeds select(Call call, Snapshot snapshot) {
        long start = System.nanoTime();
        int most =
                Math.min(call.config().tuning().seedSetSize(), snapshot.graph().nodeCount());
        call.job().reserveArray(most, Integer.BYTES + Double.BYTES);
        IntList nodes = new IntArrayList(most);
        DoubleList gains = new DoubleArrayList(most);
        try (Ranking ranking = snapshot.skim(call.config().tuning())) {
            for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
                nodes.add(seed.node());
                gains.add(seed.marginalGain());
            }
            return new ChosenSeeds(nodes, gains, ranking.influence(), Call.millisSince(start));
        }
    }
}
