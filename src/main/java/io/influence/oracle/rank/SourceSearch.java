package io.influence.oracle.rank;

import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;

/** One thread's searches for a {@link RankSketchBuilder}: from a source, to the nodes where it is among the nearest. */
final class SourceSearch {
    static final int BYTES_PER_NODE = 2 * Long.BYTES + Integer.BYTES;
    static final int BYTES_PER_FIND = Long.BYTES + Integer.BYTES;

    private final LiveArcs arcs;
    private final Job run;
    private final Pacer pacer;
    private final KeyHeap heap;
    private final long[] bounds;

    /** The bounds, lowered to the distances of the search under way. */
    private final long[] best;

    private final int[] found;

    /** What the searches since {@link #beginBatch} found, by page. */
    private final int[][] foundNodes;

    private final long[][] foundDistances;
    private final int[] findCounts;
    private int batch = -1;

    SourceSearch(LiveArcs arcs, long[] bounds, int pages, Job run) {
        this.arcs = arcs;
        this.run = run;
        this.pacer = new Pacer(run);
        this.heap = new KeyHeap(run);
        this.bounds = bounds;
        this.best = run.longs(arcs.nodes);
        this.found = run.ints(arcs.nodes + 1);
        run.reserveArray(2L * pages, Job.REFERENCE_BYTES + Job.ARRAY_HEADER_BYTES);
        this.foundNodes = new int[pages][0];
        this.foundDistances = new long[pages][0];
        this.findCounts = run.ints(pages);
    }

    /** Takes in the bounds as the last batch left them. Further calls for the same batch do nothing. */
    void beginBatch(int number) {
        if (batch != number) {
            batch = number;
            System.arraycopy(bounds, 0, best, 0, best.length);
        }
    }

    void searchFrom(int source) {
        if (best[source] == 0) {
            return;
        }
        best[source] = 0;
        found[0] = source;
        int count = search(source);
        for (int i = 0; i < count; i++) {
            int node = found[i];
            int page = node >>> Ranks.PAGE_BITS;
            int at = findCounts[page];
            if (at == foundNodes[page].length) {
                foundNodes[page] = run.grow(foundNodes[page], at + Long.SIZE);
                foundDistances[page] = run.grow(foundDistances[page], at + Long.SIZE);
            }
            foundNodes[page][at] = node;
            foundDistances[page][at] = best[node];
            findCounts[page] = at + 1;
            best[node] = bounds[node];
        }
    }

    private int search(int source) {
        int count = 1;
        heap.push(0, source);
        while (!heap.isEmpty()) {
            int node = heap.topNode();
            long distance = heap.topKey();
            heap.pop();
            if (distance == best[node]) {
                count = relax(node, distance, count);
            }
        }
        return count;
    }

    private int relax(int node, long distance, int foundSoFar) {
        int count = foundSoFar;
        int end = arcs.endArc(node);
        for (int arc = arcs.firstArc(node); arc < end; arc++) {
            int target = arcs.targets[arc];
            long further = distance + arcs.length(arc);
            if (further < best[target]) {
                found[count] = target;
                count += best[target] == bounds[target] ? 1 : 0;
                best[target] = further;
                if (arcs.leadsOn(target, further)) {
                    heap.push(further, target);
                }
            }
        }
        pacer.expanded(end - arcs.firstArc(node));
        return count;
    }


    /** Hands what was found in one page over to it. */
    void deliver(int page, NearestSources nearest) {
        for (int at = 0, end = findCounts[page]; at < end; at++) {
            nearest.offer(foundNodes[page][at], foundDistances[page][at]);
        }
        findCounts[page] = 0;
    }
}
