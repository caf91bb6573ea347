package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Footsteps;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Consumer;

/** Spreads a seed set through one instance at a time, for one thread, in memory that does not grow with instances. */
final class Spreader {
    /** Receives each reached node, what the seeds give it, and its best seed's key. */
    interface Receiver {
        void accept(int node, ElementGains element, long bestKey);
    }

    private final boolean onlyBestCounts;
    private final int[] seeds;
    private final ForwardSearch search;
    private final BestKeys keys;
    private final Footsteps footsteps;
    private final ElementGains element;
    private final int[] reached;
    private final Job run;

    /** Seeds that cannot start together are taken in a random order, in which each node's keys improve only a logarithmic number of times. */
    Spreader(Objective objective, IntList seeds, Job run) {
        this.onlyBestCounts = objective.aggregation().depth() == 1;
        run.reserveArray(seeds.size(), Integer.BYTES);
        this.seeds = Shuffle.of(seeds.toIntArray(), 0);
        this.search = objective.oracle().newForwardSearch(run);
        this.keys = objective.newBestKeys(run);
        this.footsteps = onlyBestCounts
                ? Footsteps.NONE
                : objective.oracle().newFootsteps(objective.aggregation().depth(), run);
        this.element = new ElementGains(objective);
        this.reached = run.ints(objective.nodeCount());
        this.run = run;
    }

    /** Free for others between two spreads, and while a reader looks. */
    ForwardSearch search() {
        return search;
    }

    void spread(int instance, Receiver receiver) {
        int count = fill(instance);
        for (int i = 0; i < count; i++) {
            receiver.accept(reached[i], element.at(instance, reached[i], keys), keys.get(reached[i], 0));
            keys.clear(reached[i]);
        }
    }

    /** Lets the reader see the seeds' keys at every node. */
    void whileSpread(int instance, Consumer<BestKeys> reader) {
        int count = fill(instance);
        reader.accept(keys);
        Arrays.stream(reached, 0, count).forEach(keys::clear);
    }

    /** Returns how many nodes the seeds reach. */
    private int fill(int instance) {
        int count = 0;
        footsteps.clear();
        boolean together = onlyBestCounts && search.startAll(instance, seeds);
        for (int i = 0; i < (together ? 1 : seeds.length); i++) {
            run.checkAt(i);
            if (!together) {
                search.start(instance, seeds[i], footsteps.extending(keys));
            }
            while (search.next()) {
                if (keys.get(search.node(), 0) == Oracle.NO_KEY) {
                    reached[count++] = search.node();
                }
                keys.add(search.node(), search.key());
            }
        }
        return count;
    }
}
