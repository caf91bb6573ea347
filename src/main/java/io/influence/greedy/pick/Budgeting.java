package io.influence.greedy.pick;

import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.LastChances;
import io.influence.greedy.limit.Merit;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Selection under a budget over differing costs.
 *
 * <p>Gain over cost alone fills a limited number of places with what is cheap. So where places are limited too, each also gets a
 * price. Several are tried, around the money that there is for each place, and the best plan wins.
 */
final class Budgeting {
    /** As shares of the money for each place. The first are always tried, and the rest while that is nearly free or money is left. */
    private static final double[] SURCHARGES = {Double.POSITIVE_INFINITY, 1, 0.25, 4, 2, 0.5, 0.1};

    private static final int SURE_SURCHARGES = 3;

    private final Objective objective;
    private final Problem problem;
    private final Method method;
    private final Job run;
    private double baseGain;
    private double cost;

    Budgeting(Objective objective, Problem problem, Method method, Job run) {
        this.objective = objective;
        this.problem = problem;
        this.method = method;
        this.run = run;
    }

    /** The seeds that come of giving each place this price. */
    private record Purchase(double surcharge, List<Pick> picks, Merit merit) {}

    Picker bestPlan() {
        return Picker.of(best(allPlans()).picks(), baseGain, cost);
    }

    private static Purchase best(List<Purchase> plans) {
        return plans.stream()
                .reduce((best, other) -> other.merit().beats(best.merit()) ? other : best)
                .orElseThrow();
    }

    private List<Purchase> allPlans() {
        List<Purchase> plans = new ArrayList<>(List.of(plan(0)));
        int places = plans.get(0).picks().size();
        double perPlace = problem.constraints().budget() / places;
        int surcharges = problem.limitsPlaces() && places > 0 ? SURCHARGES.length : 0;
        boolean skimps = false;
        for (int tried = 0; tried < surcharges; tried++) {
            double share = SURCHARGES[tried];
            if (tried < SURE_SURCHARGES || cost < Tuned.FREE_ARCS || (skimps && share > 1)) {
                Purchase other = plan(Double.isInfinite(share) ? share : share * perPlace);
                plans.add(other);
                // The strongest are too dear to fill the places, yet these prices leave money: a place is worth more.
                skimps = Double.isInfinite(share)
                        ? other.picks().size() < places
                        : (skimps
                                && spent(other.picks()) < problem.constraints().budget() - perPlace / 2);
            }
        }
        return plans;
    }

    private Purchase plan(double surcharge) {
        List<Pick> picks = picks(Prices.of(problem, surcharge));
        return new Purchase(surcharge, picks, meritOf(picks));
    }

    private double spent(List<Pick> picks) {
        return problem.constraints().totalCost(Pick.nodes(picks)).doubleValue();
    }

    private Merit meritOf(List<Pick> picks) {
        Constraints constraints = problem.constraints();
        return new Merit(
                baseGain + Pick.gain(picks),
                spent(picks),
                constraints.target(objective.ceiling()) * objective.instances().count());
    }

    /**
     * Greedy+Max (Yaroslavtsev, Zhou and Avdiukhin): takes seeds by gain over price, and also tries each prefix with the strongest
     * one seed that still fits. A seed that fits a longer prefix is worth at least as much with that one, so each candidate is tried
     * only once: just before it is ruled out.
     */
    private List<Pick> picks(Prices prices) {
        List<Pick> picks = new ArrayList<>();
        double total = 0;
        double otherTotal = 0;
        int otherPrefix = 0;
        Pick otherLast = null;
        try (Job scope = run.scope()) {
            GreedyPicker picker = new GreedyPicker(objective, problem, IntList.of(), prices, method, scope);
            LastChances lastChances = prices.differ() ? new LastChances(problem, picker.ledger(), scope) : null;
            for (Pick pick = picker.choose(); pick != null; pick = picker.choose()) {
                double toBeat = Math.max(pick.gain(), otherTotal - total);
                Pick strongest = lastChances == null ? null : picker.strongest(lastChances.before(pick.node()), toBeat);
                if (strongest != null) {
                    otherTotal = total + strongest.gain();
                    otherPrefix = picks.size();
                    otherLast = strongest;
                }
                picks.add(pick);
                total += picker.add(pick.node());
                run.report(Phase.SELECTING, picks.size(), 0);
            }
            baseGain = picker.baseGain();
            cost += picker.cost();
            if (otherLast == null || otherTotal <= total || picker.reachedTarget()) {
                return picks;
            }
        }
        List<Pick> other = new ArrayList<>(picks.subList(0, otherPrefix));
        other.add(otherLast);
        // The money that is left may still buy something.
        try (Job scope = run.scope()) {
            other.addAll(new GreedyPicker(objective, problem, Pick.nodes(other), prices, method, scope).drain(run));
        }
        return other;
    }
}
