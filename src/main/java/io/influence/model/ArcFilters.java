package io.influence.model;

/**
 * The kinds of {@link ArcFilter}. An arc's coin in an instance is its salt times the instance's code: both are odd, so
 * the product is a uniform odd int, and it keeps the arc when it is at most the arc's threshold. Each kind has its own
 * loop, with no call in it and no branch that depends on the coin.
 */
final class ArcFilters {
    static final ArcFilter NONE = (node, code, arcs) -> 0;

    private ArcFilters() {}

    /** The threshold that keeps this share of all coins, to within 2^-32. */
    static int threshold(double probability) {
        return (int) Math.min(Integer.MAX_VALUE, Integer.MIN_VALUE + Math.round(probability * 0x1p32));
    }

    private static int oneIfAtMost(int coin, int threshold) {
        return (int) (((long) coin - threshold - 1) >>> 63);
    }

    static ArcFilter all(int[] offsets) {
        return (node, code, arcs) -> {
            int first = offsets[node];
            int count = offsets[node + 1] - first;
            for (int i = 0; i < count; i++) {
                arcs[i] = first + i;
            }
            return count;
        };
    }

    /** For given instances, whose code is their number. */
    static ArcFilter given(int[] offsets, double[] instances) {
        return (node, code, arcs) -> {
            int count = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                if (instances[arc] == code) {
                    arcs[count++] = arc;
                }
            }
            return count;
        };
    }

    static ArcFilter sameThreshold(int[] offsets, int[] salts, int threshold) {
        return (node, code, arcs) -> toss(salts, offsets[node], offsets[node + 1], code, threshold, arcs);
    }

    static ArcFilter thresholdByNode(int[] offsets, int[] salts, int[] thresholds) {
        return (node, code, arcs) -> toss(salts, offsets[node], offsets[node + 1], code, thresholds[node], arcs);
    }

    private static int toss(int[] salts, int from, int to, int code, int threshold, int[] arcs) {
        int count = 0;
        for (int arc = from; arc < to; arc++) {
            arcs[count] = arc;
            count += oneIfAtMost(salts[arc] * code, threshold);
        }
        return count;
    }

    static ArcFilter thresholdByArc(int[] offsets, int[] salts, int[] thresholds) {
        return (node, code, arcs) -> {
            int count = 0;
            int end = offsets[node + 1];
            for (int arc = offsets[node]; arc < end; arc++) {
                arcs[count] = arc;
                count += oneIfAtMost(salts[arc] * code, thresholds[arc]);
            }
            return count;
        };
    }

    /** Linear threshold, in reverse: the node tosses one coin and keeps the first arc whose ceiling it does not pass. */
    static ArcFilter oneIncoming(int[] offsets, int[] nodeSalts, int[] ceilings) {
        return (node, code, arcs) -> {
            int coin = nodeSalts[node] * code;
            int low = offsets[node];
            int high = offsets[node + 1];
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (ceilings[middle] < coin) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            if (low == offsets[node + 1]) {
                return 0;
            }
            arcs[0] = low;
            return 1;
        };
    }

    /** Linear threshold, forward: an arc is kept when its target's coin is over its floor and not over its ceiling. */
    static ArcFilter chosenByTarget(int[] offsets, int[] targetSalts, int[] floors, int[] ceilings) {
        return (node, code, arcs) -> {
            int count = 0;
            int end = offsets[node + 1];
            for (int arc = offsets[node]; arc < end; arc++) {
                int coin = targetSalts[arc] * code;
                arcs[count] = arc;
                count += oneIfAtMost(coin, ceilings[arc]) - oneIfAtMost(coin, floors[arc]);
            }
            return count;
        };
    }
}
