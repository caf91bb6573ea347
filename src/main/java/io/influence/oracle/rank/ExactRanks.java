package io.influence.oracle.rank;

import io.influence.model.Decay;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.SortedUtilities;
import io.influence.runtime.Job;

/**
 * Reverse-rank utilities by counting, with no sketch. Items at one distance all get the place of the last of them, so it
 * reads all of them before it returns the first.
 */
public final class ExactRanks implements SortedUtilities {
    private final ReverseAccess items;
    private final Decay decay;
    private final Job run;
    private int[] tied;
    private int tiedCount;
    private int position;
    private int rank;
    private boolean more;

    public ExactRanks(ReverseAccess items, Decay decay, Job run) {
        this.items = items;
        this.decay = decay;
        this.run = run;
        this.tied = run.ints(1);
    }

    @Override
    public void start(int instance, int node) {
        items.start(instance, node, Oracle.NO_KEY);
        more = items.next();
        tiedCount = 0;
        position = 0;
        rank = 0;
    }

    @Override
    public boolean next() {
        if (++position < tiedCount) {
            return true;
        }
        position = 0;
        tiedCount = 0;
        long key = items.key();
        for (; more && items.key() == key; more = items.next()) {
            tied = run.grow(tied, tiedCount + 1);
            tied[tiedCount++] = items.node();
        }
        rank += tiedCount;
        return tiedCount > 0;
    }

    @Override
    public long arcsRead() {
        return items.arcsRead();
    }

    @Override
    public int item() {
        return tied[position];
    }

    @Override
    public double utility() {
        return decay.at(rank);
    }
}
