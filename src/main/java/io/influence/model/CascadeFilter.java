package io.influence.model;

import io.influence.model.lanes.ArcCoins;
import java.util.function.IntUnaryOperator;

/**
 * The independent cascade: each arc tosses its own coin. Salts and codes are odd, so their product is a uniform odd
 * int.
 */
final class CascadeFilter implements ArcFilter.OfBlocks, ArcCoins.CoinSource {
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
        return coins.listKept(offsets[node], offsets[node + 1], code, arcs, 0);
    }

    @Override
    public double chance(int node, int arc) {
        return ArcFilters.share(Integer.MIN_VALUE, coins.threshold(arc, degree(node)));
    }

    @Override
    public boolean keeps(int node, int arc, int code) {
        return coins.keeps(arc, degree(node), code);
    }

    private int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    @Override
    public int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes) {
        IntUnaryOperator keeping = arc -> lanes & coins.keepingLanes(arc, degree(node), code);
        return ArcFilters.listKept(offsets[node], offsets[node + 1], keeping, arcs, keptLanes);
    }
}
