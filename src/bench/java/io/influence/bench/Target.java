package io.influence.bench;

import java.util.function.DoubleFunction;

/** A goal, the figure reached, and the verdict. A figure of NaN means that the yardstick was not measured. */
record Target(String goal, String reached, Verdict verdict) {
    /** From best to worst. */
    enum Verdict {
        MET("met"),
        NOT_MEASURED("not measured"),
        MISSED("**missed**");

        final String text;

        Verdict(String text) {
            this.text = text;
        }
    }

    static Target atLeast(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " ≥ " + format.apply(bound), figure, figure >= bound, format);
    }

    static Target above(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " > " + format.apply(bound), figure, figure > bound, format);
    }

    static Target atMost(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " ≤ " + format.apply(bound), figure, figure <= bound, format);
    }

    static Target finishes(String goal, Measurement<?> measurement) {
        return new Target(goal, measurement.time(), measurement.succeeded() ? Verdict.MET : Verdict.MISSED);
    }

    private static Target of(String goal, double figure, boolean met, DoubleFunction<String> format) {
        Verdict verdict = met ? Verdict.MET : Verdict.MISSED;
        return new Target(goal, format.apply(figure), Double.isNaN(figure) ? Verdict.NOT_MEASURED : verdict);
    }

    /** Met only if both are. */
    Target and(Target other) {
        Verdict worse = verdict.compareTo(other.verdict) > 0 ? verdict : other.verdict;
        String both = reached.isEmpty() || other.reached.isEmpty() ? "" : ", ";
        return new Target(goal + ", " + other.goal, reached + both + other.reached, worse);
    }

    Target remarking(String remark) {
        return new Target(goal, (reached + " (" + remark + ")").strip(), verdict);
    }
}
