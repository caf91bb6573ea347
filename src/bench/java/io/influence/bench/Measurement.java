package io.influence.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Repeated runs of one thing, or no runs and the reason why. */
record Measurement<T>(List<Run<T>> runs, String failure) {
    static <T> Measurement<T> of(List<Run<T>> runs) {
        return new Measurement<>(List.copyOf(runs), "");
    }

    static <T> Measurement<T> failed(String reason) {
        return new Measurement<>(List.of(), reason);
    }

    boolean succeeded() {
        return !runs.isEmpty();
    }

    /** The median. What gave no answer is infinitely slow, so it misses every target. */
    double seconds() {
        return succeeded()
                ? new Median().evaluate(runs.stream().mapToDouble(Run::seconds).toArray())
                : Double.POSITIVE_INFINITY;
    }

    /** The median as a yardstick. What gave no answer is none, so no target is met against it. */
    double referenceSeconds() {
        return succeeded() ? seconds() : Double.NaN;
    }

    double peakBytes() {
        return most(Run::peakBytes);
    }

    double chargedBytes() {
        return most(Run::chargedBytes);
    }

    /** NaN if unknown. */
    private double most(ToDoubleFunction<Run<T>> memory) {
        return runs.stream()
                .mapToDouble(memory)
                .filter(bytes -> bytes > 0)
                .max()
                .orElse(Double.NaN);
    }

    List<T> results() {
        return runs.stream().map(Run::result).toList();
    }

    /** A table cell: the time, or why there is none. */
    String time() {
        return succeeded() ? Format.seconds(seconds()) : failure;
    }

    String runCount() {
        return succeeded() ? String.valueOf(runs.size()) : "";
    }
}
