package io.influence.greedy.pick;

import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses by {@link FreshSamples} alone: the next seed is the candidate with the most hits for its price, once those are enough.
 * No instance is kept and no candidate is measured. A rare event weighs in the samples just as much as it should, so this loop
 * is safe from lucky candidates. It gives up where gains are too small for the samples that it can afford.
 */
final class FreshLoop implements Loop {
    /** The samples grow by a factor between these two. Smaller steps would mostly refill the queue, and larger ones overshoot. */
    private static final double LEAST_GROWTH = 1.25;

    private static final double MOST_GROWTH = 4;

    private final FreshSamples samples;
    private final FreshLeaders leaders;
    private final Demand demand;
    private final int instances;
    private final Job scope;

    private double gainOfPicks;
    private int picks;

    /** @param seeds the existing ones, and those in the ledger */
    FreshLoop(Objective objective, IntList seeds, Ledger ledger, Prices prices, Demand demand, Job run) {
        this.scope = run.scope();
        this.samples = new FreshSamples(objective, seeds, ledger::allows, scope);
        this.leaders = new FreshLeaders(objective.instances().graph(), samples, ledger, prices, scope);
        this.demand = demand;
        this.instances = objective.instances().count();
    }

    @Override
    public @Nullable Pick next() {
        while (true) {
            int leader = leaders.leader();
            int hits = leader == Ledger.NOBODY ? 0 : samples.hits(leader);
            double gain = hits * samples.gainPerHit();
            // These three are factors by which the samples would be multiplied, so 1 or less means that there are
            // enough.
            double forHits = hits == 0 ? MOST_GROWTH : demand.hitsFor(gain, (gainOfPicks + gain) / (picks + 1)) / hits;
            double growth = Math.max(forHits, (double) scope.threshold(Threshold.FREE_WORK) / samples.cost());
            double room = samples.room(demand.mostWork());
            if (growth <= 1 || room < LEAST_GROWTH) {
                return hits >= demand.leastHits() ? pickOf(leader) : null;
            }
            // One hit more is the benefit of the doubt, since so few may have come by bad luck.
            if ((hits + 1) * room < demand.leastHits()) {
                return null;
            }
            leaders.deepen(Math.min(room, Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, 1.1 * growth))));
        }
    }

    private Pick pickOf(int item) {
        double gain = samples.hits(item) * samples.gainPerHit() * instances;
        return new Pick(item, gain, gain);
    }

    @Override
    public @Nullable Pick strongest(IntList candidates, double gainToBeat) {
        return candidates
                .intStream()
                .mapToObj(this::pickOf)
                .filter(pick -> pick.gain() > gainToBeat)
                .max(Comparator.comparingDouble(Pick::gain))
                .orElse(null);
    }

    @Override
    public double add(int item) {
        double gain = pickOf(item).gain();
        samples.add(item);
        gainOfPicks += gain / instances;
        picks++;
        return gain;
    }

    @Override
    public double influence() {
        return samples.influence() * instances;
    }

    @Override
    public double cost() {
        return (double) samples.cost();
    }

    @Override
    public void close() {
        scope.close();
    }
}
