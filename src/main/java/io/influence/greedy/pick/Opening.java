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
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cheaper bounds for the first seeds of a large graph in which one node reaches a good part of all others. Until every element has
 * as many seeds as count, each sample there would be a search over the whole graph.
 *
 * <p>So it proposes a hub, and samples only each candidate's <em>excess</em>: how far its utilities are above the hub's, summed over
 * the elements. No candidate gains more than the hub does plus its excess. The usual {@link Rule} then decides on those bounds. If
 * they leave many rivals, the proposal is dropped.
 */
final class Opening {

    /** The samples of the excess. Under max, they are also those of the gains once the hub is a seed. */
    record Trial(int hub, double gain, Samples samples, Job scope) {}

    private final Objective objective;
    private final Ledger ledger;
    private final Rule rule;
    private final int sketchSize;
    private final Job run;
    private @Nullable Trial kept;

    Opening(Objective objective, Ledger ledger, Rule rule, int sketchSize, Job run) {
        this.objective = objective;
        this.ledger = ledger;
        this.rule = rule;
        this.sketchSize = sketchSize;
        this.run = run;
    }

    /** Under reachability, the core of the coverage spares those searches. */
    static boolean suits(Objective objective, Job run) {
        return !objective.oracle().isFlat() && objective.nodeCount() >= run.threshold(Threshold.OPENING_NODES);
    }

    /** The next seed, measured; or {@link Ledger#NOBODY} if these bounds cannot tell. */
    int choose(Samples usual, Measurements measured, double influence, int seeds) {
        Job scope = run.scope();
        Trial trial = propose(measured, seeds == 0, scope);
        int winner = Ledger.NOBODY;
        if (trial != null) {
            if (seeds > 0) {
                measured.measure(IntList.of(trial.hub()));
            } else {
                measured.record(trial.hub(), trial.gain(), (double)
                        trial.samples().coverage().cost());
            }
            winner = settle(trial, usual, measured, influence, seeds);
        }

        if (trial != null && winner == trial.hub() && objective.aggregation().depth() == 1) {
            kept = trial;
        } else {
            scope.close();
        }
        return winner;
    }

    /** The trial in which this item is a seed already, if selection can go on from there. */
    @Nullable
    Trial takeTrialOf(int item) {
        Trial trial = kept;
        kept = null;
        return trial != null && trial.hub() == item ? trial : null;
    }

    private @Nullable Trial propose(Measurements measured, boolean first, Job scope) {
        Adjacency out = objective.instances().graph().out();
        IntList best = IntList.of(Hubs.from(
                measured.coverage().sharedItems() / 2 + 1, objective.instances().graph(), ledger::allows));
        IntList hubs = IntArrayList.toList(best.intStream()
                .filter(node -> out.degree(node)
                        > Tuned.HUB_DEGREES * (double) out.neighbors().length / objective.nodeCount()));
        if (best.isEmpty() || (hubs.isEmpty() && !first)) {
            return null;
        }
        int hub = best.getInt(0);
        double enough = objective.totalTopWorth()
                * objective.instances().count()
                / (hubs.isEmpty() ? Tuned.OPENING_DIVISOR_WITHOUT_HUB : Tuned.OPENING_DIVISOR);
        if (hubs.size() > 1) {
            measured.measure(hubs);
            hub = hubs.intStream()
                    .reduce((one, other) -> measured.lastGain(other) > measured.lastGain(one) ? other : one)
                    .orElseThrow();
        }
        if (measured.lastGain(hub) <= enough) {
            return null;
        }
        WeightedSamples excess = new WeightedSamples(objective.underMax(), sketchSize, scope);
        return excess.coverage().probe(hub) > enough
                ? new Trial(hub, excess.coverage().add(hub), excess, scope)
                : null;
    }

    private int settle(Trial trial, Samples usual, Measurements measured, double influence, int seeds) {
        double gain = measured.lastGain(trial.hub());
        double large = gain / Math.sqrt(sketchSize);
        Samples excess = trial.samples();
        IntToDoubleFunction known =
                item -> usual.hasBegun() ? usual.upperBound(item, rule.zScore()) : Double.POSITIVE_INFINITY;
        IntPredicate isRival =
                item -> ledger.allows(item) && !measured.isExact(item) && known.applyAsDouble(item) > gain + large;
        while (gain > 0 && !shows(excess, large)) {
            excess.deepen(2);
            // A large excess may be all that a candidate has, in another part of the graph. A few usual samples tell.
            while (countFrom(excess, large, isRival) > Tuned.OPENING_RIVALS) {
                if (shows(usual, gain)) {
                    return Ledger.NOBODY;
                }
                usual.deepen(2);
            }
        }
        try (Job scratch = run.scope()) {
            Rivals.Field field = new Rivals.Field(ledger, null, Prices.EQUAL, gain, known);
            MeasuredContest contest = new MeasuredContest(
                            measured, excess, field, rule.forBounds(2 / Math.sqrt(sketchSize)), scratch)
                    .begin(0);
            contest.offer(trial.hub());
            return gain > 0 ? contest.settle(influence, seeds, run) : Ledger.NOBODY;
        }
    }

    /** Whether a gain of this size has a few samples. */
    private static boolean shows(Samples samples, double gain) {
        return samples.hasBegun() && (samples.isComplete() || Tuned.FEW_SAMPLES * samples.threshold() <= gain);
    }

    private static int countFrom(Samples samples, double gain, IntPredicate counts) {
        int[] count = {0};
        samples.forEachItemFrom(
                Math.max(gain, Tuned.FEW_SAMPLES * samples.threshold()), item -> count[0] += counts.test(item) ? 1 : 0);
        return count[0];
    }
}
