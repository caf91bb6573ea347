package io.influence.greedy.objective;

import io.influence.graph.Nodes;
import io.influence.model.Digest;
import io.influence.oracle.Oracle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What items would gain at one element, node weight included. A thread keeps one and points it at each element. */
public final class ElementGains {
    private final Oracle oracle;
    private final Nodes nodes;
    private final Digest digest;
    private final int depth;
    private final List<Double> weights;
    private @Nullable BestKeys seeds;
    private int instance;
    private int node;
    private double weight;

    /** Searches return long runs of one key, so the last answer is kept. */
    private long lastKey;

    private double lastGain;

    public ElementGains(Objective objective) {
        this.oracle = objective.oracle();
        this.nodes = objective.nodes();
        this.digest = new Digest(objective.aggregation());
        this.weights = objective.aggregation().weights();
        this.depth = objective.aggregation().depth();
    }

    public ElementGains at(int instance, int node, BestKeys seeds) {
        this.instance = instance;
        this.node = node;
        this.seeds = seeds;
        this.weight = nodes.weight(node);
        this.lastKey = Oracle.NO_KEY;
        for (int place = 0; place < depth; place++) {
            long key = seeds.get(node, place);
            digest.set(place, key == Oracle.NO_KEY ? 0 : utility(key));
        }
        return this;
    }

    public double utility(long key) {
        return oracle.utility(instance, node, key);
    }

    /** Answers from now on as if a seed with this key had been added. */
    public void assume(long key) {
        lastKey = Oracle.NO_KEY;
        digest.add(utility(key));
    }

    public double gain(long key) {
        if (key != lastKey) {
            lastKey = key;
            lastGain = gainOfUtility(utility(key));
        }
        return lastGain;
    }

    public double gainOfUtility(double utility) {
        return weight * digest.marginal(utility);
    }

    /** What the seeds give the element. */
    public double value() {
        return weight * digest.value();
    }

    /** The standard error of {@link #value}, where utilities are estimates. */
    public double valueError() {
        double error = 0;
        for (int place = 0; seeds != null && place < depth && seeds.get(node, place) != Oracle.NO_KEY; place++) {
            error += weights.get(place) * oracle.utilityError(instance, node, seeds.get(node, place));
        }
        return weight * error;
    }
}
