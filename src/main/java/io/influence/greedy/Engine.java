package io.influence.greedy;

import io.influence.graph.Graph;
import io.influence.greedy.certify.Certificate;
import io.influence.greedy.coverage.BitCoverage;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.LazyGreedy;
import io.influence.greedy.pick.Picker;
import io.influence.greedy.pick.Skim;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.sample.UniformSamples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.greedy.score.Evaluator;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;

/** Everything that can be asked of one model on one graph. Seed lists hold each node once. */
public final class Engine {
    private final Graph graph;
    private final Model model;
    private final Job run;

    public Engine(Graph graph, Model model, Job run) {
        this.graph = graph;
        this.model = model;
        this.run = run;
    }

    /** Whether every element is worth 1 to whichever seed reaches it first, so that the fast path applies. */
    public static boolean isUniform(Model model, boolean weightedNodes) {
        return model.utility() instanceof Utility.Reachability
                && model.aggregation().depth() == 1
                && !weightedNodes;
    }

    /** Up to {@code limit} seeds by SKIM. */
    public Ranking skim(Selection selection, int sketchSize, int limit) {
        Job scope = run.scope();
        Objective objective = selectionObjective(scope);
        Samples samples = isUniform(model, graph.nodes().weighted())
                ? new UniformSamples(objective.instances(), sketchSize, scope)
                : new WeightedSamples(objective, sketchSize, scope);
        int instances = objective.instances().count();
        boolean restricted = selection.candidates().cardinality() < graph.nodeCount();
        Picker skim =
                new Skim(samples, selection.eligible(), restricted, graph.nodeCount(), instances, sketchSize, scope);
        return new Ranking(skim, addAll(samples.coverage(), selection.existingSeeds()), instances, limit, scope);
    }

    /** Up to {@code limit} seeds by lazy greedy, on the same instances as {@link #skim}. */
    public Ranking greedy(Selection selection, double epsilon, int limit) {
        Job scope = run.scope();
        Objective objective = selectionObjective(scope);
        Instances instances = objective.instances();
        Coverage coverage = isUniform(model, graph.nodes().weighted())
                ? new BitCoverage(instances, scope, (worker, block, node, lanes) -> {})
                : new DigestCoverage(objective, scope, (worker, instance, node, key) -> {});
        Picker greedy = new LazyGreedy(coverage, selection.eligible(), graph.nodeCount(), epsilon, scope);
        return new Ranking(greedy, addAll(coverage, selection.existingSeeds()), instances.count(), limit, scope);
    }

    private Objective selectionObjective(Job scope) {
        run.report(Phase.SELECTING, 0, 0);
        Objective objective = Objective.draw(graph, model, Purpose.SELECTION, scope);
        objective.prepareAll(scope);
        return objective;
    }

    private static double addAll(Coverage coverage, IntList seeds) {
        double total = 0;
        for (int i = 0; i < seeds.size(); i++) {
            total += coverage.add(seeds.getInt(i));
        }
        return total;
    }

    /** The seeds' influence on instances that selection never uses. */
    public Evaluation evaluate(IntList seeds) {
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            return Evaluation.of(
                    Evaluator.totals(objective, seeds, scope),
                    objective.instances().isRandom());
        }
    }

    /** {@link #evaluate}'s influence, node by node. */
    public Explanation explain(IntList seeds) {
        try (Job scope = run.scope()) {
            return new Explanation(Objective.draw(graph, model, Purpose.VALIDATION, scope), seeds, run, scope);
        }
    }

    /**
     * With 99% confidence, the picks and the existing seeds have at least this share of the most influence that as many
     * candidates and the existing seeds could have.
     *
     * @param influence what the ranking reported for them
     */
    public double certify(Selection selection, IntList picks, double influence) {
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.CERTIFICATE, scope);
            return new Certificate(objective, selection.candidates(), selection.existingSeeds(), picks, scope)
                    .ratio(influence);
        }
    }
}
