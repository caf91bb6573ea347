package io.influence.greedy;

import io.influence.graph.Graph;
import io.influence.greedy.audit.AuditedPicker;
import io.influence.greedy.certify.Certificate;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Demand;
import io.influence.greedy.pick.Method;
import io.influence.greedy.pick.Picker;
import io.influence.greedy.pick.Plan;
import io.influence.greedy.pick.Selector;
import io.influence.greedy.refine.Keeper;
import io.influence.greedy.refine.Refiner;
import io.influence.greedy.score.Credits;
import io.influence.greedy.score.Estimate;
import io.influence.greedy.score.Scorer;
import io.influence.greedy.score.Scores;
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
    /** Lazy greedy draws no samples, and neither does measuring given seeds, but a strategy must name a size. */
    private static final int UNUSED_SKETCH_SIZE = 1;

    private static final int COMPARED_PER_SELECTED = 4;
    private static final int LEAST_COMPARED = 64;

    private final Graph graph;
    private final Model model;
    private final boolean untilPrecise;
    private final Job run;

    public Engine(Graph graph, Model model, Job run) {
        this(graph, model, /* untilPrecise= */ false, run);
    }

    /** @param untilPrecise whether given seeds are measured on more instances than the model has, until their error is small */
    public Engine(Graph graph, Model model, boolean untilPrecise, Job run) {
        this.graph = graph;
        this.model = Oracles.withHorizon(model, graph, run);
        this.untilPrecise = untilPrecise;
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
        return skim(selection, Strategy.plain(sketchSize, /* refine= */ false), limit);
    }

    /** Up to {@code limit} seeds by SKIM. */
    public Ranking skim(Selection selection, Strategy strategy, int limit) {
        Problem problem = selection.problem(limit);
        Job scope = run.scope();
        return select(sampling(problem, strategy, scope), problem, strategy, scope);
    }

    /** Whether the call plans its own sampling and audits its seeds. With nothing random, the gains of selection are exact already. */
    private static boolean adapts(Strategy strategy, Objective objective) {
        return strategy.adaptive() && objective.instances().isRandom();
    }

    private Selector sampling(Problem problem, Strategy strategy, Job scope) {
        Objective all = drawForSelection(scope);
        Plan plan = adapts(strategy, all)
                ? Plan.of(all, problem, strategy.sketchSize(), run)
                : Plan.skimLoopOn(all.instances().count());
        // A caller who asked for the paper's rule gets the paper's loop, even where the plan allows the other.
        Demand fresh = strategy.verifyPicks() ? plan.fresh() : null;
        Method method = new Method.Sampling(strategy.sketchSize(), strategy.verifyPicks(), fresh);
        return new Selector(all.first(plan.instances(), scope), method, scope);
    }

    /** Up to {@code limit} seeds by lazy greedy, on all the instances of the model. */
    public Ranking greedy(Selection selection, double epsilon, int limit) {
        return greedy(selection, epsilon, limit, false);
    }

    /** As {@link #greedy(Selection, double, int)}, and then improves the set by swaps if asked to. */
    public Ranking greedy(Selection selection, double epsilon, int limit, boolean refine) {
        return greedy(selection, epsilon, limit, Strategy.plain(UNUSED_SKETCH_SIZE, refine));
    }

    /** The same, by the strategy's {@code refine} and {@code adaptive}. The latter changes the figures alone. */
    public Ranking greedy(Selection selection, double epsilon, int limit, Strategy strategy) {
        Job scope = run.scope();
        Selector selector = new Selector(drawForSelection(scope), new Method.Greedy(epsilon), scope);
        return select(selector, selection.problem(limit), strategy, scope);
    }

    private Ranking select(Selector selector, Problem problem, Strategy strategy, Job scope) {
        Objective objective = selector.objective();
        boolean audits = adapts(strategy, objective);
        if (audits && !strategy.refine() && !problem.needsBudgeting()) {
            // The ranking is the same wherever it ends, so the picker gets no limits, and the audit may look ahead. The
            // audited picker alone enforces the size, the budget and the target.
            Picker endless = selector.start(problem.endless());
            return new Ranking(
                    new AuditedPicker(objective, problem, endless, /* sequel= */ null, scope),
                    problem,
                    objective,
                    scope);
        }
        // Swaps and budgets judge the set as a whole, so here the picker must know the limits, and stops by its own
        // figures.
        // The audit then stops by the true ones: sooner if they reach the target, or after more seeds if they fall
        // short.
        Picker picker = strategy.refine()
                ? new Refiner(objective, problem, this::comparisonObjective, scope).select(selector)
                : selector.start(problem);
        if (audits) {
            picker = new AuditedPicker(
                    objective, problem, picker, taken -> selector.resume(problem.withoutTarget(), taken), scope);
        }
        return new Ranking(picker, problem, objective, scope);
    }

    /**
     * A ranking that leaves as many stored seeds in their places as costs at most this share of the fresh ranking's
     * influence, on instances that selection never uses. Its gains are on those of selection, like any ranking's.
     *
     * @param stored by place; negative where no node has that place
     */
    public Ranking keeping(Selection selection, int limit, IntList stored, IntList fresh, double share) {
        return keeping(selection, Strategy.plain(UNUSED_SKETCH_SIZE, /* refine= */ false), limit, stored, fresh, share);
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
        Selector selector = sampling(problem, strategy, scope);
        if (!problem.constraints().hasTarget()
                || meetsTarget(
                        inOrder(selector, problem, kept, strategy, scope.scope()),
                        Keeper.mostCost(problem, fresh, share))) {
            return inOrder(selector, problem, kept, strategy, scope);
        }
        // A target that was promised comes before ranks that hold still.
        return strategy.adaptive()
                ? select(selector, problem, strategy, scope)
                : inOrder(selector, problem, fresh, strategy, scope);
    }

    private static Ranking inOrder(Selector selector, Problem problem, IntList seeds, Strategy strategy, Job scope) {
        Objective objective = selector.objective();
        Picker picker = adapts(strategy, objective)
                ? new AuditedPicker(
                        objective, problem, selector.inOrder(problem.withoutTarget(), seeds), /* sequel= */ null, scope)
                : selector.inOrder(problem, seeds);
        return new Ranking(picker, problem, objective, scope);
    }

    private static boolean meetsTarget(Ranking ranking, double mostCost) {
        try (ranking) {
            Seed seed = ranking.next();
            while (seed != null) {
                seed = ranking.next();
            }
            return !ranking.isShortOfTarget() && ranking.totalCost() <= mostCost;
        }
    }

    private Objective drawForSelection(Job scope) {
        run.report(Phase.SELECTING, 0, 0);
        return Objective.draw(graph, model, Purpose.SELECTION, scope);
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
            return new Outcomes(estimate(seeds, scope)).evaluation();
        }
    }

    /** {@link #evaluate}, instance by instance. */
    public Outcomes outcomes(IntList seeds) {
        try (Job scope = run.scope()) {
            Estimate estimate = estimate(seeds, scope);
            run.reserveArray(estimate.measured().totals().length, Double.BYTES);
            return new Outcomes(estimate);
        }
    }

    private Estimate estimate(IntList seeds, Job scope) {
        Objective drawn = Objective.draw(graph, model, Purpose.VALIDATION, scope);
        return untilPrecise ? Estimate.precise(drawn, seeds, scope) : Estimate.of(drawn, seeds, scope);
    }

    /** What each candidate alone would add to the existing seeds, best first, on the instances of {@link #evaluate}. */
    public Stream<Score> scores(Selection selection, int sketchSize) {
        return Score.bestFirst(scored(selection, sketchSize));
    }

    /** The same, as a whole. */
    public Scores scored(Selection selection, int sketchSize) {
        try (Job scope = run.scope()) {
            Objective objective = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            return new Scorer(objective, selection.existingSeeds(), sketchSize, scope).of(selection.eligible(), run);
        }
    }

    /** {@link #evaluate}'s influence, node by node. */
    public Explanation explain(IntList seeds) {
        try (Job scope = run.scope()) {
            Objective drawn = Objective.draw(graph, model, Purpose.VALIDATION, scope);
            Objective objective = untilPrecise
                    ? drawn.first(
                            Estimate.precise(drawn, seeds, scope).measured().totals().length, scope)
                    : drawn;
            return new Explanation(
                    Credits.of(objective, seeds, run, scope),
                    seeds,
                    objective.instances().count());
        }
    }

    /** The routes and the pace behind {@link #evaluate}. The model must be reachability or distance, under max. */
    public Spread spread(IntList seeds) {
        return new Spread(Objective.draw(graph, model, Purpose.VALIDATION, run), seeds, untilPrecise, run);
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
