package io.influence.bench.workloads;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one run chose.
 *
 * @param seeds in the order chosen, at most the first {@link #KEPT}
 * @param gains what the contestant says each of these seeds adds; empty for a peer
 * @param seedCount how many were chosen in all
 * @param influence what the contestant claims for them; NaN for a peer, whose claim is not read
 */
public record PickedSeeds(List<Integer> seeds, List<Double> gains, int seedCount, double influence)
        implements Serializable {
    public static final int KEPT = 1000;

    private static final double ROUNDING = 1e-9;

    public static PickedSeeds of(List<Integer> seeds, List<Double> gains, double influence) {
        return new PickedSeeds(kept(seeds), kept(gains), seeds.size(), influence);
    }

    public static PickedSeeds of(List<Integer> seeds) {
        return of(seeds, List.of(), Double.NaN);
    }

    private static <T> List<T> kept(List<T> all) {
        return List.copyOf(all.subList(0, Math.min(KEPT, all.size())));
    }

    /** How many seeds add more than the seed before them. Under exact greedy none does. */
    public long risingGains() {
        return IntStream.range(1, gains.size())
                .filter(row -> gains.get(row) > gains.get(row - 1) * (1 + ROUNDING))
                .count();
    }
}
