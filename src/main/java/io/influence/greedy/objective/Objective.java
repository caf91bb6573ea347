package io.influence.greedy.objective;

import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.model.Aggregation;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.Oracle;
import io.influence.oracle.Oracles;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.math.Sums;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;

/** A model with its instances drawn: the function that is maximized, and all that the algorithms know of the model. */
public record Objective(Instances instances, Oracle oracle, Model model) {
    /** Inside this range, sums over all elements, their squares and small shares of them stay normal doubles. */
    private static final double LARGEST_WORTH = 1e120;

    private static final double SMALLEST_WORTH = 1e-120;

    public static Objective draw(Graph graph, Model model, Instances.Purpose purpose, Job run) {
        Instances instances = new Instances(graph, model.instances(), purpose, run);
        Objective objective = new Objective(instances, Oracles.of(model.utility(), instances, run), model);
        objective.requireComputable();
        return objective;
    }

    /** The same model on other instances. */
    public Objective on(Instances others, Job run) {
        return new Objective(others, Oracles.of(model.utility(), others, run), model);
    }

    /** The same model on the first so many of the endless row of random instances that its own start. */
    public Objective first(int count, Job run) {
        // Only sketches are kept for each instance. Any other oracle serves all of them.
        return hasSketches() && count > instances.count()
                ? on(instances.first(count), run)
                : new Objective(instances.first(count), oracle, model);
    }

    /** The arcs that coping with rare events may cost. A tiny graph gets fewer, since nobody expects to wait for one. */
    public double patience(Job run) {
        return Math.min(
                (double) run.threshold(Threshold.PRECISE_ARCS),
                run.threshold(Threshold.CHEAP_ARCS) + Budgets.PATIENT_PASSES * pass());
    }

    /** What building one instance's sketches costs, in arcs; 0 if there are none. */
    public double sketchCost() {
        return model.utility() instanceof Utility.ReverseRank rank ? 4.0 * rank.sketchSize() * pass() : 0;
    }

    /** The same utilities, from searches that go on to the horizon although the decay has fallen to 0. */
    public Objective toHorizon() {
        return new Objective(instances, oracle.toHorizon(), model);
    }

    /** The same utilities, of which only each element's best counts. */
    public Objective underMax() {
        return new Objective(instances, oracle, new Model(model.instances(), model.utility(), Aggregation.MAX));
    }

    public Aggregation aggregation() {
        return model.aggregation();
    }

    /** Whether an instance is dear to {@link Oracle#prepare}, and utilities may be estimates. */
    public boolean hasSketches() {
        return model.utility() instanceof Utility.ReverseRank;
    }

    /** What reading the whole graph costs, in arcs. */
    public long pass() {
        return (long) nodeCount() + instances.graph().arcCount();
    }

    private void requireComputable() {
        double most = 0;
        boolean anyWorth = false;
        for (int node = 0; node < (hasEqualWorths() ? Math.min(1, nodeCount()) : nodeCount()); node++) {
            most = Math.max(most, topWorth(node));
            anyWorth |= nodes().weight(node) > 0 && oracle.topUtility(node) > 0;
        }
        if (anyWorth && !(most >= SMALLEST_WORTH && most <= LARGEST_WORTH)) {
            throw new InfluenceException("The most that a node can gain, its weight times its best utility, is " + most
                    + "; it must be between " + SMALLEST_WORTH + " and " + LARGEST_WORTH + ". Rescale"
                    + " the node weights (`nodeWeightProperty`, `defaultNodeWeight`) or the utilities"
                    + " (`relationshipWeightProperty`, `defaultWeight`, `maxLifetime`, `decayRate`).");
        }
    }

    public Nodes nodes() {
        return instances.graph().nodes();
    }

    public int nodeCount() {
        return nodes().count();
    }

    /** The most that one seed can be worth to the node. */
    public double topWorth(int node) {
        return nodes().weight(node) * oracle.topUtility(node);
    }

    /** The most that one seed can be worth to all nodes of one instance. */
    public double totalTopWorth() {
        if (hasEqualWorths() && nodeCount() > 0) {
            return nodeCount() * topWorth(0);
        }
        Sums total = new Sums(1);
        for (int node = 0; node < nodeCount(); node++) {
            total.add(0, topWorth(node));
        }
        return total.take(0);
    }

    public boolean hasEqualWorths() {
        return !nodes().weighted() && !(model.utility() instanceof Utility.Explicit);
    }

    /** For drawing nodes in proportion to their {@link #topWorth}: by node, the sum up to and with it. */
    public double[] cumulativeWorth(Job run) {
        double[] sums = run.doubles(nodeCount());
        Arrays.setAll(sums, node -> topWorth(node) + (node == 0 ? 0 : sums[node - 1]));
        return sums;
    }

    /** One at a time, each on all workers, so that only one instance's scratch memory is held at once. */
    public void prepareAll(Job run) {
        instances.arcs(Direction.FORWARD);
        for (int instance = 0; instance < instances.count(); instance++) {
            run.checkAt(instance);
            oracle.prepare(instance);
        }
    }

    /** The influence that no set of seeds can pass: every node has as many seeds as count, each of its top utility. */
    public double ceiling() {
        return totalTopWorth() * aggregation().total();
    }

    /** What a forward search pays for reaching the node, in arcs. */
    public long costOfReaching(int node) {
        return Tuned.ARCS_PER_VISIT + (long) instances.graph().out().degree(node);
    }

    /** The same for a search that reaches the node in these lanes. From a few lanes on, they toss their coins together. */
    public long costOfReaching(int node, long lanes) {
        return Math.min(Long.bitCount(lanes), Tuned.LANES_TOSSED_APART) * costOfReaching(node);
    }

    /** What visiting a node and reading its arcs costs on average, in arcs. */
    public long arcsPerVisit() {
        return Tuned.ARCS_PER_VISIT + instances.graph().arcCount() / (nodeCount() + 1L);
    }

    /** For one of all instances, which are held at the same time. */
    public BestKeys newLastingKeys(Job run) {
        Graph graph = instances.graph();
        return BestKeys.areSparse(graph.out().has(Column.INSTANCE), nodeCount(), graph.arcCount(), instances.count())
                ? new SparseKeys(aggregation().depth(), run)
                : newBestKeys(run);
    }

    public BestKeys newBestKeys(Job run) {
        run.reserve(BestKeys.bytes(oracle.isFlat(), nodeCount(), aggregation().depth()));
        return BestKeys.empty(oracle.isFlat(), nodeCount(), aggregation().depth());
    }
}
