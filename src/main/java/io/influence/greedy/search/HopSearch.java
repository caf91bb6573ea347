package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Tuned;

/**
 * Breadth-first searches by hops from up to 64 sources at once, one in each lane, within one instance. Sources that get
 * to a node after equally many hops share one pass over its arcs. On a social graph the whole batch costs a few single
 * searches; at worst it costs what they all would. Without it, exact greedy by hops on a graph of a few thousand nodes takes ten times as long.
 */
public final class HopSearch {
    public static final int BYTES_PER_NODE = 3 * Long.BYTES + 3 * Integer.BYTES;

    /** Is told of each node at each distance at which some lanes first get there. */
    public interface Visitor {
        /** Returns whether to go on. If not, no lane enters the node again, as later ones would be no better. */
        boolean visit(int node, long key, long lanes);
    }

    private final Instances instances;
    private final ArcFilter filter;
    private final int[] offsets;
    private final int[] neighbors;
    private final long hopKey;
    private final long keyLimit;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final long[] arriving;
    private final long[] seen;
    private final int[] touched;
    private final int[] arrivals;
    private final int[] level;
    private final long[] levelLanes;
    private int touchedCount;

    public HopSearch(Instances instances, long hopKey, long keyLimit, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        int nodes = instances.graph().nodeCount();
        this.instances = instances;
        this.filter = arcs.filter();
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
        this.hopKey = hopKey;
        this.keyLimit = keyLimit;
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        this.arriving = run.longs(nodes);
        this.seen = run.longs(nodes);
        this.touched = run.ints(nodes + 1);
        this.arrivals = run.ints(nodes + 1);
        this.level = run.ints(nodes);
        this.levelLanes = run.longs(nodes);
    }

    /** Lane i starts at {@code sources[from + i]}. The sources must differ. */
    public void search(int instance, int[] sources, int from, int to, Visitor visitor) {
        int code = instances.code(instance);
        int count = to - from;
        for (int lane = 0; lane < count; lane++) {
            arrivals[lane] = sources[from + lane];
            arriving[arrivals[lane]] = 1L << lane;
        }
        for (long key = 0; count > 0; key += hopKey) {
            int size = admit(count, key, visitor);
            count = key + hopKey < keyLimit ? expand(size, code) : 0;
        }
        for (int i = 0; i < touchedCount; i++) {
            seen[touched[i]] = 0;
        }
        touchedCount = 0;
    }

    private int admit(int count, long key, Visitor visitor) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            int node = arrivals[i];
            long before = seen[node];
            long fresh = arriving[node] & ~before;
            arriving[node] = 0;
            if (fresh != 0) {
                touched[touchedCount] = node;
                touchedCount += 1 - Steps.oneIfAny(before);
                boolean open = visitor.visit(node, key, fresh);
                seen[node] = open ? before | fresh : -1;
                level[size] = node;
                levelLanes[size] = fresh;
                size += open ? 1 : 0;
            }
        }
        return size;
    }

    /** Returns at how many nodes lanes arrive. */
    private int expand(int size, int code) {
        boolean keepsAll = filter.keepsAll();

        int count = 0;
        for (int i = 0; i < size; i++) {
            int first = offsets[level[i]];
            int degree = offsets[level[i] + 1] - first;
            int kept = keepsAll ? degree : filter.keep(level[i], code, keptArcs);
            long lanes = levelLanes[i];

            for (int j = 0; j < kept; j++) {
                int target = neighbors[keepsAll ? first + j : keptArcs[j]];
                long before = arriving[target];
                arriving[target] = before | lanes;
                arrivals[count] = target;
                count += 1 - Steps.oneIfAny(before);
            }
            pacer.expanded((filter.readsOnlyKeptArcs() ? kept : degree) + Tuned.ARCS_PER_VISIT);
        }
        return count;
    }
}
