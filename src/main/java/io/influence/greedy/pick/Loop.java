package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A way to find the next seed. There are two: {@link FreshLoop} goes by fresh samples alone, and {@link SkimLoop} is the
 * paper's. Both choose among the candidates that a {@link Ledger} allows. Gains are totals over the objective's instances.
 */
interface Loop extends AutoCloseable {
    /** The candidate with the most gain for its price, or null if this loop can find none that gains anything. */
    @Nullable
    Pick next();

    /** The one of these candidates that gains most, whatever it costs, if that is more than {@code gainToBeat}. */
    @Nullable
    Pick strongest(IntList candidates, double gainToBeat);

    /** Makes the item a seed, and returns its gain. */
    double add(int item);

    /** Of all seeds so far, as well as it knows by now. */
    double influence();

    /** Of all its work so far, in arcs. */
    double cost();

    /** Releases its memory. */
    @Override
    void close();
}
