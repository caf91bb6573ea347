package io.influence.greedy.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;

/**
 * A forward search in all instances of a {@link Block} at once, level by level. A node that several lanes reach in one
 * level is expanded once for all of them.
 */
public final class BlockSearch {
    public static final int BYTES_PER_NODE = 5 * Integer.BYTES;

    /** Up to here, a pass over the arcs for each lane is quicker than one for the block. */
    private static final int FEW_LANES = 2;

    private final Instances instances;
    private final Adjacency adjacency;
    private final ArcFilter filter;
    private final int[] neighbors;
    private final Prefetcher prefetcher;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final int[] keptLanes;

    /** At 2v, the lanes in which node v waits to be expanded; at 2v + 1, all those in which this search found it. */
    private final int[] state;

    private final int[] found;
    private int[] level;
    private int[] nextLevel;
    private int foundCount;
    private int nextCount;

    public BlockSearch(Instances instances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        int nodes = instances.graph().nodeCount();
        this.instances = instances;
        this.adjacency = arcs.adjacency();
        this.filter = arcs.filter();
        this.neighbors = arcs.adjacency().neighbors();
        this.prefetcher = new Prefetcher(arcs, run);
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        this.keptLanes = run.ints(keptArcs.length);
        this.state = run.ints(2 * nodes);
        this.found = run.ints(nodes);
        this.level = run.ints(nodes);
        this.nextLevel = run.ints(nodes);
    }

    /** Covers what the item reaches in these lanes, stopping at what is covered, and adds it to the trail. */
    public void cover(int block, int item, int lanes, int[] covered, Trail trail) {
        int code = instances.code(block * Block.LANES);
        foundCount = 0;
        reach(item, lanes, covered);
        while (nextCount > 0) {
            int[] nodes = nextLevel;
            int count = nextCount;
            nextLevel = level;
            level = nodes;
            nextCount = 0;
            prefetcher.sort(nodes, 0, count);
            for (int at = 0, fetched = 0; at < count; at++) {
                if (at == fetched) {
                    fetched = prefetcher.fetch(nodes, at, count);
                }
                pacer.expanded(adjacency.degree(nodes[at]));
                expand(nodes[at], code, covered);
            }
        }
        trail.startBlock(block, foundCount);
        for (int at = 0; at < foundCount; at++) {
            int node = found[at];
            trail.add(node, state[2 * node + 1]);
            state[2 * node + 1] = 0;
        }
    }

    private void expand(int node, int code, int[] covered) {
        int lanes = state[2 * node];
        state[2 * node] = 0;
        if (Integer.bitCount(lanes) > FEW_LANES && filter instanceof ArcFilter.OfBlocks blocks) {
            int kept = blocks.keepInBlock(node, code, lanes, keptArcs, keptLanes);
            for (int i = 0; i < kept; i++) {
                reach(neighbors[keptArcs[i]], keptLanes[i], covered);
            }
            return;
        }
        for (; lanes != 0; lanes &= lanes - 1) {
            int kept = filter.keep(node, instances.laneCode(code, Integer.numberOfTrailingZeros(lanes)), keptArcs);
            for (int i = 0; i < kept; i++) {
                reach(neighbors[keptArcs[i]], lanes & -lanes, covered);
            }
        }
    }

    private void reach(int node, int lanes, int[] covered) {
        int fresh = lanes & ~covered[node];
        if (fresh == 0) {
            return;
        }
        covered[node] |= fresh;
        if (state[2 * node] == 0) {
            nextLevel[nextCount++] = node;
        }
        if (state[2 * node + 1] == 0) {
            found[foundCount++] = node;
        }
        state[2 * node] |= fresh;
        state[2 * node + 1] |= fresh;
    }
}
