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
    private final int[] leading = new int[Long.SIZE];
    private int batch = -1;

    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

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
        int count = arcs.hop > 0 ? byHops() : byLengths(source);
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

    private int byHops() {
        int count = 1;
        for (int head = 0; head < count; ) {
            int end = Math.min(count, head + leading.length);
            int listed = listLeading(head, end);
            for (int i = 0; i < listed; i++) {
                sink += arcs.touch(leading[i]);
            }
            for (int i = 0; i < listed; i++) {
                count = hopFrom(leading[i], count);
            }
            head = end;
        }
        return count;
    }

    /** Lists those of a range of the found nodes that lead on. No branch keeps the processor from fetching many at once. */
    private int listLeading(int from, int to) {
        long leads = 0;
        for (int at = from; at < to; at++) {
            leads |= arcs.oneIfLeadsOn(found[at], best[found[at]]) << (at - from);
        }
        int listed = 0;
        for (; leads != 0; leads &= leads - 1) {
            leading[listed++] = found[from + Long.numberOfTrailingZeros(leads)];
        }
        return listed;
    }

    private int hopFrom(int node, int foundSoFar) {
        int count = foundSoFar;
        long distance = best[node] + arcs.hop;
        int end = arcs.endArc(node);
        for (int arc = arcs.firstArc(node); arc < end; arc++) {
            int target = arcs.targets[arc];
            if (distance < best[target]) {
                best[target] = distance;
                found[count++] = target;
            }
        }
        pacer.expanded(end - arcs.firstArc(node));
        return count;
    }

    private int byLengths(int source) {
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
            long further = distance + arcs.lengths[arc];
            if (further < best[target]) {
                found[count] = target;
                count += best[target] == bounds[target] ? 1 : 0;
                best[target] = further;
                if (arcs.leadsOn(target, further)) {
                    sink += arcs.touch(target);
                    heap.push(further, target);
                }
            }
        }
        pacer.expanded(end - arcs.firstArc(node));
        return count;
    }

    int findsIn(int page) {
        return findCounts[page];
    }

    /** Hands what was found in one page over to it. */
    void deliver(int page, NearestSources nearest) {
        for (int at = 0, end = findCounts[page]; at < end; at++) {
            nearest.offer(foundNodes[page][at], foundDistances[page][at]);
        }
        findCounts[page] = 0;
    }
}
