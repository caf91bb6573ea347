package io.influence.bench;

import java.util.List;

/**
 * What one run chose.
 *
 * @param seeds in the order chosen, at most the first {@link #KEPT}
 * @param seedCount how many were chosen in all
 * @param influence the contestant's own figure, NaN if it is not read
 */
record Picks(List<Integer> seeds, int seedCount, double influence) {
    static final int KEPT = 1000;

    static Picks of(List<Integer> seeds, double influence) {
        return new Picks(List.copyOf(seeds.subList(0, Math.min(KEPT, seeds.size()))), seeds.size(), influence);
    }

    static Picks of(List<Integer> seeds) {
        return of(seeds, Double.NaN);
    }
}
