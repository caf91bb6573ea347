package io.influence.oracle.search;

import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import java.util.Arrays;

/** A search that works in either direction, and so serves as both of an oracle's. */
public abstract class PathSearch implements ReverseAccess, ForwardSearch {
    /** Starts on the nodes whose key beats both their bound and {@code keyToBeat}. */
    abstract void begin(int instance, int source, Bounds bounds, long keyToBeat);

    /** Right after {@link #begin}: one more node to start from. */
    abstract void alsoFrom(int source);

    @Override
    public abstract long arcsRead();

    /** A search always finds its nodes in the same order, so it only has to be run that far again. */
    @Override
    public final void resumeAfter(int[] items, long[] keys, int count) {
        int passed = 0;
        while (passed < count && next()) {
            passed++;
        }
    }

    @Override
    public final boolean startAll(int instance, int[] items) {
        if (items.length > 0) {
            begin(instance, items[0], Bounds.NONE, Oracle.NO_KEY);
            Arrays.stream(items, 1, items.length).forEach(this::alsoFrom);
        }
        return items.length > 0;
    }

    @Override
    public final void start(int instance, int item, Bounds bounds) {
        begin(instance, item, bounds, Oracle.NO_KEY);
    }

    @Override
    public final void start(int instance, int node, long keyToBeat) {
        begin(instance, node, Bounds.NONE, keyToBeat);
    }
}
