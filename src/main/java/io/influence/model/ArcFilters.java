package io.influence.model;

/**
 * The kinds of {@link ArcFilter}. An arc's coin in an instance is its salt times the instance's code: both are odd, so
 * the product is a uniform odd int, and it keeps the arc when it is at most the arc's threshold. For one instance, where
 * few arcs are kept, a plain branch on the coin measures faster than branch-free loops.
 */
final class ArcFilters {
    static final ArcFilter NONE = (node, code, arcs) -> 0;

    private ArcFilters() {}

    /** The threshold that keeps this share of all coins, to within 2^-32. */
    static int threshold(double probability) {
        return (int) Math.min(Integer.MAX_VALUE, Integer.MIN_VALUE + (long) (probability * 0x1p32 + 0.5));
    }

    static ArcFilter all(int[] offsets) {
        return new ArcFilter() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int first = offsets[node];
                int count = offsets[node + 1] - first;
                for (int i = 0; i < count; i++) {
                    arcs[i] = first + i;
                }
                return count;
            }

            @Override
            public boolean keepsAll() {
                return true;
            }
        };
    }

    /** For given instances, whose code is their number. */
    static ArcFilter given(int[] offsets, double[] instances) {
        return new ArcFilter.OfBlocks() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int count = 0;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    if (instances[arc] == code) {
                        arcs[count++] = arc;
                    }
                }
                return count;
            }

            @Override
            public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
                int count = 0;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    int lane = (int) instances[arc] - code;
                    if (lane >= 0 && lane < Block.LANES) {
                        count = note(arc, lanes & 1 << lane, arcs, keptLanes, count);
                    }
                }
                return count;
            }
        };
    }

    private static int toss(int[] salts, int from, int to, int code, int threshold, int[] arcs) {
        int count = 0;
        for (int arc = from; arc < to; arc++) {
            if (salts[arc] * code <= threshold) {
                arcs[count++] = arc;
            }
        }
        return count;
    }

    /** One chance for all arcs. */
    static final class SameThreshold implements ArcFilter.OfBlocks {
        private final int[] offsets;
        private final int[] salts;
        private final int threshold;

        SameThreshold(int[] offsets, int[] salts, int threshold) {
            this.offsets = offsets;
            this.salts = salts;
            this.threshold = threshold;
        }

        @Override
        public int keep(int node, int code, int[] arcs) {
            return toss(salts, offsets[node], offsets[node + 1], code, threshold, arcs);
        }

        @Override
        public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
            int count = 0;
            for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
                count = note(arc, lanes & Block.keeping(salts[arc], code, threshold), arcs, keptLanes, count);
            }
            return count;
        }

        @Override
        public int touch(int arc) {
            return salts[arc];
        }
    }

    private static int note(int arc, int lanes, int[] arcs, int[] keptLanes, int count) {
        arcs[count] = arc;
        keptLanes[count] = lanes;
        return count + ((lanes | -lanes) >>> 31);
    }

    /** One chance for all of a node's arcs, which depends on how many they are. */
    static ArcFilter thresholdByDegree(int[] offsets, int[] salts, int[] thresholds) {
        return new ArcFilter() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int from = offsets[node];
                int to = offsets[node + 1];
                return toss(salts, from, to, code, thresholds[to - from], arcs);
            }

            @Override
            public int touch(int arc) {
                return salts[arc];
            }
        };
    }

    /** A chance for each arc. */
    static final class OwnThreshold implements ArcFilter.OfBlocks {
        private final int[] offsets;
        private final int[] salts;
        private final int[] thresholds;

        OwnThreshold(int[] offsets, int[] salts, int[] thresholds) {
            this.offsets = offsets;
            this.salts = salts;
            this.thresholds = thresholds;
        }

        @Override
        public int keep(int node, int code, int[] arcs) {
            int count = 0;
            for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
                if (salts[arc] * code <= thresholds[arc]) {
                    arcs[count++] = arc;
                }
            }
            return count;
        }

        @Override
        public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
            int count = 0;
            for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
                count = note(arc, lanes & Block.keeping(salts[arc], code, thresholds[arc]), arcs, keptLanes, count);
            }
            return count;
        }

        @Override
        public int touch(int arc) {
            return salts[arc] + thresholds[arc];
        }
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
                // One test for both ends, since either alone would be a coin toss for the branch predictor.
                if (((floors[arc] - (long) coin) & ((long) coin - ceilings[arc] - 1)) < 0) {
                    arcs[count++] = arc;
                }
            }
            return count;
        };
    }
}
