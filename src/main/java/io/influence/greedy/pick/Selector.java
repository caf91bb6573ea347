package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.LaneSamples;
import io.influence.greedy.sample.NoSamples;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongSupplier;

/** Sets up selection for one problem on one objective: the samples, the first seeds, and the rule for a budget. */
public final class Selector {
    /**
     * A selection under way.
     *
     * @param baseGain the total gain of the seeds that it started from
     * @param scope holds its memory
     */
    public record Started(Picker picker, double baseGain, LongSupplier work, Job scope) {}

    private final Objective objective;
    private final Method method;
    private final Job run;

    public Selector(Objective objective, Method method, Job run) {
        this.objective = objective;
        this.method = method;
        this.run = run;
    }

    public Started start(Problem problem) {
        Attempt attempt = new Attempt(problem, IntList.of());
        Ledger ledger = attempt.skim.ledger();
        if (ledger.hasPrices() && problem.constraints().hasBudget()) {
            return withinBudget(problem, attempt);
        }
        return method.samples() && problem.existingSeeds().isEmpty()
                ? open(problem, attempt)
                : attempt.after(List.of());
    }

    /** Goes on from these seeds, which are paid from the budget and count towards the limit. */
    public Started resume(Problem problem, IntList taken) {
        return new Attempt(problem, taken).after(List.of());
    }

    /**
     * Hands out given seeds in their order, until the target is reached. If they miss it, it hands out the others instead,
     * since a target that was promised comes before anything else.
     */
    public Started inOrder(Problem problem, IntList seeds, IntList others) {
        Attempt attempt = new Attempt(problem, IntList.of());
        Ledger ledger = attempt.skim.ledger();
        List<Picker.Pick> picks = new ArrayList<>();
        for (int place = 0; place < seeds.size() && !ledger.reachedTarget(); place++) {
            picks.add(attempt.skim.add(seeds.getInt(place)));
        }
        attempt.scope.close();
        return problem.constraints().hasTarget() && !ledger.reachedTarget() && !seeds.equals(others)
                ? inOrder(problem, others, others)
                : new Started(Picker.of(picks), attempt.baseGain, () -> 0, attempt.scope);
    }

    private Started open(Problem problem, Attempt attempt) {
        Skim skim = attempt.skim;
        Opening opening = new Opening(objective, skim, run);
        int hub = opening.findHub();
        if (hub == Contest.NOBODY) {
            return attempt.after(List.of());
        }
        BitSet candidates = new BitSet();
        BitSet beaten = new BitSet();
        skim.ledger().forEachAllowed(item -> {
            candidates.set(item);
            beaten.set(item, skim.evidence().isExact(item));
        });
        Picker.Pick trial = skim.add(hub);
        int first = opening.confirm(trial, candidates, beaten);
        if (first == hub) {
            return attempt.after(List.of(trial));
        }
        attempt.scope.close();
        Attempt again = new Attempt(problem, IntList.of());
        return again.after(first == Contest.NOBODY ? List.of() : List.of(again.skim.add(first)));
    }

    /**
     * Greedy+Max (Yaroslavtsev, Zhou and Avdiukhin): takes seeds by gain over cost, and also tries each prefix with the
     * strongest one seed that still fits. A seed that fits a longer prefix is worth at least as much with that one, so
     * each candidate is tried only once: just before it is ruled out.
     */
    private Started withinBudget(Problem problem, Attempt attempt) {
        Skim skim = attempt.skim;
        List<Picker.Pick> picks = new ArrayList<>();
        double total = 0;
        double otherTotal = 0;
        int otherPrefix = 0;
        Picker.Pick otherLast = null;
        for (int item = skim.choose(); item != Contest.NOBODY; item = skim.choose()) {
            double toBeat = Math.max(skim.evidence().lastGain(item), otherTotal - total);
            Picker.Pick strongest = skim.strongest(skim.ledger().ruledOutBy(item), toBeat);
            if (strongest != null) {
                otherTotal = total + strongest.gain();
                otherPrefix = picks.size();
                otherLast = strongest;
            }
            picks.add(skim.add(item));
            total += picks.get(picks.size() - 1).gain();
            run.report(Phase.SELECTING, picks.size(), 0);
        }
        if (otherLast == null || otherTotal <= total || skim.ledger().reachedTarget()) {
            return attempt.after(picks);
        }
        List<Picker.Pick> other = new ArrayList<>(picks.subList(0, otherPrefix));
        other.add(otherLast);
        attempt.scope.close();
        // The money that is left may still buy something.
        Attempt rest = new Attempt(problem, Picker.nodes(other));
        return new Started(rest.after(other).picker(), attempt.baseGain, rest.skim.evidence()::work, rest.scope);
    }

    private final class Attempt {
        private final Job scope = run.scope();
        private final Skim skim;
        private final double baseGain;

        Attempt(Problem problem, IntList taken) {
            Samples samples = newSamples();
            Constraints constraints = problem.constraints();
            double target = constraints.hasTarget() ? constraints.target(objective.ceiling()) : Constraints.UNLIMITED;
            Ledger ledger = new Ledger(problem, target * objective.instances().count(), scope);
            baseGain = samples.coverage().addAll(problem.with(taken));
            ledger.credit(baseGain);
            taken.forEach((int seed) -> ledger.take(seed, 0));
            skim = new Skim(objective, samples, ledger, method, scope);
        }

        private Samples newSamples() {
            if (!method.samples()) {
                return new NoSamples(Coverage.of(objective, scope));
            }
            return objective.oracle().isFlat()
                    ? new LaneSamples(objective, method.sketchSize(), scope)
                    : new WeightedSamples(objective, method.sketchSize(), scope);
        }

        /** Hands out these picks, which are made already, and then goes on. */
        Started after(List<Picker.Pick> made) {
            Picker first = Picker.of(made);
            Picker all = () -> {
                Picker.Pick pick = first.next();
                return pick != null ? pick : skim.next();
            };
            return new Started(all, baseGain, skim.evidence()::work, scope);
        }
    }
}
