package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.LastChances;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Merit;
import io.influence.greedy.limit.Prices;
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

    /** As shares of the money that there is for each place. The first are always tried, and the rest while that is nearly free. */
    private static final double[] SURCHARGES = {Double.POSITIVE_INFINITY, 1, 0.25, 4, 0.5, 2, 0.1};

    private static final int SURE_SURCHARGES = 3;
    private static final long FREE_WORK = 5_000_000;

    private final Objective objective;
    private final Method method;
    private final Job run;

    public Selector(Objective objective, Method method, Job run) {
        this.objective = objective;
        this.method = method;
        this.run = run;
    }

    public Started start(Problem problem) {
        Prices prices = Prices.of(problem, 0);
        if (prices.differ() && problem.constraints().hasBudget()) {
            return withinBudget(problem, prices);
        }
        Attempt attempt = new Attempt(problem, IntList.of(), prices);
        return method.samples() && problem.existingSeeds().isEmpty()
                ? open(problem, attempt)
                : attempt.after(List.of());
    }

    /** Goes on from these seeds, which are paid from the budget and count towards the limit. */
    public Started resume(Problem problem, IntList taken) {
        return new Attempt(problem, taken, Prices.of(problem, 0)).after(List.of());
    }

    /**
     * Hands out given seeds in their order, until the target is reached. If they miss it, or cost too much by then, it hands out
     * the others instead, since a target that was promised comes before anything else.
     */
    public Started inOrder(Problem problem, IntList seeds, double mostCost, IntList others) {
        Attempt attempt = new Attempt(problem, IntList.of(), Prices.EQUAL);
        Skim skim = attempt.skim;
        List<Picker.Pick> picks = new ArrayList<>();
        for (int place = 0; place < seeds.size() && !skim.reachedTarget(); place++) {
            picks.add(skim.add(seeds.getInt(place)));
        }
        attempt.scope.close();
        boolean fails = problem.constraints().hasTarget()
                && !(skim.reachedTarget() && skim.ledger().cost() <= mostCost);
        return fails && !seeds.equals(others)
                ? inOrder(problem, others, mostCost, others)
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
        skim.ledger().allowed().forEach(item -> {
            candidates.set(item);
            beaten.set(item, skim.evidence().isExact(item));
        });
        Picker.Pick trial = skim.add(hub);
        int first = opening.confirm(trial, candidates, beaten);
        if (first == hub) {
            return attempt.after(List.of(trial));
        }
        attempt.scope.close();
        Attempt again = new Attempt(problem, IntList.of(), Prices.EQUAL);
        return again.after(first == Contest.NOBODY ? List.of() : List.of(again.skim.add(first)));
    }

    /** A whole set of picks, and the total gain of the seeds that it started from. */
    private record Plan(List<Picker.Pick> picks, double baseGain, Merit merit, long work) {}

    /**
     * Gain over cost alone fills a limited number of places with what is cheap. So where places are limited too, each also gets
     * a price: several are tried, around the money that there is for each place, and the best plan wins.
     */
    private Started withinBudget(Problem problem, Prices byCost) {
        Plan best = plan(problem, byCost);
        long work = best.work();
        if (problem.limitsPlaces() && !best.picks().isEmpty()) {
            double perPlace = problem.constraints().budget() / best.picks().size();
            for (int tried = 0; tried < SURCHARGES.length && (tried < SURE_SURCHARGES || work < FREE_WORK); tried++) {
                double share = SURCHARGES[tried];
                Plan other = plan(problem, Prices.of(problem, Double.isInfinite(share) ? share : share * perPlace));
                work += other.work();
                best = other.merit().beats(best.merit()) ? other : best;
            }
        }
        long allWork = work;
        return new Started(Picker.of(best.picks()), best.baseGain(), () -> allWork, run.scope());
    }

    /**
     * Greedy+Max (Yaroslavtsev, Zhou and Avdiukhin): takes seeds by gain over price, and also tries each prefix with the
     * strongest one seed that still fits. A seed that fits a longer prefix is worth at least as much with that one, so
     * each candidate is tried only once: just before it is ruled out.
     */
    private Plan plan(Problem problem, Prices prices) {
        Attempt attempt = new Attempt(problem, IntList.of(), prices);
        Skim skim = attempt.skim;
        LastChances lastChances = new LastChances(problem, skim.ledger(), attempt.scope);
        List<Picker.Pick> picks = new ArrayList<>();
        double total = 0;
        double otherTotal = 0;
        int otherPrefix = 0;
        Picker.Pick otherLast = null;
        for (int item = skim.choose(); item != Contest.NOBODY; item = skim.choose()) {
            double toBeat = Math.max(skim.evidence().lastGain(item), otherTotal - total);
            Picker.Pick strongest = prices.differ() ? skim.strongest(lastChances.before(item), toBeat) : null;
            if (strongest != null) {
                otherTotal = total + strongest.gain();
                otherPrefix = picks.size();
                otherLast = strongest;
            }
            picks.add(skim.add(item));
            total += picks.get(picks.size() - 1).gain();
            run.report(Phase.SELECTING, picks.size(), 0);
        }
        attempt.scope.close();
        long work = skim.evidence().work();
        if (otherLast != null && otherTotal > total && !skim.reachedTarget()) {
            picks = new ArrayList<>(picks.subList(0, otherPrefix));
            picks.add(otherLast);
            // The money that is left may still buy something.
            Attempt rest = new Attempt(problem, Picker.nodes(picks), prices);
            picks.addAll(rest.skim.drain(run));
            rest.scope.close();
        }
        double cost = problem.constraints().totalCost(Picker.nodes(picks)).doubleValue();
        return new Plan(
                picks, attempt.baseGain, new Merit(attempt.baseGain + Picker.gain(picks), cost, target(problem)), work);
    }

    private double target(Problem problem) {
        Constraints constraints = problem.constraints();
        return constraints.hasTarget()
                ? constraints.target(objective.ceiling())
                        * objective.instances().count()
                : Constraints.UNLIMITED;
    }

    private final class Attempt {
        private final Job scope = run.scope();
        private final Skim skim;
        private final double baseGain;

        Attempt(Problem problem, IntList taken, Prices prices) {
            Samples samples = newSamples();
            Ledger ledger = new Ledger(problem);
            baseGain = samples.coverage().addAll(problem.with(taken));
            taken.forEach(ledger::add);
            skim = new Skim(objective, samples, ledger, prices, target(problem) - baseGain, method, scope);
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
