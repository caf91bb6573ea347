package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * For each element, whether its instance keeps any arc into its node. Where chances are low most have none, and need no
 * reverse search. It takes a bit for each element, and a pass over the arcs for each block.
 */
public final class Entrances {
    private final long[][] byBlock;

    private Entrances(long[][] byBlock) {
        this.byBlock = byBlock;
    }

    public static long bytes(long nodes, long instances) {
        return (nodes * Long.BYTES + Job.ARRAY_HEADER_BYTES) * new Lanes((int) instances).blocks();
    }

    /** Null unless the instances' coins can be tossed together. */
    public static @Nullable Entrances find(Instances instances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.REVERSE);
        if (!instances.isStratified() || !(arcs.filter() instanceof ArcCoins.Source source)) {
            return null;
        }
        int[] offsets = arcs.adjacency().offsets();
        Lanes lanes = new Lanes(instances.count());
        long[][] byBlock = new long[lanes.blocks()][];
        run.forEach(byBlock.length, (worker, block) -> {
            long[] open = run.longs(offsets.length - 1);
            for (int shift = 0; shift < Long.bitCount(lanes.all(block)); shift += Integer.SIZE) {
                int code = instances.code(lanes.firstInstance(block) + shift);
                for (int node = 0; node < open.length; node++) {
                    run.checkAt(node);
                    open[node] |= keepingAny(source.coins(), offsets[node], offsets[node + 1], code) << shift;
                }
            }
            byBlock[block] = open;
        });
        return new Entrances(byBlock);
    }

    private static long keepingAny(ArcCoins coins, int first, int end, int firstCode) {
        int lanes = 0;
        for (int arc = first; arc < end && lanes != -1; arc++) {
            lanes |= coins.keepingLanes(arc, end - first, firstCode);
        }
        return Integer.toUnsignedLong(lanes);
    }

    /** The lanes of the block that keep an arc into the node. */
    public long at(int block, int node) {
        return byBlock[block][node];
    }
}
