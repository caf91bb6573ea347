package io.influence.block.problem;

import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Tells what plans leave. A <em>plan</em> is a list of distinct {@link Items}. */
public interface Judge {
    /** The harm of an item that the spread does not get to. Any number of those can be given back together. */
    double UNTOUCHED = -1;

    /**
     * The influence that remains, and its standard error, at index i once the first i items of a plan are gone.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record PlanProfile(double[] influence, double[] errors) {
        /** A plan aims this many standard errors below its target, so that figures from other cascades usually meet it too. */
        private static final double SPARE_ERRORS = 3;

        /** The margin is at most this share of the influence, however large the error is. */
        private static final double LARGEST_MARGIN = 0.25;

        /** Each influence with a margin for its error. */
        public PlanProfile withMargin() {
            double[] raised = new double[influence.length];
            Arrays.setAll(
                    raised, at -> influence[at] + Math.min(SPARE_ERRORS * errors[at], LARGEST_MARGIN * influence[at]));
            return new PlanProfile(raised, errors);
        }

        public double remaining() {
            return influence[influence.length - 1];
        }

        /** The length of the shortest prefix that meets the goal's target, or else of the whole plan. */
        public int shortestMeeting(Goal goal) {
            return Bisection.first(0, influence.length - 1, length -> goal.isMetBy(influence[length]));
        }
    }

    /** What each prefix of the plan leaves. Under a target, a judge that simulates adds a margin for its own error. */
    PlanProfile profile(IntList plan);

    /**
     * What a plan leaves, and for each of its items its <em>harm</em>: how much more is reached if it alone is given back.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Harms(double remaining, double[] each) {}

    Harms harms(IntList plan);

    /** As the end of its profile, but sooner. */
    double remaining(IntList plan);

    /**
     * The shortest start of this order that meets the goal's target, or else all of it. A profile may be measured on other cascades than
     * {@link #remaining}, by which plans are compared. So the start grows until both agree, by steps that begin at a fiftieth and double.
     */
    default IntList enoughOf(IntList order, Goal goal) {
        int length = profile(order).shortestMeeting(goal);
        int step = 1 + length / 50;
        while (length < order.size() && !goal.isMetBy(remaining(order.subList(0, length)))) {
            length = Math.min(order.size(), length + step);
            step *= 2;
        }
        return new IntArrayList(order.subList(0, length));
    }

    /** The nodes and arcs read so far. It does not depend on concurrency, and so may decide when a search ends. */
    long work();
}
