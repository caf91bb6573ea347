package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;

/** Spreads a seed set through one instance at a time, for one thread, in memory that does not grow with instances. */
public final class Spreader {
    /** Receives what each reached node gains. */
    public interface Receiver {
        void accept(int node, double value);
    }

    private final ForwardSearch search;
    private final BestKeys keys;
    private final ElementGains element;
    private final int[] reached;
    private final Job run;

    public Spreader(Objective objective, Job run) {
        this.search = objective.oracle().newForwardSearch(run);
        this.keys = objective.newBestKeys(run);
        this.element = new ElementGains(objective);
        this.reached = run.ints(objective.nodeCount());
        this.run = run;
    }

    public void spread(int instance, IntList seeds, Receiver receiver) {
        int count = 0;
        for (int i = 0; i < seeds.size(); i++) {
            run.checkAt(i);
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
