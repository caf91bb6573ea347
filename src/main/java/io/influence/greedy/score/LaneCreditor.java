package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Core;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@link Credits} under reachability. A seed's utility to a node is the number of instances in which it reaches
 * it, so each seed needs a full search in every block, but for what the {@link Core} knows already.
 */
final class LaneCreditor {
    private final Objective objective;
    private final IntList seeds;
    private final Credits credits;
    private final Job run;
    private final Lanes lanes;
    private final PerWorker<LaneSearch> searches;

    LaneCreditor(Objective objective, IntList seeds, Credits credits, Job run) {
        this.objective = objective;
        this.seeds = seeds;
        this.credits = credits;
        this.run = run;
        this.lanes = new Lanes(objective.instances().count());
        this.searches = new PerWorker<>(run, () -> new LaneSearch(objective.instances(), run));
    }

    void run() {
        LaneSpreader spreader = new LaneSpreader(objective, searches.get(0), run);
        for (int block = 0; block < lanes.blocks(); block++) {
            run.report(Phase.EVALUATING, block, lanes.blocks());
            spreader.spread(
                    seeds, block, (node, reached, counts) -> credits.totals[node] += counts.gain(node, reached));
        }

        PerWorker<Credits.Draft> drafts = new PerWorker<>(run, () -> credits.new Draft(run));
        PerWorker<Trail> trails = new PerWorker<>(run, () -> new Trail(objective.nodeCount(), run));
        Core core = seeds.size() > 2 ? Core.find(objective.instances(), searches, trails, run) : null;
        AtomicInteger done = new AtomicInteger();
        run.forEach(seeds.size(), (worker, place) -> {
            run.report(Phase.EXPLAINING, done.getAndIncrement(), seeds.size());
            for (int block = 0; block < lanes.blocks(); block++) {
                count(seeds.getInt(place), block, core, searches.get(worker), trails.get(worker), drafts.get(worker));
            }
            drafts.get(worker).submit(place);
        });
    }

    private void count(int seed, int block, @Nullable Core core, LaneSearch search, Trail trail, Credits.Draft draft) {
        Walls walls = Walls.NONE;
        long throughHub = core == null ? 0 : core.upstream(block)[seed];
        if (core != null && throughHub != 0) {
            long[] downstream = core.downstream(block);
            walls = walls.and(downstream, throughHub);
            for (int node = 0; node < downstream.length; node++) {
                run.checkAt(node);
                draft.add(node, Long.bitCount(downstream[node] & throughHub));
            }
        }

        search.begin(Direction.FORWARD, block, walls, trail);
        search.start(seed, lanes.all(block));
        search.finish();
        for (int at = 0; at < trail.size(); at++) {
            draft.add(trail.node(at), Long.bitCount(trail.lanes(at)));
        }
    }
}
