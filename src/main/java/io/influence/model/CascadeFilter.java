package io.influence.model;

import io.influence.model.lanes.ArcCoins;
import io.influence.model.lanes.Strata;
import java.util.function.IntUnaryOperator;

/**
 * The independent cascade: each arc tosses its own coin. Salts and codes are odd, so their product is a uniform odd
 * int.
 */
final class CascadeFilter implements ArcFilter.OfBlocks, ArcCoins.Source {
    private final int[] offsets;
    private final ArcCoins coins;

    CascadeFilter(int[] offsets, ArcCoins coins) {
        this.offsets = offsets;
        this.coins = coins;
    }

    @Override
    public ArcCoins coins() {
        return coins;
    }

    @Override
    public int keep(int node, int code, int[] arcs) {
        int[] salts = coins.salts();
        int[] own = coins.ownThresholds();
        int end = offsets[node + 1];
        int shared = coins.sharedThreshold(end - offsets[node]);
        int count = 0;
        for (int arc = offsets[node]; arc < end; arc++) {
            if (salts[arc] * code <= (own == null ? shared : own[arc])) {
                arcs[count++] = arc;
            }
        }
        return count;
    }

    @Override
    public double chance(int node, int arc) {
        return ArcFilters.share(Integer.MIN_VALUE, threshold(node, arc));
    }

    @Override
    public boolean keeps(int node, int arc, int code) {
        return coins.salts()[arc] * code <= threshold(node, arc);
    }

    private int threshold(int node, int arc) {
        return coins.threshold(arc, offsets[node + 1] - offsets[node]);
    }

    @Override
    public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
        IntUnaryOperator keeping = arc -> lanes & Strata.keeping(coins.salts()[arc], code, threshold(node, arc));
        return ArcFilters.listKept(offsets[node], offsets[node + 1], keeping, arcs, keptLanes);
    }
}
