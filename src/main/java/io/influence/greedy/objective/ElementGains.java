package io.influence.greedy.objective;

import io.influence.graph.Nodes;
import io.influence.model.Digest;
import io.influence.oracle.Oracle;

/** What items would gain at one element, node weight included. A thread keeps one and points it at each element. */
public final class ElementGains {
    private final Oracle oracle;
    private final Nodes nodes;
    private final Digest digest;
    private final int depth;
    private int instance;
    private int node;
    private double weight;

    public ElementGains(Objective objective) {
        this.oracle = objective.oracle();
        this.nodes = objective.nodes();
        this.digest = new Digest(objective.aggregation());
        this.depth = objective.aggregation().depth();
    }

    public ElementGains at(int instance, int node, BestKeys seeds) {
        this.instance = instance;
        this.node = node;
        this.weight = nodes.weight(node);
        for (int place = 0; place < depth; place++) {
            long key = seeds.get(node, place);
            digest.set(place, key == Oracle.NO_KEY ? 0 : utility(key));
        }
        return this;
    }

    public double utility(long key) {
        return oracle.utility(instance, node, key);
    }

    /** Answers from now on as if a seed with this key had been added: the paper's AddMarg. */
    public void assume(long key) {
        digest.add(utility(key));
    }

    public double gain(long key) {
        return gainOfUtility(utility(key));
    }

    public double gainOfUtility(double utility) {
        return weight * digest.marginal(utility);
    }

    /** What the seeds give the element. */
    public double value() {
        return weight * digest.value();
    }
}
