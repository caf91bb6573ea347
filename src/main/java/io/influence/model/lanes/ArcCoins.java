package io.influence.model.lanes;

import org.jspecify.annotations.Nullable;

/**
 * The coins of an independent cascade, and the one place that tosses them in a single instance. An instance keeps an arc when the arc's
 * salt times the instance's code, as a signed int, is at most the arc's threshold. {@link Strata} does the same for 32 instances at once.
 *
 * @param ownThresholds one for each arc; null if all arcs of a node share one
 * @param sharedThresholds by the node's degree; the last serves all higher degrees too
 */
@SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
public record ArcCoins(int[] salts, int @Nullable [] ownThresholds, int[] sharedThresholds) {
    /** A filter that decides by such coins. */
    public interface CoinSource {
        ArcCoins coins();
    }

    /** For an arc of a node with this degree. */
    public boolean keeps(int arc, int degree, int code) {
        return salts[arc] * code <= threshold(arc, degree);
    }

    /** Lists those of a node's arcs that the instance keeps, from place {@code at} on, and returns where the list ends. */
    public int listKept(int first, int end, int code, int[] arcs, int at) {
        int shared = sharedThreshold(end - first);
        int count = at;
        for (int arc = first; arc < end; arc++) {
            if (salts[arc] * code <= (ownThresholds == null ? shared : ownThresholds[arc])) {
                arcs[count++] = arc;
            }
        }
        return count;
    }

    /** The lanes that keep the arc, among the 32 stratified instances that start with this code. */
    public int keepingLanes(int arc, int degree, int firstCode) {
        return Strata.keeping(salts[arc], firstCode, threshold(arc, degree));
    }

    public int threshold(int arc, int degree) {
        return ownThresholds == null ? sharedThreshold(degree) : ownThresholds[arc];
    }

    public int sharedThreshold(int degree) {
        return sharedThresholds[Math.min(degree, sharedThresholds.length - 1)];
    }
}
