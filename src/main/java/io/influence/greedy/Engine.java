package io.influence.greedy;

import io.influence.graph.Graph;
import io.influence.greedy.certify.Certificate;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Method;
import io.influence.greedy.pick.Pilot;
import io.influence.greedy.pick.Selector;
import io.influence.greedy.refine.Keeper;
import io.influence.greedy.refine.Refiner;
import io.influence.greedy.score.Credits;
import io.influence.greedy.score.Evaluator;
import io.influence.greedy.score.Scorer;
import io.influence.greedy.score.Uncertainty;
import io.influence.greedy.spread.Spread;
import io.influence.model.InstanceModel;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.Oracles;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Everything that can be asked of one model on one graph. Seed lists hold each node once. */
public final class Engine {
    private static final int COMPARED_PER_SELECTED = 4;
    private static final int LEAST_COMPARED = 64;

    private final Graph graph;
    private final Model model;
    private final Job run;

    public Engine(Graph graph, Model model, Job run) {
        this.graph = graph;
        this.model = Oracles.withHorizon(model, graph, run);
        this.run = run;
    }

    /** The model that it was given, with a horizon if its linear decay had none. */
    public Model model() {
        return model;
    }

    /** Whether every element is worth 1 to whichever seed reaches it first, and nothing to later ones. */
    public static boolean isUniform(Model model, boolean weightedNodes) {
        return model.utility() instanceof Utility.Reachability
                && model.aggregation().depth() == 1
                && !weightedNodes;
    }

    /** Up to {@code limit} seeds by plain SKIM. */
    public Ranking skim(Selection selection, int sketchSize, int limit) {
        return skim(selection, new Strategy(sketchSize, false, false), limit);
    }

    /** Up to {@code limit} seeds by SKIM. */
    public Ranking skim(Selection selection, Strategy strategy, int limit) {
        Problem problem = selection.problem(limit);
        Job scope = run.scope();
        Objective all = drawForSelection(scope);
        Pilot.Plan plan = plan(all, problem, strategy);
        return select(
                prepared(all, plan.instances(), scope),
                problem,
                new Method.Sampling(strategy.sketchSize(), strategy.verifyPicks(), plan.fresh()),
                strategy.refine(),
                scope);
    }

    /** Refining compares sets on the measured instances, so those must be enough to choose on. */
    private Pilot.Plan plan(Objective all, Problem problem, Strategy strategy) {
        return strategy.adaptive()
                ? Pilot.plan(all, problem, strategy.sketchSize(), strategy.verifyPicks() && !strategy.refine(), run)
                : new Pilot.Plan(all.instances().count(), false);
    }

    /** Up to {@code limit} seeds by lazy greedy, on all the instances of the model. */
    public Ranking greedy(Selection selection, double epsilon, int limit) {
        return greedy(selection, epsilon, limit, false);
    }

    /** As {@link #greedy(Selection, double, int)}, and then improves the set by swaps if asked to. */
    public Ranking greedy(Selection selection, double epsilon, int limit, boolean refine) {
        Job scope = run.scope();
        Objective all = drawForSelection(scope);
        return select(
                prepared(all, all.instances().count(), scope),
                selection.problem(limit),
                new Method.Greedy(epsilon),
                refine,
                scope);
    }

    private Ranking select(Objective objective, Problem problem, Method method, boolean refine, Job scope) {
        Selector selector = new Selector(objective, method, scope);
        Selector.Started started = refine
                ? new Refiner(objective, problem, this::comparisonObjective, scope).select(selector)
                : selector.start(problem);
        return new Ranking(started.picker(), started.baseGain(), problem, objective, scope);
    }

    /**
     * A ranking that leaves as many stored seeds in their places as costs at most this share of the fresh ranking's
     * influence, on instances that selection never uses. Its gains are on those of selection, like any ranking's.
     *
     * @param stored by place; negative where no node has that place
     */
    public Ranking keeping(Selection selection, int limit, IntList stored, IntList fresh, double share) {
        return keeping(selection, new Strategy(1, false, false), limit, stored, fresh, share);
    }

    /** The same, where the fresh ranking came by this strategy. */
    public Ranking keeping(
            Selection selection, Strategy strategy, int limit, IntList stored, IntList fresh, double share) {
        Problem problem = selection.problem(limit);
        IntList kept;
        try (Job scratch = run.scope()) {
            Objective judge = Objective.draw(graph, model, Purpose.COMPARISON, scratch);
            judge.prepareAll(scratch);
            kept = new Keeper(judge, problem, fresh, scratch).keep(stored, share);
        }
        Job scope = run.scope();
        Objective all = drawForSelection(scope);
        Objective objective = prepared(all, plan(all, problem, strategy).instances(), scope);
        Selector selector = new Selector(objective, new Method.Greedy(0), scope);
        Selector.Started started = selector.inOrder(problem, kept, Keeper.mostCost(problem, fresh, share), fresh);
        return new Ranking(started.picker(), started.baseGain(), problem, objective, scope);
    }

    private Objective drawForSelection(Job scope) {
        run.report(Phase.SELECTING, 0, 0);
        return Objective.draw(graph, model, Purpose.SELECTION, scope);
    }

    private static Objective prepared(Objective all, int instances, Job scope) {
        Objective objective = instances == all.instances().count()
                ? all
                : all.on(all.instances().first(instances), scope);
        objective.prepareAll(scope);
        return objective;
    }

    /** A comparison decides on a small difference, so it gets more instances than selection. */
    private Objective comparisonObjective(Job scope) {
        InstanceModel few = model.instances();
        int count = Math.min(Limits.INSTANCES, Math.max(LEAST_COMPARED, COMPARED_PER_SELECTED * few.simulations()));
        InstanceModel more = new InstanceModel(few.chance(), few.diffusion(), few.weights(), count, few.seed());
        return Objective.draw(graph, new Model(more, model.utility(), model.aggregation()), Purpose.COMPARISON, scope);
    }

    /** The seeds' influence on instances that selection never uses. */
    public Evaluation evaluate(IntList seeds) {
        try (Job scope = run.scope()) {
            return outcomes(seeds, scope).evaluation();
        }
    }

    /** {@link #evaluate}, instance by instance. */
    public Outcomes outcomes(IntList seeds) {
        return outcomes(seeds, run);
    }

    private Outcomes outcomes(IntList seeds, Job owner) {
        try (Job scope = run.scope()) {
            Objective drawn = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            Objective objective =
                    new Objective(drawn.instances(), drawn.oracle().toHorizon(), model);
            Evaluator measured = new Evaluator(objective, seeds, owner);
            return new Outcomes(objective, measured, Uncertainty.standardError(objective, seeds, measured, scope));
        }
    }

    /** What each candidate alone would add to the existing seeds, best first, on the instances of {@link #evaluate}. */
    public Stream<Score> scores(Selection selection, int sketchSize) {
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            return Score.bestFirst(
                    new Scorer(objective, selection.existingSeeds(), sketchSize, scope).of(selection.eligible(), run),
                    selection.eligible(),
                    run);
        }
    }

    /** {@link #evaluate}'s influence, node by node. */
    public Explanation explain(IntList seeds) {
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            return new Explanation(
                    Credits.of(objective, seeds, run, scope),
                    seeds,
                    objective.instances().count());
        }
    }

    /** The routes and the pace behind {@link #evaluate}. The model must be reachability or distance, under max. */
    public Spread spread(IntList seeds) {
        return new Spread(graph, model, seeds, run);
    }

    /**
     * With 99% confidence, the picks and the existing seeds have at least this share of the most influence that as many
     * candidates and the existing seeds could have.
     *
     * @param influence what the ranking reported for them
     */
    public double certify(Selection selection, IntList picks, double influence) {
        return certify(selection.problem(picks.size()), picks, influence);
    }

    /**
     * As {@link #certify(Selection, IntList, double)}, but against any set that respects the limit, the budget and the quotas.
     * Empty under a target, which asks for the least cost and not for the most influence.
     */
    public OptionalDouble certify(Selection selection, int limit, IntList picks, double influence) {
        return selection.constraints().hasTarget()
                ? OptionalDouble.empty()
                : OptionalDouble.of(certify(selection.problem(limit), picks, influence));
    }

    private double certify(Problem problem, IntList picks, double influence) {
        if (picks.isEmpty() && !couldGain(problem)) {
            return 1;
        }
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.CERTIFICATE, scope);
            return influence == 0 ? 0 : new Certificate(objective, problem, picks, scope).ratio(influence);
        }
    }

    /** Whether any allowed candidate adds anything in any instance that chance could make, however rarely. */
    public boolean couldGain(Selection selection) {
        return couldGain(selection.problem(Ranking.ALL));
    }

    private boolean couldGain(Problem problem) {
        try (Job scope = run.scope()) {
            scope.reserve(Bytes.whileGrowing(2L * Integer.BYTES * graph.nodeCount()));
            IntList all = problem.with(IntArrayList.toList(new Ledger(problem).allowed()));
            return Uncertainty.couldAdd(
                    Objective.draw(graph, model, Purpose.VALIDATION, scope), problem.existingSeeds(), all, scope);
        }
    }
}
