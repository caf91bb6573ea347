package io.influence.bench.reporting;

import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import java.util.function.DoubleFunction;

/** A goal, the figure reached, and the verdict. A figure of NaN means that there was nothing to compare with. */
public record TargetCheck(String goal, String reached, Verdict verdict) {
    /** From best to worst. */
    public enum Verdict {
        MET("met"),
        NOT_MEASURED("not measured"),
        MISSED("**missed**");

        final String text;

        Verdict(String text) {
            this.text = text;
        }
    }

    public static TargetCheck atLeast(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " ≥ " + format.apply(bound), figure, figure >= bound, format);
    }

    public static TargetCheck above(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " > " + format.apply(bound), figure, figure > bound, format);
    }

    public static TargetCheck atMost(String what, double figure, double bound, DoubleFunction<String> format) {
        return of(what + " ≤ " + format.apply(bound), figure, figure <= bound, format);
    }

    /** For a share that is an estimate. It may fall short of the bound by so many of its standard errors. */
    public static TargetCheck atLeastWithin(
            String what, double share, double standardError, int errorsAllowed, double bound) {
        String goal = what + " ≥ " + Format.percent(bound)
                + (errorsAllowed == 0 ? "" : " within " + errorsAllowed + " standard errors");
        double slack = Double.isNaN(standardError) ? 0 : errorsAllowed * standardError;
        return of(
                goal,
                share,
                share + slack >= bound,
                figure -> Format.percent(figure)
                        + (Double.isNaN(standardError) ? "" : " ± " + Format.percent(standardError)));
    }

    public static TargetCheck timeOver(String what, Measurement<?> ours, Measurement<?> reference, double bound) {
        return atMost("time over " + what, ours.seconds() / reference.referenceSeconds(), bound, Format::times);
    }

    public static TargetCheck finishes(String goal, Measurement<?> measurement) {
        return new TargetCheck(goal, measurement.time(), measurement.succeeded() ? Verdict.MET : Verdict.MISSED);
    }

    private static TargetCheck of(String goal, double figure, boolean met, DoubleFunction<String> format) {
        Verdict verdict = met ? Verdict.MET : Verdict.MISSED;
        return new TargetCheck(goal, format.apply(figure), Double.isNaN(figure) ? Verdict.NOT_MEASURED : verdict);
    }

    /** Met only if both are. */
    public TargetCheck and(TargetCheck other) {
        Verdict worse = verdict.compareTo(other.verdict) > 0 ? verdict : other.verdict;
        String both = reached.isEmpty() || other.reached.isEmpty() ? "" : ", ";
        return new TargetCheck(goal + ", " + other.goal, reached + both + other.reached, worse);
    }

    public TargetCheck remarking(String remark) {
        return new TargetCheck(goal, (reached + " (" + remark + ")").strip(), verdict);
    }
}
