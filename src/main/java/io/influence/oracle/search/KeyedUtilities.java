package io.influence.oracle.search;

import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.SortedUtilities;

/** {@link SortedUtilities} of an oracle whose keys give exact utilities without preparation. */
public final class KeyedUtilities implements SortedUtilities {
    private final Oracle oracle;
    private final ReverseAccess items;
    private int instance;
    private int node;

    public KeyedUtilities(Oracle oracle, ReverseAccess items) {
        this.oracle = oracle;
        this.items = items;
    }

    @Override
    public void start(int instance, int node) {
        this.instance = instance;
        this.node = node;
        items.start(instance, node, Oracle.NO_KEY);
    }

    @Override
    public boolean next() {
        return items.next();
    }

    @Override
    public long arcsRead() {
        return items.arcsRead();
    }

    @Override
    public int item() {
        return items.node();
    }

    @Override
    public double utility() {
        return oracle.utility(instance, node, items.key());
    }
}
