package io.influence.bench.workloads;

import java.util.List;

/**
 * What one run chose.
 *
 * @param seeds in the order chosen, at most the first {@link #KEPT}
 * @param seedCount how many were chosen in all
 * @param influence what the contestant claims for them; NaN for a peer, whose claim is not read
 */
public record PickedSeeds(List<Integer> seeds, int seedCount, double influence) {
    public static final int KEPT = 1000;

    public static PickedSeeds of(List<Integer> seeds, double influence) {
        return new PickedSeeds(List.copyOf(seeds.subList(0, Math.min(KEPT, seeds.size()))), seeds.size(), influence);
    }

    public static PickedSeeds of(List<Integer> seeds) {
        return of(seeds, Double.NaN);
    }
}
