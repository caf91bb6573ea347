package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import io.influence.runtime.math.Hubs;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A shortcut to the first seed of a large graph in which one node reaches a good part of all others. Sampling for that
 * seed would take k searches over the whole graph, only to throw their results away once it is added.
 *
 * <p>So a hub is added on trial, and sampling starts from there, as the second pick needs anyway. No item alone is worth
 * more than the hub's influence plus that item's gain on top of the hub. If all those gains are small, the hub is as near
 * to the best as a pick by samples would be. The items with the largest such gains are its only rivals.
 */
final class Opening {

    /** The hub must reach one element in this many, and no gain on top of it may pass its influence over this. */
    private static final int REACHED_SHARE = 4;

    private static final int GAIN_SHARE = 8;

    /** A hub has this many times the mean degree. */
    private static final int HUB_DEGREES = 10;

    /** An item that could beat the hub by less than this share is no rival. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Objective objective;
    private final Skim skim;
    private final Evidence evidence;
    private final Samples samples;
    private final Job run;

    Opening(Objective objective, Skim skim, Job run) {
        this.objective = objective;
        this.skim = skim;
        this.evidence = skim.evidence();
        this.samples = evidence.samples();
        this.run = run;
    }

    /** The hub to try, measured; or {@link Contest#NOBODY}. Nothing is added yet. */
    int findHub() {
        Ledger ledger = skim.ledger();
        if (!(samples.coverage() instanceof DigestCoverage coverage)
                || objective.nodeCount() < run.threshold(Threshold.OPENING_NODES)
                || objective.aggregation().depth() > 1
                || skim.prices().differ()
                || skim.isDone()) {
            return Contest.NOBODY;
        }
        Adjacency out = objective.instances().graph().out();
        int[] hubs = Hubs.best(
                coverage.sharedItems() / 2 + 1,
                objective.nodeCount(),
                node -> ledger.allows(node) ? out.degree(node) : 0);
        if (hubs.length == 0) {
            return Contest.NOBODY;
        }
        evidence.measure(hubs[0]);
        if (REACHED_SHARE * coverage.probedElements()
                < (long) objective.nodeCount() * objective.instances().count()) {
            return Contest.NOBODY;
        }
        // On a map or a chain the trial would fail, unless one node gives nearly all others all that they can get.
        boolean realHub = out.degree(hubs[0]) > HUB_DEGREES * (double) out.neighbors().length / objective.nodeCount();
        if (!realHub) {
            double most = objective.ceiling() * objective.instances().count();
            return evidence.lastGain(hubs[0]) > most / REACHED_SHARE ? hubs[0] : Contest.NOBODY;
        }
        if (hubs.length > 1) {
            evidence.measure(Arrays.copyOfRange(hubs, 1, hubs.length));
        }
        int best = hubs[0];
        for (int hub : hubs) {
            best = evidence.lastGain(hub) > evidence.lastGain(best) ? hub : best;
        }
        return evidence.lastGain(best) > 0 ? best : Contest.NOBODY;
    }

    /**
     * With the hub added: the best first seed, which may be the hub; or {@link Contest#NOBODY} if gains on top of the hub
     * are too large to tell.
     *
     * @param candidates those that were allowed before the hub was added
     */
    int confirm(Picker.Pick hub, BitSet candidates, BitSet beaten) {
        double largest = hub.gain() / GAIN_SHARE;
        double bestEstimate = 0;
        while (bestEstimate < samples.trustedEstimate() && !isBlindBelow(NEGLIGIBLE * hub.gain()) && evidence.halve()) {
            bestEstimate = candidates.stream()
                    .filter(item -> item != hub.node())
                    .mapToDouble(samples::estimate)
                    .max()
                    .orElse(0);
            if (bestEstimate > largest && isBlindBelow(bestEstimate)) {
                return Contest.NOBODY;
            }
        }
        return bestEstimate > largest ? Contest.NOBODY : strongestRival(hub, candidates, beaten);
    }

    /** Whether an item without any sample is sure to gain less than this. */
    private boolean isBlindBelow(double gain) {
        return samples.leastEstimateFor(gain, evidence.errors()) > 0;
    }

    /** Measures the rivals from nothing, most promising first, until none is left that could win. */
    private int strongestRival(Picker.Pick hub, BitSet candidates, BitSet beaten) {
        try (Job scratch = run.scope()) {
            CandidateQueue rivals = new CandidateQueue(evidence, scratch);
            samples.forEachItemFrom(NEGLIGIBLE * hub.gain(), item -> {
                if (candidates.get(item) && !beaten.get(item) && samples.estimate(item) > NEGLIGIBLE * hub.gain()) {
                    rivals.push(item, samples.estimate(item));
                }
            });
            if (rivals.isEmpty()) {
                return hub.node();
            }
            Coverage empty = Coverage.of(objective, scratch);
            Picker.Pick best = hub;
            while (!rivals.isEmpty() && hub.gain() + rivals.topPriority() > best.gain()) {
                IntList batch = new IntArrayList();
                while (!rivals.isEmpty() && batch.size() < Math.max(2, empty.sharedItems())) {
                    batch.add(rivals.pop());
                }
                double[] gains = empty.gains(batch.toIntArray());
                for (int i = 0; i < gains.length; i++) {
                    if (gains[i] > best.gain()) {
                        best = new Picker.Pick(batch.getInt(i), gains[i], gains[i]);
                    }
                }
            }
            return best.node();
        }
    }
}
