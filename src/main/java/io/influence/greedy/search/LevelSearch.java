package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;

/**
 * A forward search in a block of instances at once, which unlike a {@link LaneSearch} keeps all lanes at the same hop. Its
 * <em>level</em> lists the nodes that some lanes first get to at that hop. Only a large level costs a pass over all nodes.
 */
public final class LevelSearch {
    public static final int BYTES_PER_NODE = 3 * Long.BYTES + 3 * Integer.BYTES;

    private final Lanes lanes;
    private final LaneArcs arcs;
    private final Sweep sweep;
    private final Pacer pacer;
    private final Runnable takeSteps = this::takeSteps;
    private final int manyNodes;
    private final int[] one = new int[1];
    private final long[] oneLanes = new long[1];

    /** By node: the lanes that get there at the next hop, and those that have been there. */
    private final long[] arriving;

    private final long[] found;
    private final int[] arrivals;
    private final int[] touched;
    private final int[] level;
    private final long[] levelLanes;
    private int arrivalCount;
    private int touchedCount;
    private int size;
    private boolean sweeps;

    public LevelSearch(Instances instances, Job run) {
        int nodes = instances.graph().nodeCount();
        this.lanes = new Lanes(instances.count());
        this.arcs = new LaneArcs(instances, run);
        this.pacer = new Pacer(run);
        this.arriving = run.longs(nodes);
        this.found = run.longs(nodes);
        this.arrivals = run.ints(nodes + 1);
        this.touched = run.ints(nodes + 1);
        this.level = run.ints(nodes + 1);
        this.levelLanes = run.longs(nodes + 1);
        this.sweep = new Sweep(arcs, arriving, found, pacer, run);
        this.manyNodes = (int) run.threshold(Threshold.SWEEP_NODES) + nodes / Speed.SWEEP_DIVISOR;
    }

    /** The sources become the level, in every lane of the block. They must differ. */
    public void start(int block, int[] sources) {
        Arrays.stream(touched, 0, touchedCount).forEach(node -> found[node] = 0);
        touchedCount = 0;
        arcs.useBlock(Direction.FORWARD, lanes.firstInstance(block), Long.bitCount(lanes.all(block)));
        for (int source : sources) {
            arrivals[arrivalCount++] = source;
            arriving[source] = lanes.all(block);
        }
        admit();
        sweeps = false;
    }

    /** Goes one hop on. */
    public void advance() {
        if (sweeps) {
            sweep.expandOnly(level, levelLanes, size);
        } else {
            for (int at = 0; at < size; at++) {
                one[0] = level[at];
                oneLanes[0] = levelLanes[at];
                pacer.expanded((int) Math.min(Limits.ARCS, arcs.gather(one, oneLanes, 1, takeSteps)));
            }
            takeSteps();
        }
        boolean inOrder = sweeps || arrivalCount > manyNodes;
        if (inOrder) {
            arrivalCount = 0;
            for (int node = 0; node < arriving.length; node++) {
                arrivals[arrivalCount] = node;
                arrivalCount += Steps.oneIfAny(arriving[node] & ~found[node]);
                arriving[node] &= ~found[node];
            }
        }
        admit();
        sweeps = inOrder && size > manyNodes;
    }

    private void takeSteps() {
        Steps steps = arcs.steps;
        for (int i = 0; i < steps.count; i++) {
            int node = arcs.neighbors[steps.places[i]];
            arrivals[arrivalCount] = node;
            arrivalCount += 1 - Steps.oneIfAny(arriving[node]);
            arriving[node] |= steps.lanes[i];
        }
        steps.count = 0;
    }

    private void admit() {
        size = 0;
        for (int i = 0; i < arrivalCount; i++) {
            int node = arrivals[i];
            long fresh = arriving[node] & ~found[node];
            arriving[node] = 0;
            touched[touchedCount] = node;
            touchedCount += 1 - Steps.oneIfAny(found[node]);
            found[node] |= fresh;
            level[size] = node;
            levelLanes[size] = fresh;
            size += Steps.oneIfAny(fresh);
        }
        arrivalCount = 0;
    }

    /** 0 once the search is over. */
    public int size() {
        return size;
    }

    public int node(int at) {
        return level[at];
    }

    public long lanes(int at) {
        return levelLanes[at];
    }
}
