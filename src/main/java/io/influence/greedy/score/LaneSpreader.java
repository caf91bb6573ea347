package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;

/** Under reachability, spreads a seed set through a block of instances at a time, for one thread. */
final class LaneSpreader {
    /** Receives the lanes in which one more seed reaches a node, before {@code counts} has that seed. */
    interface Receiver {
        void accept(int node, long lanes, SeedCounts counts);
    }

    private final IntList seeds;
    private final Lanes lanes;
    private final LaneSearch search;
    private final Trail trail;
    private final SeedCounts counts;
    private final Walls walls;
    private final int[] reached;
    private final boolean onlyBestCounts;
    private final Job run;

    LaneSpreader(Objective objective, IntList seeds, LaneSearch search, Job run) {
        this.seeds = seeds;
        this.lanes = new Lanes(objective.instances().count());
        this.search = search;
        this.trail = new Trail(run);
        this.counts = new SeedCounts(objective.nodes(), SeedCounts.worths(objective.aggregation()), run);
        this.onlyBestCounts = objective.aggregation().depth() == 1;
        this.walls = onlyBestCounts ? Walls.NONE : Walls.of(counts.full());
        this.reached = run.ints(onlyBestCounts ? 0 : objective.nodeCount());
        this.run = run;
    }

    /** Where only the best seed counts, all start in one search. Otherwise each has its own, which stops at full nodes. */
    void spread(int block, Receiver receiver) {
        int count = 0;
        int together = onlyBestCounts ? seeds.size() : 1;
        for (int first = 0; first < seeds.size(); first += together) {
            run.checkAt(first);
            trail.cutTo(0);
            search.begin(Direction.FORWARD, block, walls, trail);
            for (int i = first; i < first + together; i++) {
                search.start(seeds.getInt(i), lanes.all(block));
            }
            search.finish();
            for (int at = 0; at < trail.size(); at++) {
                int node = trail.node(at);
                receiver.accept(node, trail.lanes(at), counts);
                if (!onlyBestCounts) {
                    if (counts.isUnreached(node)) {
                        reached[count++] = node;
                    }
                    counts.add(node, trail.lanes(at));
                }
            }
        }
        for (int i = 0; i < count; i++) {
            counts.clear(reached[i]);
        }
    }
}
