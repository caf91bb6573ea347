package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;

/**
 * Up to 64 breadth-first searches at once, each in a <em>lane</em>: one bit of a long. Under reachability it is both of the paper's
 * searches, and {@link Walls} are its pruning. Call {@code begin}, then {@link #start} for each source, then {@link #finish}, and read the
 * {@link Trail}. A search that was cancelled cannot be used again.
 *
 * <p>Lanes that are queued at the same node share one pass over its arcs. Those that are not still overlap their cache misses: the search
 * gathers a batch of <em>steps</em>, each an arc with the lanes that keep it, and then takes them all. At worst it costs what the single
 * searches would.
 *
 * <p>Where chances are low, most nodes are found only once. So the trail is also the queue, for the lanes that get to a node first. Only
 * <em>latecomers</em>, which get there after other lanes, are collected by node. When a good share of all nodes is queued, a {@link Sweep}
 * takes over. Only then does a search cost a pass over all nodes.
 */
public final class LaneSearch {
    public static final int BYTES_PER_NODE = 2 * Long.BYTES + 2 * Integer.BYTES;

    private final Lanes lanes;
    private final Pacer pacer;
    private final LaneArcs arcs;
    private final Steps steps;
    private final Sweep sweep;
    private final Runnable takeSteps = this::takeSteps;

    /** By node, the latecomers that are queued there; during a sweep, all queued lanes. 0 between searches. */
    private final long[] waitingLanes;

    /** By node, the lanes that have got there; during a sweep, only those that have gone on. 0 between searches. */
    private final long[] foundLanes;

    private final int[] batch = new int[Speed.NODES_AT_ONCE];
    private final long[] batchLanes = new long[Speed.NODES_AT_ONCE];

    /** A word for each step of a batch, which one loop leaves for the next. */
    private final long[] notes = new long[Steps.BATCH];

    private final int manyNodes;

    /** The nodes whose latecomers are being expanded. It trades places with {@link #waiting} at each level. */
    private int[] level;

    /** The nodes whose latecomers are next. */
    private int[] waiting;

    private int waitingCount;
    private Walls walls = Walls.NONE;
    private Trail trail;

    public LaneSearch(Instances instances, Job run) {
        int nodeCount = instances.graph().nodeCount();
        this.lanes = new Lanes(instances.count());
        this.pacer = new Pacer(run);
        this.arcs = new LaneArcs(instances, run);
        this.steps = arcs.steps;
        this.waitingLanes = run.longs(nodeCount);
        this.foundLanes = run.longs(nodeCount);
        this.sweep = new Sweep(arcs, waitingLanes, foundLanes, pacer, run);
        this.level = run.ints(nodeCount + 1);
        this.waiting = run.ints(level.length);
        this.manyNodes = (int) run.threshold(Threshold.LARGE_SEARCH_NODES) + nodeCount / Speed.SWEEP_DIVISOR;
        this.trail = new Trail(/* nodeCount= */ 0, run);
    }

    /** What a search holds for the row of the largest hub. Only parallel arcs can make that longer than the nodes, and a million of them are allowed for. */
    public static long degreeBytes(long nodes, long arcs) {
        return (Math.min(arcs, Math.max(nodes, 1 << 20)) + Steps.BATCH) * (Steps.BYTES_PER_STEP + Integer.BYTES);
    }

    /** Begins a search whose lanes are the instances of one block. What it finds replaces what the trail had. */
    public void begin(Direction direction, int block, Walls newWalls, Trail newTrail) {
        begin(direction, lanes.firstInstance(block), Long.bitCount(lanes.all(block)), newWalls, newTrail);
    }

    /** Begins a search whose lanes are this many instances in a row. */
    void begin(Direction direction, int firstInstance, int count, Walls newWalls, Trail newTrail) {
        arcs.useBlock(direction, firstInstance, count);
        begin(newWalls, newTrail);
    }

    /** Begins a search in which each lane has the instance with its code. */
    public void begin(Direction direction, int[] codes, Walls newWalls, Trail newTrail) {
        arcs.useInstances(direction, codes);
        begin(newWalls, newTrail);
    }

    private void begin(Walls newWalls, Trail newTrail) {
        assert steps.count == 0 && waitingCount == 0 : "the last search did not finish";
        walls = newWalls;
        trail = newTrail;
        trail.clear();
    }

    /** Starts these lanes at the node. A lane may have several starts. */
    public void start(int node, long inLanes) {
        steps.places[steps.count] = node;
        steps.lanes[steps.count++] = inLanes;
        if (steps.count == Steps.BATCH) {
            arrive();
        }
    }

    /** Runs the search to its end. The trail then has each node that it found, once, with all its lanes. */
    public void finish() {
        arrive();
        boolean hasSwept = false;
        for (int next = 0; next < trail.size() || waitingCount > 0; ) {
            int end = trail.size();
            if (end - next + waitingCount > manyNodes) {
                sweepFrom(next);
                hasSwept = true;
                next = 0;
            } else {
                expandLevel(next, end);
                next = end;
            }
        }
        if (hasSwept) {
            trail.takeAll(foundLanes);
        } else {
            trail.takeLanes(foundLanes);
        }
    }

    /** The arcs that all searches so far have read. It tells how to share out the next, and steers no pick. */
    public long work() {
        return pacer.arcs();
    }

    /** A sweep lists no nodes, so the trail is emptied, and made anew at the end. */
    private void sweepFrom(int next) {
        for (int at = next; at < trail.size(); at++) {
            waitingLanes[trail.node(at)] |= trail.lanes(at);
            foundLanes[trail.node(at)] &= ~trail.lanes(at);
        }
        for (int at = 0; at < waitingCount; at++) {
            foundLanes[waiting[at]] &= ~waitingLanes[waiting[at]];
        }
        trail.clear();
        waitingCount = sweep.run(waiting, manyNodes, walls);
    }

    private void expandLevel(int next, int end) {
        int[] late = waiting;
        int lateCount = waitingCount;
        waiting = level;
        level = late;
        waitingCount = 0;
        for (int from = next; from < end; from += batch.length) {
            int count = Math.min(batch.length, end - from);
            trail.copyTo(from, count, batch, batchLanes);
            expandBatch(count);
        }
        for (int from = 0; from < lateCount; from += batch.length) {
            int count = Math.min(batch.length, lateCount - from);
            for (int i = 0; i < count; i++) {
                batch[i] = late[from + i];
                batchLanes[i] = waitingLanes[batch[i]];
                waitingLanes[batch[i]] = 0;
            }
            expandBatch(count);
        }
        takeSteps();
    }

    private void expandBatch(int count) {
        long read = arcs.gather(batch, batchLanes, count, takeSteps);
        pacer.expanded((int) Math.min(Limits.ARCS, read + (long) Tuned.ARCS_PER_VISIT * count));
    }

    private void takeSteps() {
        steps.toNodes(arcs.neighbors);
        arrive();
    }

    /** Lets the lanes of each step into its node, if they are new there. */
    private void arrive() {
        int count = walls.pass(steps.places, steps.lanes, steps.count);
        for (int from = 0; from < count; from += notes.length) {
            arrive(from, Math.min(notes.length, count - from));
        }
        steps.count = 0;
    }

    /** Each loop does one thing without a branch, so that the processor can wait for many nodes' memory at once. */
    private void arrive(int from, int count) {
        int[] nodes = steps.places;
        long[] arriving = steps.lanes;
        long anyLate = 0;
        for (int i = 0; i < count; i++) {
            int node = nodes[from + i];
            long earlier = foundLanes[node];
            long fresh = arriving[from + i] & ~earlier;
            foundLanes[node] = earlier | fresh;
            long late = fresh & -(long) Steps.oneIfAny(earlier);
            arriving[from + i] = fresh ^ late;
            notes[i] = late;
            anyLate |= late;
        }
        trail.addReached(nodes, arriving, from, count);
        if (anyLate != 0) {
            collectLatecomers(from, count);
        }
    }

    /** The notes hold each step's late lanes. */
    private void collectLatecomers(int from, int count) {
        int[] nodes = steps.places;
        int lateCount = 0;
        for (int i = 0; i < count; i++) {
            nodes[from + lateCount] = nodes[from + i];
            notes[lateCount] = notes[i];
            lateCount += Steps.oneIfAny(notes[i]);
        }
        for (int i = 0; i < lateCount; i++) {
            int node = nodes[from + i];
            long waited = waitingLanes[node];
            waitingLanes[node] = waited | notes[i];
            notes[i] = waited;
        }
        int waits = waitingCount;
        for (int i = 0; i < lateCount; i++) {
            waiting[waits] = nodes[from + i];
            waits += 1 - Steps.oneIfAny(notes[i]);
        }
        waitingCount = waits;
    }
}
