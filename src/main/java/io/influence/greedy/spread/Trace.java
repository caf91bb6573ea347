package io.influence.greedy.spread;

import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import org.jspecify.annotations.Nullable;

/** The nodes that some instance reaches, the soonest first, each with its chance, its usual route and its median arrival. */
public final class Trace {
    /** What comes before a seed. */
    public static final int NO_NODE = -1;

    /** People take a list of up to this many nodes for complete. A larger spread always has a tail that no instance shows. */
    private static final int FEW_NODES = 1000;

    /** Of the extreme instances, the one with every possible arc at its shortest. */
    private static final int BEST_LUCK = 1;

    /** One reached node. Following {@code via} ends at {@code seed}. */
    public record Step(int node, double chance, int via, int seed, long arrival) {}

    private final int instances;
    private final int[] counts;
    private final int[] vias;
    private final int[] starts;
    private final KeyHeap soonest;
    private final int missed;
    private boolean anyCounts;

    Trace(Objective objective, int[] seeds, Job run) {
        this.instances = objective.instances().count();
        this.vias = run.ints(objective.nodeCount());
        this.counts = run.ints(vias.length);
        this.starts = run.ints(vias.length);
        this.soonest = new KeyHeap(run);
        try (Job scratch = run.scope()) {
            Waves waves = new Waves(objective, seeds, scratch);
            Medians medians =
                    new Medians(vias.length, instances, objective.oracle().isFlat(), scratch);
            Routes routes = new Routes(objective.instances().graph().out(), scratch);
            waves.forEach(wave -> {
                medians.show(wave);
                routes.vote(wave);
            });
            while (medians.narrow()) {
                waves.forEach(medians::show);
            }
            routes.grow(seeds, node -> medians.count(node) > 0, vias, starts);

            for (int node = 0; node < counts.length; node++) {
                run.checkAt(node);
                counts[node] = medians.count(node);
                if (counts[node] > 0) {
                    soonest.push(medians.median(node), node);
                    anyCounts |= objective.nodes().weight(node) > 0;
                }
            }
            this.missed = objective.instances().isRandom() ? countMissed(objective, seeds, scratch) : 0;
        }
    }

    private int countMissed(Objective objective, int[] seeds, Job scratch) {
        ForwardSearch search =
                objective.on(objective.instances().extremes(), scratch).oracle().newForwardSearch(scratch);
        int possible = 0;
        int unseen = 0;
        for (boolean any = search.startAll(BEST_LUCK, seeds); any && possible <= FEW_NODES && search.next(); ) {
            if (objective.nodes().weight(search.node()) > 0) {
                possible++;
                unseen += counts[search.node()] == 0 ? 1 : 0;
            }
        }
        return possible <= FEW_NODES ? unseen : 0;
    }

    /** How many nodes with a weight could be reached, and have no step. It is 0 where so many could that nobody expects them all. */
    public int missed() {
        return missed;
    }

    /** Whether any reached node has a weight. */
    public boolean reachesWhatCounts() {
        return anyCounts;
    }

    /** Null after the last. */
    public @Nullable Step next() {
        if (soonest.isEmpty()) {
            return null;
        }
        int node = soonest.topNode();
        Step step = new Step(node, (double) counts[node] / instances, vias[node], starts[node], soonest.topKey());
        soonest.pop();
        return step;
    }
}
