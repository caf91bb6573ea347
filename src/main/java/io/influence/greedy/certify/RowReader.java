package io.influence.greedy.certify;

import io.influence.greedy.objective.Objective;
import io.influence.model.Digest;
import io.influence.oracle.SortedUtilities;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Budgets;
import java.util.BitSet;

/**
 * Reads elements into {@link DrawnRows}, for one thread. A list must go on until it has as many seeds as count. It is cut
 * soon after, since the bound has little use for items that several seeds beat.
 */
final class RowReader {

    /** What starting a search, or visiting a node, costs in arcs. */
    private static final int ARCS_PER_STEP = 40;

    private final SortedUtilities access;
    private final Digest digest;
    private final int depth;
    private final BitSet candidates;
    private final BitSet seeds;
    private long steps;

    RowReader(Objective objective, BitSet candidates, BitSet seeds, Job run) {
        this.access = objective.oracle().newSortedUtilities(run);
        this.digest = new Digest(objective.aggregation());
        this.depth = objective.aggregation().depth();
        this.candidates = candidates;
        this.seeds = seeds;
    }

    long cost() {
        return access.arcsRead() + ARCS_PER_STEP * steps;
    }

    /**
     * @param scale turns a utility into a worth
     * @param wantedItems a list that has all the seeds that count is cut after this many items
     */
    void read(int instance, int node, double scale, int wantedItems, DrawnRows rows) {
        digest.clear();
        int seedsMet = 0;
        int itemsMet = 0;
        double floor = 0;
        for (access.start(instance, node); access.next() && access.utility() > 0; itemsMet++) {
            double worth = access.utility() * scale;
            if (seedsMet >= depth + Budgets.CERTIFICATE_EXTRA_SEEDS || (seedsMet >= depth && itemsMet >= wantedItems)) {
                floor = worth;
                break;
            }
            int item = access.item();
            if (seeds.get(item)) {
                digest.add(worth);
                seedsMet++;
                rows.addEntry(item, worth);
            } else if (candidates.get(item)) {
                rows.addEntry(item, worth);
            }
        }
        steps += itemsMet + 1L;
        rows.endRow(floor);
        rows.seedsValue += digest.value();
    }
}
