package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.graph.shape.Hubs;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Finds the first seeds of a large graph in which one node reaches a good part of all others. Until every element has as many
 * seeds as count, each of the usual samples would be a search over the whole graph. Without this class, survival on DBLP takes
 * twenty times as long.
 *
 * <p>It proposes a hub, and samples only each candidate's <em>excess</em>: how far its utilities are above the hub's, summed over
 * the elements. Those searches are short. No candidate gains more than the hub does plus its excess, so a {@link Contest} can
 * decide on these bounds.
 */
record Opening(Objective objective, Ledger ledger, Samples usual, Measurements measured, PickEffort effort, Job run) {
    /** A hub has this many times the mean degree. */
    private static final int HUB_DEGREES = 10;

    /** A hub that has less than this share of all there is to gain leaves the usual samples short enough. */
    private static final double LEAST_SHARE = 1.0 / 16;

    /** With more rivals than this that have a large excess, measuring them all would cost more than the usual samples. */
    private static final int MOST_RIVALS = 8;

    /** Under reachability, the core of the coverage spares those searches. */
    static boolean suits(Objective objective, Job run) {
        return !objective.oracle().isFlat() && objective.nodeCount() > run.threshold(Threshold.EXACT_GREEDY_NODES);
    }

    /** Whether these bounds show that the lead is the next seed. If not, it holds the hub that was measured. */
    boolean settles(Lead lead, double influence, int seeds) {
        Adjacency out = objective.instances().graph().out();
        int[] best = Hubs.from(1, objective.instances().graph(), ledger::allows);
        double hubDegree = HUB_DEGREES * (double) out.neighbors().length / objective.nodeCount();
        // A map has no hubs, but under a slow decay any node on it reaches far. That is worth one try.
        if (best.length == 0 || (seeds > 0 && out.degree(best[0]) <= hubDegree)) {
            return false;
        }
        measured.measure(IntList.of(best));
        lead.offer(best[0]);
        if (lead.gain()
                <= LEAST_SHARE
                        * objective.totalTopWorth()
                        * objective.instances().count()) {
            return false;
        }
        try (Job scratch = run.scope()) {
            Samples excess = new WeightedSamples(objective.underMax(), (int) effort.samples(), scratch);
            excess.coverage().add(lead.item());
            double large = lead.gain() / Math.sqrt(effort.samples());
            while (!shows(excess, large)) {
                excess.deepen(2);
                // A large excess may be all that a candidate has, in another part of the graph. A few of the usual
                // samples tell.
                while (countRivals(excess, large, lead.gain() + large) > MOST_RIVALS) {
                    if (shows(usual, lead.gain())) {
                        return false;
                    }
                    usual.deepen(2);
                }
            }
            Rivals.Field field = new Rivals.Field(ledger, null, Prices.EQUAL, lead.gain(), this::usualBound);
            new Contest(measured, excess, field, effort.forBounds(), scratch).nextSeed(lead, influence, seeds);
            return true;
        }
    }

    /** Whether a gain of this size has a few samples. */
    private static boolean shows(Samples samples, double gain) {
        return samples.hasBegun() && (samples.isComplete() || Tuned.FEW_SAMPLES * samples.threshold() <= gain);
    }

    private double usualBound(int item) {
        return usual.hasBegun() ? usual.upperBound(item, effort.zScore()) : Double.POSITIVE_INFINITY;
    }

    private int countRivals(Samples excess, double leastExcess, double leastGain) {
        int[] count = {0};
        excess.forEachItemFrom(
                Math.max(leastExcess, Tuned.FEW_SAMPLES * excess.threshold()),
                item -> count[0] +=
                        ledger.allows(item) && !measured.isExact(item) && usualBound(item) > leastGain ? 1 : 0);
        return count[0];
    }
}
