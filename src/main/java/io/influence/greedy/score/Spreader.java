package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Footsteps;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** Spreads a seed set through one instance at a time, for one thread, in memory that does not grow with instances. */
public final class Spreader {
    /** Receives each reached node, what the seeds give it, and its best seed's key. */
    interface Receiver {
        void accept(int node, ElementGains element, long bestKey);
    }

    private final Objective objective;
    private final int[] seeds;
    private final ForwardSearch search;
    private final BestKeys keys;
    private final Footsteps footsteps;
    private final ElementGains element;
    private final int[] reached;
    private final Job run;
    private int reachedCount;
    private long cost;

    /** Seeds that cannot start together are taken in a random order, in which each node's keys improve only a logarithmic number of times. */
    public Spreader(Objective objective, IntList seeds, Job run) {
        this.objective = objective;
        run.reserveArray(seeds.size(), Integer.BYTES);
        this.seeds = Shuffle.of(seeds.toIntArray(), 0);
        this.search = objective.oracle().newForwardSearch(run);
        this.keys = objective.newBestKeys(run);
        this.footsteps = objective.oracle().newFootsteps(objective.aggregation().depth(), run);
        this.element = new ElementGains(objective);
        this.reached = run.ints(objective.nodeCount());
        this.run = run;
    }

    /** Free for others between two spreads, and while a reader looks. */
    ForwardSearch search() {
        return search;
    }

    void spread(int instance, Receiver receiver) {
        fill(instance);
        for (int i = 0; i < reachedCount; i++) {
            receiver.accept(reached[i], element.at(instance, reached[i], keys), keys.get(reached[i], 0));
        }
        clear();
    }

    /** Spreads its own seeds, which stay until {@link #clear}, and returns their influence. */
    public double start(int instance) {
        fill(instance);
        double influence = 0;
        cost += Tuned.ARCS_PER_VISIT;
        for (int i = 0; i < reachedCount; i++) {
            influence += element.at(instance, reached[i], keys).value();
            cost += objective.costOfReaching(reached[i]);
        }
        return influence;
    }

    /** Spreads one more seed in the instance that was started, and returns its gain. */
    public double add(int instance, int seed) {
        double gain = 0;
        for (search.start(instance, seed, footsteps.extending(keys)); search.next(); ) {
            gain += element.at(instance, search.node(), keys).gain(search.key());
            cost += objective.costOfReaching(search.node());
            keepFind();
        }
        return gain;
    }

    /** Of all that was started or added so far, in arcs. */
    public long cost() {
        return cost;
    }

    /** Lets the reader see the seeds' keys at every node. */
    void whileSpread(int instance, Consumer<BestKeys> reader) {
        fill(instance);
        reader.accept(keys);
        clear();
    }

    private void fill(int instance) {
        boolean together = objective.aggregation().depth() == 1 && search.startAll(instance, seeds);
        for (int i = 0; i < (together ? 1 : seeds.length); i++) {
            run.checkAt(i);
            if (!together) {
                search.start(instance, seeds[i], footsteps.extending(keys));
            }
            while (search.next()) {
                keepFind();
            }
        }
    }

    private void keepFind() {
        if (keys.get(search.node(), 0) == Oracle.NO_KEY) {
            reached[reachedCount++] = search.node();
        }
        keys.add(search.node(), search.key());
    }

    public void clear() {
        for (; reachedCount > 0; reachedCount--) {
            keys.clear(reached[reachedCount - 1]);
        }
        footsteps.clear();
    }
}
