package io.influence.greedy.sample;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.runtime.Job;

/**
 * One worker's part of {@link WeightedSamples}. What an element adds to the estimates follows from its seeds, its random rank and τ.
 * When one of those changes, a reverse search lists the element's items again, best first, and corrects the estimate of each.
 */
final class ElementSampler {

    /** One element, its random rank, and the seeds of its instance. */
    record Element(int instance, int node, double randomRank, BestKeys seeds) {}

    private final Oracle oracle;
    private final Estimates estimates;
    private final Estimates.Part own;
    private final ReverseAccess items;
    private final ElementGains before;
    private final ElementGains after;

    ElementSampler(Objective objective, Estimates estimates, int worker, Job run) {
        this.oracle = objective.oracle();
        this.estimates = estimates;
        this.own = estimates.of(worker);
        this.items = oracle.newReverseAccess(run);
        this.before = new ElementGains(objective);
        this.after = new ElementGains(objective);
    }

    /** The paper's MoveUp, for a τ that has fallen. Returns the highest τ at which the element would change an estimate again. */
    double moveUp(Element element, double earlier, double threshold) {
        double most = mostGain(element);
        if (most < element.randomRank() * threshold) {
            return most / element.randomRank();
        }
        double nextChange = 0;
        for (start(element); items.next(); ) {
            double gain = before.gain(items.key());
            if (gain < element.randomRank() * threshold) {
                return Math.max(nextChange, gain / element.randomRank());
            }
            count(gain, element, earlier, -1);
            count(gain, element, threshold, 1);
            nextChange = Math.max(nextChange, gain < threshold ? gain : 0);
        }
        return nextChange;
    }

    /** The paper's MoveDown, just before a seed with this key joins the element. */
    void moveDown(Element element, long seedKey, double threshold) {
        double leastSampled = element.randomRank() * threshold;
        if (mostGain(element) < leastSampled) {
            return;
        }
        after.at(element.instance(), element.node(), element.seeds()).assume(seedKey);
        for (start(element); items.next() && before.gain(items.key()) >= leastSampled; ) {
            count(before.gain(items.key()), element, threshold, -1);
            count(after.gain(items.key()), element, threshold, 1);
        }
    }

    /** Points {@link #before} at the element, and returns the most that any item could gain there. */
    private double mostGain(Element element) {
        return before.at(element.instance(), element.node(), element.seeds())
                .gainOfUtility(oracle.topUtility(element.node()));
    }

    private void start(Element element) {
        items.start(element.instance(), element.node(), element.seeds().keyToBeat(element.node()));
    }

    /** Adds to the present item's estimate what this gain counts for at this τ, or with sign -1 takes that out. */
    private void count(double gain, Element element, double threshold, int sign) {
        if (gain >= threshold) {
            own.units[items.node()] += sign * estimates.unitsOf(gain);
            own.entries += sign;
        } else if (gain >= element.randomRank() * threshold) {
            own.smallGains[items.node()] += sign;
            own.entries += sign;
        }
    }
}
