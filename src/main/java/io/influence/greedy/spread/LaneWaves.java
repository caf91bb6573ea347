package io.influence.greedy.spread;

import io.influence.graph.Nodes;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.LevelSearch;
import io.influence.runtime.Job;
import java.util.function.LongToIntFunction;

/** Under reachability without time, does for a block of instances at once what a {@link Wave} and a {@link Profile} do for one. */
final class LaneWaves {
    private final Nodes nodes;
    private final Lanes lanes;
    private final int[] seeds;
    private final LongToIntFunction firstRow;
    private final LevelSearch search;

    LaneWaves(Objective objective, int[] seeds, LongToIntFunction firstRow, Job run) {
        this.nodes = objective.nodes();
        this.lanes = new Lanes(objective.instances().count());
        this.seeds = seeds;
        this.firstRow = firstRow;
        this.search = new LevelSearch(objective.instances(), run);
    }

    void addTo(Gaps gaps, int block, Profile reference) {
        double[] totals = new double[Long.bitCount(lanes.all(block))];
        double[] before = new double[totals.length];
        search.start(block, seeds);
        int hop = 0;
        for (int row = 0; search.size() > 0 || row < reference.rows(); row++) {
            for (; search.size() > 0 && firstRow.applyAsInt(hop) == row; hop++) {
                addLevel(totals);
                search.advance();
            }
            for (int lane = 0; lane < totals.length; lane++) {
                double gap = totals[lane] - reference.at(row);
                gaps.add(row, gap, before[lane]);
                before[lane] = gap;
            }
        }
    }

    private void addLevel(double[] totals) {
        for (int at = 0; at < search.size(); at++) {
            double weight = nodes.weight(search.node(at));
            for (long left = search.lanes(at); left != 0; left &= left - 1) {
                totals[Long.numberOfTrailingZeros(left)] += weight;
            }
        }
    }
}
