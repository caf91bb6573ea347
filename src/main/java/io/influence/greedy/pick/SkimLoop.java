package io.influence.greedy.pick;

import io.influence.graph.shape.Hubs;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The loop of Cohen's SKIM ("Greedy Maximization Framework for Graph-based Influence Functions"), on instances that it keeps. It
 * is greedy selection that measures few candidates, because samples tell it which ones are worth measuring: see {@link Contest}.
 * Each new seed updates the samples, so they serve the next pick too. No item holds much more than k of them, so even the full
 * ranking takes near-linear time. Without samples it is lazy greedy.
 */
final class SkimLoop implements Loop {
    /** Looking for a hub takes a pass over the nodes, so it is only done for a seed that adds this share to the influence. */
    private static final double HIGH_STAKE = 0.1;

    private final Objective objective;
    private final Ledger ledger;
    private final Prices prices;
    private final PickEffort effort;
    private final Job scope;
    private final @Nullable Samples samples;
    private final Measurements measured;
    private final Contest contest;
    private @Nullable Opening opening;
    private double influence;
    private int seeds;

    /** @param seeds the existing ones, and those in the ledger */
    SkimLoop(Objective objective, IntList seeds, Ledger ledger, Prices prices, Method method, Job run) {
        objective.prepareAll(run);
        this.objective = objective;
        this.ledger = ledger;
        this.prices = prices;
        this.effort = PickEffort.of(method, objective, run);
        this.scope = run.scope();
        this.samples =
                method instanceof Method.Sampling sampling ? Samples.of(objective, sampling.sketchSize(), scope) : null;
        this.measured = new Measurements(
                objective, samples == null ? Coverage.of(objective, scope) : samples.coverage(), scope);
        this.contest = new Contest(measured, samples, new Rivals.Field(ledger, null, prices), effort, scope);
        this.influence = measured.coverage().addAll(seeds);
        this.seeds = seeds.size();
        if (samples != null && !prices.differ() && Opening.suits(objective, run)) {
            opening = new Opening(objective, ledger, samples, measured, effort, scope);
        }
    }

    @Override
    public @Nullable Pick next() {
        Lead lead = new Lead(measured, prices, effort, /* ratioToBeat= */ 0);
        if (opening == null || seeds >= objective.aggregation().depth() || !opening.settles(lead, influence, seeds)) {
            opening = null;
            contest.nextSeed(lead, influence, seeds);
        }
        boolean mayBeLuck = objective.instances().isRandom() && lead.isOnPlateau() && !prices.differ();
        return pickOf(mayBeLuck && lead.shareOnTopOf(influence) > HIGH_STAKE ? hubIfAsGood(lead) : lead.item());
    }

    /**
     * Thousands tie for a giant component, and the instances cannot tell those that always enter it from those that just happened
     * to. The candidate with the most arcs is the surest, so it wins if it is about as good as the leader.
     */
    private int hubIfAsGood(Lead lead) {
        int[] hubs = Hubs.from(1, objective.instances().graph(), ledger::allows);
        measured.measure(IntList.of(hubs));
        return hubs.length > 0 && measured.lastGain(hubs[0]) >= (1 - effort.alike()) * lead.gain()
                ? hubs[0]
                : lead.item();
    }

    @Override
    public @Nullable Pick strongest(IntList candidates, double gainToBeat) {
        try (Job scratch = scope.scope()) {
            return pickOf(
                    new Contest(measured, samples, new Rivals.Field(ledger, candidates, Prices.EQUAL), effort, scratch)
                            .nextSeed(new Lead(measured, Prices.EQUAL, effort, gainToBeat), influence, seeds)
                            .item());
        }
    }

    private @Nullable Pick pickOf(int item) {
        if (item == Ledger.NOBODY) {
            return null;
        }
        // An item can win with no sample to its name. Then its measurement is all the estimate there is.
        double estimate = samples != null && samples.hasBegun() ? samples.estimate(item) : 0;
        return new Pick(item, measured.lastGain(item), estimate > 0 ? estimate : measured.lastGain(item));
    }

    @Override
    public double add(int item) {
        double gain = measured.add(item);
        influence += gain;
        seeds++;
        return gain;
    }

    @Override
    public double influence() {
        return influence;
    }

    @Override
    public double cost() {
        return measured.coverage().cost() + contest.samplingCost();
    }

    @Override
    public void close() {
        scope.close();
    }
}
