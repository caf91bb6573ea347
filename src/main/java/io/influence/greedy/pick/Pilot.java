package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;

/**
 * A rough first selection on a few fresh samples, from which a {@link Plan} learns how large the gains are and what samples cost.
 * Its gains are for one instance. Where it runs out of work before its last pick, they are upper bounds.
 */
final class Pilot {
    /** With this many picks and hits, the pilot costs a twentieth of the real sampling or less. */
    private static final int PICKS = 32;

    static final int HITS = 8;

    private final Objective objective;
    private final Ledger ledger;
    private final FreshLeaders leaders;
    private final FreshSamples samples;
    private double gainOfPicks;
    private double nextGain;
    private long firstPickCost;

    /** Makes its picks at once. Its memory stays charged to the run. */
    Pilot(Objective objective, Problem problem, Job run) {
        this.objective = objective;
        this.ledger = new Ledger(problem.needsBudgeting() ? problem : problem.endless());
        // Nodes that are no candidates are counted too, since the plan asks what the best of them would gain.
        this.samples = new FreshSamples(objective, problem.existingSeeds(), item -> true, run);
        this.leaders = new FreshLeaders(
                objective.instances().graph(), samples, ledger, Prices.of(problem, /* surcharge= */ 0), run);
        for (long costAtLastPick = 0; picksLeft() > 0; ) {
            int leader = leaders.leader();
            int hits = leader == Ledger.NOBODY ? 0 : samples.hits(leader);
            nextGain = Math.max(1, hits) * samples.gainPerHit();
            double passes = (double) (samples.cost() - costAtLastPick) / objective.pass();
            // Where each hit is a search through much of the graph, half as many must do.
            if (hits >= (passes > HITS / 2.0 ? HITS / 2 : HITS)) {
                firstPickCost = ledger.seeds().isEmpty() ? samples.cost() : firstPickCost;
                costAtLastPick = samples.cost();
                boolean samplesAreLarge = passes * HITS > 2;
                add(samplesAreLarge ? bestConnectedNear(leader) : leader);
            } else if (samples.room(4 * run.threshold(Threshold.FREE_WORK) + mostWork()) > 1
                    && samples.room(Double.POSITIVE_INFINITY) > 2) {
                leaders.deepen(2);
            } else {
                break;
            }
        }
    }

    private int picksLeft() {
        return ledger.isClosed() ? 0 : PICKS - ledger.seeds().size();
    }

    private void add(int seed) {
        gainOfPicks += samples.hits(seed) * samples.gainPerHit();
        samples.add(seed);
        ledger.add(seed);
    }

    /** Where samples hold much of the graph, thousands tie but for luck, and only a hub ends later searches early. */
    private int bestConnectedNear(int leader) {
        Adjacency out = objective.instances().graph().out();
        int[] best = {leader};
        samples.forEachItemFrom(
                (int) Math.max(1, samples.hits(leader) - Math.sqrt(samples.hits(leader))),
                item -> best[0] = ledger.allows(item) && out.degree(item) > out.degree(best[0]) ? item : best[0]);
        return best[0];
    }

    /** It may cost as much as the fewest instances that a plan keeps, and one instance once those are known to do. */
    private double mostWork() {
        int fewest = Plan.fewestInstances(objective.instances().count());
        return instanceCost() * (Plan.instancesFor(this, objective) < 2 * fewest ? 1 : fewest);
    }

    boolean hasPicked() {
        return !ledger.seeds().isEmpty();
    }

    private double influence() {
        return gainOfPicks + picksLeft() * nextGain;
    }

    double meanGain() {
        return influence() / (ledger.seeds().size() + picksLeft());
    }

    double lastGain() {
        return nextGain;
    }

    /** The most that any node, candidate or not, could still gain after the picks. */
    double largestPrize() {
        int[] most = {0};
        samples.forEachItemFrom(
                HITS, item -> most[0] = Math.max(most[0], samples.isSeed(item) ? 0 : samples.hits(item)));
        return most[0] * samples.gainPerHit();
    }

    /** The arcs that measuring its picks would take in one instance. With keys, later seeds improve the same elements again, and by a heap. */
    double instanceCost() {
        double share = influence() / objective.totalTopWorth();
        double passes = objective.oracle().isFlat() ? Math.min(1, share) : 4 * Math.min(1, 4 * share);
        return passes * objective.nodeCount() * objective.arcsPerVisit() + objective.sketchCost();
    }

    /** The arcs that a fresh loop would take for the same picks. */
    double costOf(Demand demand) {
        double threshold = nextGain / demand.hitsFor(nextGain, meanGain());
        return firstPickCost * demand.hitsOfMean() / HITS
                + (samples.cost() - firstPickCost) * samples.gainPerHit() / threshold;
    }
}
