package io.influence.model;

import io.influence.runtime.math.Bisection;
import java.util.function.IntUnaryOperator;

/** The small kinds of {@link ArcFilter}, and what the kinds share. */
final class ArcFilters {
    static final ArcFilter NONE = (node, code, arcs) -> 0;

    private ArcFilters() {}

    /** The share of all coins, which are the odd ints, that are over the floor and not over the ceiling. */
    static double share(int floor, int ceiling) {
        return (((ceiling + 1L) >> 1) - ((floor + 1L) >> 1)) * 0x1p-31;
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

    /** An odd code keeps every arc that some random instance does, and an even one only those that all do. */
    static ArcFilter extremesOf(ArcFilter random, int[] offsets) {
        return new ArcFilter() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int count = 0;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    arcs[count] = arc;
                    count += keeps(node, arc, code) ? 1 : 0;
                }
                return count;
            }

            @Override
            public boolean keeps(int node, int arc, int code) {
                return (code & 1) == 1 ? random.chance(node, arc) > 0 : random.chance(node, arc) == 1;
            }
        };
    }

    /** Lists the arcs from {@code first} to {@code end} that some lane keeps, each with its lanes. */
    static int listKept(int first, int end, IntUnaryOperator keeping, int[] arcs, int[] keptLanes) {
        int count = 0;
        for (int arc = first; arc < end; arc++) {
            int lanes = keeping.applyAsInt(arc);
            if (lanes != 0) {
                arcs[count] = arc;
                keptLanes[count++] = lanes;
            }
        }
        return count;
    }

    /** Linear threshold, in reverse: the node tosses one coin and keeps the first arc whose ceiling it does not pass. */
    static ArcFilter oneIncoming(int[] offsets, int[] nodeSalts, int[] ceilings) {
        return new ArcFilter() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int coin = nodeSalts[node] * code;
                int arc = Bisection.first(offsets[node], offsets[node + 1], at -> ceilings[at] >= coin);
                if (arc == offsets[node + 1]) {
                    return 0;
                }
                arcs[0] = arc;
                return 1;
            }

            @Override
            public double chance(int node, int arc) {
                return share(arc == offsets[node] ? Integer.MIN_VALUE : ceilings[arc - 1], ceilings[arc]);
            }

            @Override
            public boolean readsOnlyKeptArcs() {
                return true;
            }
        };
    }

    /** Linear threshold, forward: an arc is kept when its target's coin is over its floor and not over its ceiling. */
    static ArcFilter chosenByTarget(int[] offsets, int[] targetSalts, int[] floors, int[] ceilings) {
        return new ArcFilter() {
            @Override
            public int keep(int node, int code, int[] arcs) {
                int count = 0;
                int end = offsets[node + 1];
                for (int arc = offsets[node]; arc < end; arc++) {
                    int coin = targetSalts[arc] * code;
                    // One test for both ends, since the processor could guess the outcome of neither alone.
                    if (((floors[arc] - (long) coin) & ((long) coin - ceilings[arc] - 1)) < 0) {
                        arcs[count++] = arc;
                    }
                }
                return count;
            }

            @Override
            public double chance(int node, int arc) {
                return share(floors[arc], ceilings[arc]);
            }
        };
    }
}
