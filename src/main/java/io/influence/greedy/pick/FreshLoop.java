package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.function.IntPredicate;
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
    private final Ledger ledger;
    private final Prices prices;
    private final Demand demand;
    private final int instances;
    private final Job scope;
    private final CandidateQueue queue;

    /** Candidates with fewer hits are not in the queue. */
    private int floor = Integer.MAX_VALUE;

    /** About the hits of the next leader, so that the queue is filled only with those who come near it. */
    private int expectedHits;

    private double gainOfPicks;
    private int picks;

    /** @param seeds the existing ones, and those in the ledger */
    FreshLoop(Objective objective, IntList seeds, Ledger ledger, Prices prices, Demand demand, Job run) {
        // A pilot, which has no demand, also wants to know what the nodes that are no candidates would gain.
        IntPredicate isCounted = demand.equals(Demand.NONE) ? item -> true : ledger::allows;
        this.scope = run.scope();
        this.samples = new FreshSamples(objective, seeds, isCounted, scope);
        this.ledger = ledger;
        this.prices = prices;
        this.demand = demand;
        this.instances = objective.instances().count();
        Adjacency out = objective.instances().graph().out();
        // Of candidates with equal hits, the one with more arcs is likelier to be the better.
        this.queue = new CandidateQueue(item -> (long) -out.degree(item) << Integer.SIZE | item, scope);
        deepen(MOST_GROWTH);
    }

    @Override
    public @Nullable Pick next() {
        while (true) {
            int leader = leader();
            int hits = leader == Ledger.NOBODY ? 0 : samples.hits(leader);
            double gain = hits * samples.threshold();
            double wanted = hits == 0 ? MOST_GROWTH : demand.hitsFor(gain, (gainOfPicks + gain) / (picks + 1)) / hits;
            double growth = Math.max(wanted, (double) scope.threshold(Threshold.FREE_WORK) / samples.cost());
            double room = samples.room(demand.mostWork());
            if (growth <= 1 || room < LEAST_GROWTH) {
                return hits >= demand.leastHits() ? pickOf(leader) : null;
            }
            // One hit more is the benefit of the doubt, since so few may have come by bad luck.
            if ((hits + 1) * room < demand.leastHits()) {
                return null;
            }
            deepen(Math.min(room, Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, 1.1 * growth))));
        }
    }

    int leader() {
        while (!queue.settleTop(this::ratio, prices.differ() ? 0 : floor) && floor > 1) {
            // A cheap candidate can lead with any number of hits.
            floor = prices.differ() ? 1 : Math.max(1, Math.min(floor / 2, expectedHits) / 2);
            samples.forEachItemFrom(floor, item -> {
                if (ledger.allows(item)) {
                    queue.push(item, ratio(item));
                }
            });
        }
        expectedHits = queue.isEmpty() ? 0 : samples.hits(queue.top());
        return queue.isEmpty() ? Ledger.NOBODY : queue.top();
    }

    private double ratio(int item) {
        return ledger.allows(item) ? samples.hits(item) / prices.of(item) : 0;
    }

    void deepen(double factor) {
        samples.deepen(factor);
        expectedHits = (int) Math.max(Pilot.HITS, factor * expectedHits);
        queue.clear();
        floor = Integer.MAX_VALUE;
    }

    private Pick pickOf(int item) {
        double gain = samples.hits(item) * samples.threshold() * instances;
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

    FreshSamples samples() {
        return samples;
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
