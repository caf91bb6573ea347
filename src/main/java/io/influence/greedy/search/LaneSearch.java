package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Up to 64 reachability searches at once, one in each lane. Lanes that wait at the same node share one pass over its
 * arcs, and those that do not still share their waits for memory: the search gathers a batch of steps, and then takes
 * them all. At worst it costs what the single searches would, and it resets only what it found.
 *
 * <p>While few nodes wait, it works level by level. When many do, it sweeps over the nodes in order: their arcs are
 * then read as they lie in memory, and lanes that arrive ahead of the sweep are carried on in the same pass.
 */
public final class LaneSearch {
    public static final int BYTES_PER_NODE = 2 * Long.BYTES + 3 * Integer.BYTES;

    /** In the count of work, what expanding a node costs besides its arcs. */
    public static final int ARCS_PER_NODE = 10;

    private static final int NODES_AT_ONCE = 64;
    private static final int SWEPT_AT_ONCE = 512;

    /** Looking at every node pays when one in this many waits. */
    private static final int MANY_NODES_SHARE = 32;

    /** A graph smaller than this stays in the cache anyway. */
    private static final int LEAST_ARCS_TO_PREFETCH = 1 << 18;

    private final Instances instances;
    private final Lanes lanes;
    private final Pacer pacer;
    private final Steps steps;
    private final int[] keptArcs;
    private final int[] codes = new int[Long.SIZE];

    /** At 2v, the lanes in which node v waits to be expanded; at 2v + 1, all those in which the search found it. */
    private final long[] state;

    private final int[] found;
    private final int nodeCount;
    private final int manyNodes;
    private final int[] admitted = new int[SWEPT_AT_ONCE];
    private final long[] admittedLanes = new long[SWEPT_AT_ONCE];
    private boolean sweeping;
    private boolean hasSwept;
    private int[] level;
    private int[] waiting;
    private int foundCount;
    private int waitingCount;

    private ArcFilter filter;
    private @Nullable ArcCoins coins;
    private int[] offsets;
    private int[] neighbors;
    private boolean stratified;
    private Walls walls = Walls.NONE;

    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int sink;

    public LaneSearch(Instances instances, Job run) {
        Graph graph = instances.graph();
        int maxDegree = Math.max(graph.out().maxDegree(), graph.in().maxDegree());
        this.instances = instances;
        this.lanes = new Lanes(instances.count());
        this.pacer = new Pacer(run);
        this.steps = new Steps(maxDegree, run);
        this.keptArcs = run.ints(maxDegree);
        this.state = run.longs(2 * graph.nodeCount());
        this.found = run.ints(graph.nodeCount() + 1);
        this.level = run.ints(found.length);
        this.waiting = run.ints(found.length);
        this.nodeCount = graph.nodeCount();
        this.manyNodes = NODES_AT_ONCE + nodeCount / MANY_NODES_SHARE;
        this.filter = instances.arcs(Direction.FORWARD).filter();
        this.offsets = graph.out().offsets();
        this.neighbors = graph.out().neighbors();
    }

    /** What a search may hold besides its part for each node. */
    public static long degreeBytes(long maxDegree) {
        return (maxDegree + Steps.BATCH) * (Steps.BYTES_PER_STEP + Integer.BYTES);
    }

    /** Begins a search whose lanes are the instances of one block. */
    public void begin(Direction direction, int block, Walls newWalls) {
        turn(direction, newWalls, instances.isStratified());
        int first = lanes.firstInstance(block);
        int count = Long.bitCount(lanes.all(block));
        for (int lane = 0; lane < count; lane++) {
            boolean follows = stratified && lane % Block.LANES > 0;
            codes[lane] = follows ? instances.laneCode(codes[lane - 1], 1) : instances.code(first + lane);
        }
    }

    /** Begins a search in which each lane has an instance of its own choosing. */
    public void begin(Direction direction, int[] laneInstances, int count, Walls newWalls) {
        turn(direction, newWalls, false);
        for (int lane = 0; lane < count; lane++) {
            codes[lane] = instances.code(laneInstances[lane]);
        }
    }

    private void turn(Direction direction, Walls newWalls, boolean inStrata) {
        Instances.Arcs arcs = instances.arcs(direction);
        filter = arcs.filter();
        coins = filter instanceof ArcCoins.Source source ? source.coins() : null;
        offsets = arcs.adjacency().offsets();
        neighbors = arcs.adjacency().neighbors();
        stratified = inStrata;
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
                sweep();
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
            trail.add(node, state[2 * node + 1]);
            state[2 * node + 1] = 0;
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

    /** While it sweeps, a step only leaves its lanes at the far node, which looks at them when its turn comes. */
    private void sweep() {
        for (int at = 0; at < waitingCount; at++) {
            state[2 * waiting[at] + 1] &= ~state[2 * waiting[at]];
        }
        waitingCount = 0;
        foundCount = 0;
        hasSwept = true;
        sweeping = true;
        int expanded;
        do {
            expanded = 0;
            for (int from = 0; from < nodeCount; from += SWEPT_AT_ONCE) {
                int count = admit(from);
                long arcs = SWEPT_AT_ONCE / 8;
                for (int i = 0; i < count; i++) {
                    if (admittedLanes[i] != 0) {
                        arcs += 1 + gatherSteps(admitted[i], admittedLanes[i]);
                        expanded++;
                    }
                }
                takeSteps();
                pacer.expanded((int) Math.min(Limits.ARCS, arcs));
            }
        } while (expanded > manyNodes);
        sweeping = false;
        for (int from = 0; from < nodeCount; from += SWEPT_AT_ONCE) {
            int count = admit(from);
            for (int i = 0; i < count; i++) {
                state[2 * admitted[i]] = admittedLanes[i];
                waiting[waitingCount] = admitted[i];
                waitingCount += Steps.oneIfAny(admittedLanes[i]);
            }
        }
    }

    /** Lets in the new lanes that were left at a stretch of nodes, and lists those nodes. */
    private int admit(int from) {
        int count = 0;
        for (int node = from; node < Math.min(nodeCount, from + SWEPT_AT_ONCE); node++) {
            long fresh = state[2 * node] & ~state[2 * node + 1];
            state[2 * node] = 0;
            admitted[count] = node;
            admittedLanes[count] = fresh;
            count += Steps.oneIfAny(fresh);
        }
        count = walls.pass(admitted, admittedLanes, count);
        for (int i = 0; i < count; i++) {
            state[2 * admitted[i] + 1] |= admittedLanes[i];
        }
        return count;
    }

    private void listFound() {
        hasSwept = false;
        foundCount = 0;
        for (int node = 0; node < nodeCount; node++) {
            found[foundCount] = node;
            foundCount += Steps.oneIfAny(state[2 * node + 1]);
        }
    }

    private void expand(int from, int to) {
        prefetch(from, to);
        int arcs = 0;
        for (int at = from; at < to; at++) {
            int node = level[at];
            long inLanes = state[2 * node];
            state[2 * node] = 0;
            long read = ARCS_PER_NODE + gatherSteps(node, inLanes);
            arcs = (int) Math.min(Limits.ARCS, arcs + read);
        }
        pacer.expanded(arcs);
    }

    /** This loop has no branch to guess, so the processor fetches the first arcs of many nodes at once. */
    private void prefetch(int from, int to) {
        ArcCoins tossed = coins;
        if (tossed == null || neighbors.length < LEAST_ARCS_TO_PREFETCH) {
            return;
        }
        int[] salts = tossed.salts();
        int[] own = Objects.requireNonNullElse(tossed.ownThresholds(), salts);
        int last = salts.length - 1;
        int sum = 0;
        for (int at = from; at < to; at++) {
            int arc = Math.min(offsets[level[at]], last);
            sum += salts[arc] + own[arc];
        }
        sink += sum;
    }

    /** Returns how many arcs it read. */
    private long gatherSteps(int node, long inLanes) {
        int first = offsets[node];
        int end = offsets[node + 1];
        ArcCoins tossed = coins;
        if (tossed == null) {
            return gatherByFilter(node, inLanes);
        }

        long left = inLanes;
        long passes = 0;
        if (stratified && (left & (left - 1)) != 0) {
            for (int shift = 0; shift < Long.SIZE; shift += Block.LANES) {
                int half = (int) (left >>> shift);
                if (Steps.tossesTogether(half)) {
                    steps.tossTogether(tossed, first, end, codes[shift], half, shift);
                    takeStepsIfMany();
                    left &= ~(0xFFFF_FFFFL << shift);
                    passes += 2;
                }
            }
        }
        for (; left != 0; left &= left - 1, passes++) {
            steps.toss(tossed, first, end, codes[Long.numberOfTrailingZeros(left)], left & -left);
            takeStepsIfMany();
        }
        return passes * (end - first);
    }

    private long gatherByFilter(int node, long inLanes) {
        int degree = offsets[node + 1] - offsets[node];
        if (filter.keepsAll()) {
            steps.addAll(offsets[node], offsets[node + 1], inLanes);
            takeStepsIfMany();
            return degree;
        }
        long read = 0;
        for (long left = inLanes; left != 0; left &= left - 1) {
            int kept = filter.keep(node, codes[Long.numberOfTrailingZeros(left)], keptArcs);
            steps.addListed(keptArcs, kept, left & -left);
            takeStepsIfMany();
            read += filter.readsOnlyKeptArcs() ? kept + 1 : degree;
        }
        return read;
    }

    private void takeStepsIfMany() {
        if (steps.count >= Steps.BATCH) {
            takeSteps();
        }
    }

    private void takeSteps() {
        if (sweeping) {
            for (int i = 0; i < steps.count; i++) {
                state[2 * neighbors[steps.places[i]]] |= steps.lanes[i];
            }
            steps.count = 0;
        } else {
            steps.toNodes(neighbors);
            arrive();
        }
    }

    /** Lets the lanes of each step into its node, if they are new there. */
    private void arrive() {
        int[] nodes = steps.places;
        long[] arriving = steps.lanes;
        int count = walls.pass(nodes, arriving, steps.count);
        // A pass of its own, so that the processor can wait for many nodes' memory at once.
        for (int i = 0; i < count; i++) {
            arriving[i] &= ~state[2 * nodes[i] + 1];
        }
        int founds = foundCount;
        int waits = waitingCount;
        for (int i = 0; i < count; i++) {
            if (arriving[i] == 0) {
                continue;
            }
            int node = nodes[i];
            long waited = state[2 * node];
            long seen = state[2 * node + 1];
            // An earlier step of this batch may have brought the same lanes.
            long fresh = arriving[i] & ~seen;
            state[2 * node] = waited | fresh;
            state[2 * node + 1] = seen | fresh;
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
