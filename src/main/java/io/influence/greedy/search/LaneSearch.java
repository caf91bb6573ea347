package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;

/**
 * Up to 64 reachability searches at once, one in each lane. Lanes that wait at the same node share one pass over its
 * arcs, and those that do not still share their waits for memory: the search gathers a batch of steps, and then takes
 * them all. At worst it costs what the single searches would, and it resets only what it found.
 *
 * <p>While few nodes wait, it works level by level. When many do, a {@link Sweep} takes over.
 */
public final class LaneSearch {
    public static final int BYTES_PER_NODE = 2 * Long.BYTES + 3 * Integer.BYTES;

    /** In the count of work, what expanding a node costs besides its arcs. */
    public static final int ARCS_PER_NODE = 10;

    private static final int NODES_AT_ONCE = 64;

    /** Looking at every node pays when one in this many waits. */
    private static final int MANY_NODES_SHARE = 32;

    private final Lanes lanes;
    private final Pacer pacer;
    private final LaneArcs arcs;
    private final Steps steps;
    private final Sweep sweep;
    private final Runnable takeSteps = this::takeSteps;

    /** By node, the lanes in which it waits to be expanded. */
    private final long[] waitingLanes;

    /** By node, all the lanes in which the search found it. */
    private final long[] foundLanes;

    private final int[] found;
    private final int nodeCount;
    private final int manyNodes;
    private boolean hasSwept;
    private int[] level;
    private int[] waiting;
    private int foundCount;
    private int waitingCount;
    private Walls walls = Walls.NONE;

    public LaneSearch(Instances instances, Job run) {
        this.nodeCount = instances.graph().nodeCount();
        this.lanes = new Lanes(instances.count());
        this.pacer = new Pacer(run);
        this.arcs = new LaneArcs(instances, run);
        this.steps = arcs.steps;
        this.waitingLanes = run.longs(nodeCount);
        this.foundLanes = run.longs(nodeCount);
        this.sweep = new Sweep(arcs, waitingLanes, foundLanes, pacer, run);
        this.found = run.ints(nodeCount + 1);
        this.level = run.ints(found.length);
        this.waiting = run.ints(found.length);
        this.manyNodes = NODES_AT_ONCE + nodeCount / MANY_NODES_SHARE;
    }

    /** What a search may hold besides its part for each node. */
    public static long degreeBytes(long maxDegree) {
        return (maxDegree + Steps.BATCH) * (Steps.BYTES_PER_STEP + Integer.BYTES);
    }

    /** Begins a search whose lanes are the instances of one block. */
    public void begin(Direction direction, int block, Walls newWalls) {
        arcs.useBlock(direction, lanes.firstInstance(block), Long.bitCount(lanes.all(block)));
        walls = newWalls;
    }

    /** Begins a search in which each lane has an instance of its own choosing. */
    public void begin(Direction direction, int[] laneInstances, int count, Walls newWalls) {
        arcs.useInstances(direction, laneInstances, count);
        walls = newWalls;
    }

    /** Starts these lanes at the node. A lane may have several starts. */
    public void start(int node, long inLanes) {
        steps.places[steps.count] = node;
        steps.lanes[steps.count++] = inLanes;
        if (steps.count == Steps.BATCH) {
            arrive();
        }
    }

    /** Runs the search to its end, and adds each node that it found to the trail, once, with all its lanes. */
    public void finish(Trail trail) {
        arrive();
        while (waitingCount > 0) {
            if (waitingCount > manyNodes) {
                waitingCount = sweep.run(waiting, waitingCount, manyNodes, walls);
                // The list of found nodes has gaps now, and is made anew at the end.
                foundCount = 0;
                hasSwept = true;
            } else {
                expandLevel();
            }
        }
        if (hasSwept) {
            listFound();
        }
        trail.makeRoom(foundCount);
        for (int at = 0; at < foundCount; at++) {
            int node = found[at];
            trail.add(node, foundLanes[node]);
            foundLanes[node] = 0;
        }
        foundCount = 0;
    }

    /** The cost of all searches so far, in arcs. It depends on the searches alone, not on their order. */
    public long work() {
        return pacer.arcs();
    }

    private void expandLevel() {
        int[] nodes = waiting;
        int count = waitingCount;
        waiting = level;
        level = nodes;
        waitingCount = 0;
        for (int from = 0; from < count; from += NODES_AT_ONCE) {
            expand(from, Math.min(count, from + NODES_AT_ONCE));
        }
        takeSteps();
    }

    private void listFound() {
        hasSwept = false;
        foundCount = 0;
        for (int node = 0; node < nodeCount; node++) {
            found[foundCount] = node;
            foundCount += Steps.oneIfAny(foundLanes[node]);
        }
    }

    private void expand(int from, int to) {
        arcs.prefetch(level, from, to);
        long read = 0;
        for (int at = from; at < to; at++) {
            int node = level[at];
            long inLanes = waitingLanes[node];
            waitingLanes[node] = 0;
            read += ARCS_PER_NODE + arcs.gather(node, inLanes, takeSteps);
        }
        pacer.expanded((int) Math.min(Limits.ARCS, read));
    }

    private void takeSteps() {
        steps.toNodes(arcs.neighbors);
        arrive();
    }

    /** Lets the lanes of each step into its node, if they are new there. */
    private void arrive() {
        int[] nodes = steps.places;
        long[] arriving = steps.lanes;
        int count = walls.pass(nodes, arriving, steps.count);
        // A pass of its own, so that the processor can wait for many nodes' memory at once.
        for (int i = 0; i < count; i++) {
            arriving[i] &= ~foundLanes[nodes[i]];
        }
        int founds = foundCount;
        int waits = waitingCount;
        for (int i = 0; i < count; i++) {
            if (arriving[i] == 0) {
                continue;
            }
            int node = nodes[i];
            long waited = waitingLanes[node];
            long seen = foundLanes[node];
            // An earlier step of this batch may have brought the same lanes.
            long fresh = arriving[i] & ~seen;
            waitingLanes[node] = waited | fresh;
            foundLanes[node] = seen | fresh;
            int any = Steps.oneIfAny(fresh);
            found[founds] = node;
            founds += any & ~Steps.oneIfAny(seen);
            waiting[waits] = node;
            waits += any & ~Steps.oneIfAny(waited);
        }
        foundCount = founds;
        waitingCount = waits;
        steps.count = 0;
    }
}
