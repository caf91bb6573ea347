package io.influence.model.lanes;

import org.jspecify.annotations.Nullable;

/**
 * The coins of an independent cascade, laid open for the searches whose inner loops toss them. An instance keeps an arc
 * when the arc's salt times the instance's code, as a signed int, is at most the arc's threshold.
 *
 * @param ownThresholds one for each arc; null if all arcs of a node share one
 * @param sharedThresholds by the node's degree; the last serves all higher degrees too
 */
@SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
public record ArcCoins(int[] salts, int @Nullable [] ownThresholds, int[] sharedThresholds) {
    /** A filter that decides by such coins. */
    public interface Source {
        ArcCoins coins();
    }

    /** Whether the instance with this code keeps any of a node's arcs. */
    public boolean keepsAny(int first, int end, int code) {
        int shared = sharedThreshold(end - first);
        for (int arc = first; arc < end; arc++) {
            if (salts[arc] * code <= (ownThresholds == null ? shared : ownThresholds[arc])) {
                return true;
            }
        }
        return false;
    }

    /** For an arc of a node with this degree. */
    public int threshold(int arc, int degree) {
        return ownThresholds == null ? sharedThreshold(degree) : ownThresholds[arc];
    }

    public int sharedThreshold(int degree) {
        return sharedThresholds[Math.min(degree, sharedThresholds.length - 1)];
    }
}
