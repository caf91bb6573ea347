package io.influence.greedy.refine;

import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Merit;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Method;
import io.influence.greedy.pick.Pick;
import io.influence.greedy.pick.Picker;
import io.influence.greedy.pick.Selector;
import io.influence.greedy.score.Evaluator;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.Mean;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Improves a greedy set, by {@link SwapSearch} where the whole utility matrix is small and by {@link Repicking} where it
 * is not. The result is never worse on the instances of selection. A search can also fit those instances' quirks, so on a
 * random model its set must win on other instances too, or the greedy set stays.
 */
public final class Refiner {
    static final int STREAM = 4;

    /** On those other instances, the new set must be ahead by this many standard errors. */
    private static final double CLEAR_LEAD = 2;

    private final Objective objective;
    private final Problem problem;
    private final Function<Job, Objective> drawComparison;
    private final double target;
    private final Job run;

    /** @param drawComparison draws the same model on instances that neither selection nor validation uses */
    public Refiner(Objective objective, Problem problem, Function<Job, Objective> drawComparison, Job run) {
        this.objective = objective;
        this.problem = problem;
        this.drawComparison = drawComparison;
        this.target = problem.constraints().target(objective.ceiling())
                * objective.instances().count();
        this.run = run;
    }

    /** The most that it holds besides selection and evaluation: the matrix, or the seeds' losses. */
    public static Bytes bytes(long nodes, long instances, int depth, int workers) {
        double elements = (double) nodes * instances;
        long matrix = (long)
                (Math.min(elements * nodes, (double) Threshold.MATRIX_ENTRIES.usual()) * 3 * Columns.BYTES_PER_ENTRY
                        + Math.min(elements, (double) Threshold.MATRIX_ENTRIES.usual()) * 2 * Long.BYTES);
        return Bytes.upTo(matrix + 8 * nodes * Long.BYTES)
                .orLater(Bytes.upTo(nodes * (depth + 2) * Columns.BYTES_PER_ENTRY)
                        .times(workers));
    }

    /** Selects, improves the set, and starts handing it out in greedy order. */
    public Picker select(Selector selector) {
        Picker picker = selector.start(problem);
        List<Pick> picks = picker.drain(run);
        picker.close();
        objective.prepareAll(run);

        IntList greedy = Pick.nodes(picks);
        IntList seeds = greedy;
        if (!greedy.isEmpty()) {
            run.report(Phase.REFINING, 0, 0);
            IntList improved = swapIfSmall(greedy);
            if (improved == null) {
                improved = new Repicking(
                                objective,
                                selector.withoutFreshSamples(),
                                problem,
                                greedy,
                                meritOf(greedy),
                                picker.cost(),
                                run)
                        .improve();
            }
            seeds = holdsOnFreshInstances(improved, greedy) ? improved : greedy;
        }
        seeds = withoutNeedless(seeds);
        if (!selector.usesFreshSamples()) {
            return exact().resume(problem.among(seeds), IntList.of());
        }
        // Fresh samples chose, and they know the order better than the instances do.
        return seeds.equals(greedy)
                ? Picker.of(picks, picker.baseGain(), picker.cost())
                : selector.resume(problem.among(seeds), IntList.of());
    }

    private Selector exact() {
        return new Selector(objective, Method.EXACT, run);
    }

    private Merit meritOf(IntList seeds) {
        try (Picker measured = exact().resume(problem, seeds)) {
            return meritOf(seeds, measured.baseGain());
        }
    }

    private Merit meritOf(IntList seeds, double value) {
        return new Merit(value, problem.constraints().totalCost(seeds).doubleValue(), target);
    }

    private @Nullable IntList swapIfSmall(IntList greedy) {
        try (Job scratch = run.scope()) {
            Columns columns = Columns.read(objective, problem, scratch);
            return columns == null
                    ? null
                    : new SwapSearch(objective, problem, columns, target, scratch).improve(greedy);
        }
    }

    private boolean holdsOnFreshInstances(IntList improved, IntList greedy) {
        if (!objective.instances().isRandom() || improved.equals(greedy)) {
            return true;
        }
        try (Job scratch = run.scope()) {
            Objective comparison = drawComparison.apply(scratch);
            double[] after = new Evaluator(comparison, problem.with(improved), scratch).totals();
            double[] leads = new Evaluator(comparison, problem.with(greedy), scratch).totals();
            double needed = Math.min(
                    target / objective.instances().count(), Mean.of(leads).value());
            Arrays.setAll(leads, instance -> after[instance] - leads[instance]);
            Mean lead = Mean.of(leads);
            boolean cheaper = meritOf(improved, target).beats(meritOf(greedy, target));
            return lead.value() > CLEAR_LEAD * lead.standardError()
                    || (problem.constraints().hasTarget()
                            && cheaper
                            && Mean.of(after).value() >= needed);
        }
    }

    /** Drops seeds, one at a time, while the others still reach the target. */
    private IntList withoutNeedless(IntList all) {
        if (!problem.constraints().hasTarget()) {
            return all;
        }
        IntList seeds = new IntArrayList(all);
        Merit merit = meritOf(seeds);
        while (merit.reachesTarget()) {
            IntToDoubleFunction loss = Losses.of(objective, problem.with(seeds), run);
            int needless = mostNeedless(seeds, loss, merit, problem.constraints());
            if (needless == Ledger.NOBODY) {
                break;
            }
            seeds.rem(needless);
            merit = meritOf(seeds, merit.value() - loss.applyAsDouble(needless));
        }
        return seeds;
    }

    /** Of the seeds without which the target is still reached, the dearest, and then the weakest; or none. */
    static int mostNeedless(IntList seeds, IntToDoubleFunction loss, Merit merit, Constraints constraints) {
        int needless = Ledger.NOBODY;
        Merit best = merit;
        for (int i = 0; i < seeds.size(); i++) {
            int seed = seeds.getInt(i);
            Merit without = merit.changedBy(-loss.applyAsDouble(seed), -constraints.cost(seed));
            if (without.reachesTarget() && (needless == Ledger.NOBODY || without.beats(best))) {
                needless = seed;
                best = without;
            }
        }
        return needless;
    }
}
