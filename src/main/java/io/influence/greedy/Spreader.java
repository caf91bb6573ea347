package io.influence.greedy;

import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;

/** Spreads a seed set through one instance at a time, for one thread, in memory that does not grow with instances. */
final class Spreader {
    /** Receives what each reached node gains. */
    interface Receiver {
        void accept(int node, double value);
    }

    private final ForwardSearch search;
    private final BestKeys keys;
    private final ElementGains element;
    private final int[] reached;
    private final Job job;

    Spreader(Objective objective, Job job) {
        this.search = objective.oracle().newForwardSearch(job);
        this.keys = objective.newBestKeys(job);
        this.element = new ElementGains(objective);
        this.reached = job.ints(objective.nodeCount());
        this.job = job;
    }

    void spread(int instance, IntList seeds, Receiver receiver) {
        int count = 0;
        for (int i = 0; i < seeds.size(); i++) {
            job.checkAt(i);
            search.start(instance, seeds.getInt(i), keys);
            while (search.next()) {
                if (keys.get(search.node(), 0) == Oracle.NO_KEY) {
                    reached[count++] = search.node();
                }
                keys.add(search.node(), search.key());
            }
        }
        for (int i = 0; i < count; i++) {
            receiver.accept(reached[i], element.at(instance, reached[i], keys).value());
            keys.clear(reached[i]);
        }
    }
}
