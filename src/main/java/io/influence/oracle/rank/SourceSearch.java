package io.influence.oracle.rank;

import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;

/** One thread's searches for a {@link RankSketchBuilder}: from a source, to the nodes where it is among the nearest. */
final class SourceSearch {

    static final int BYTES_PER_FIND = Long.BYTES + Integer.BYTES;

    private final ForwardSearch search;
    private final Job run;

    /** What the searches of this batch found, by page. */
    private final int[][] foundNodes;

    private final long[][] foundDistances;
    private final int[] findCounts;

    SourceSearch(ForwardSearch search, int pages, Job run) {
        this.search = search;
        this.run = run;
        run.reserveArray(2L * pages, Job.REFERENCE_BYTES + Job.ARRAY_HEADER_BYTES);
        this.foundNodes = new int[pages][0];
        this.foundDistances = new long[pages][0];
        this.findCounts = run.ints(pages);
    }

    void searchFrom(int instance, int source, ForwardSearch.Bounds bounds) {
        for (search.start(instance, source, bounds); search.next(); ) {
            int page = search.node() >>> Ranks.PAGE_BITS;
            int at = findCounts[page]++;
            if (at == foundNodes[page].length) {
                foundNodes[page] = run.grow(foundNodes[page], at + Long.SIZE);
                foundDistances[page] = run.grow(foundDistances[page], at + Long.SIZE);
            }
            foundNodes[page][at] = search.node();
            foundDistances[page][at] = search.key();
        }
    }

    /** Hands what was found in one page over to it. */
    void deliver(int page, NearestSources nearest) {
        for (int at = 0, end = findCounts[page]; at < end; at++) {
            nearest.offer(foundNodes[page][at], foundDistances[page][at]);
        }
        findCounts[page] = 0;
    }
}
