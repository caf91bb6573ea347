package io.influence.model;

import io.influence.graph.column.ArcOrder;
import io.influence.runtime.Job;
import java.util.function.IntUnaryOperator;

/** For given instances, whose code is their number. It reads only the arcs of the instance that is asked for. */
final class GivenFilter implements ArcFilter.OfBlocks {
    private final int[] offsets;
    private final double[] instances;
    private final ArcOrder byInstance;

    GivenFilter(int[] offsets, double[] instances, Job run) {
        this.offsets = offsets;
        this.instances = instances;
        this.byInstance = new ArcOrder(offsets, instances, run);
    }

    @Override
    public int keep(int node, int code, int[] arcs) {
        int count = 0;
        int end = offsets[node + 1];
        for (int at = byInstance.firstFrom(node, code); at < end && instances[byInstance.arc(at)] == code; at++) {
            arcs[count++] = byInstance.arc(at);
        }
        return count;
    }

    @Override
    public boolean readsOnlyKeptArcs() {
        return true;
    }

    @Override
    public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
        IntUnaryOperator keeping = arc -> {
            int lane = (int) instances[arc] - code;
            return lane >= 0 && lane < Block.LANES ? lanes & 1 << lane : 0;
        };
        return ArcFilters.listKept(offsets[node], offsets[node + 1], keeping, arcs, keptLanes);
    }
}
