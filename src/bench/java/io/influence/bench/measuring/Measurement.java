package io.influence.bench.measuring;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Repeated runs of one thing, or no runs and the reason why. */
public record Measurement<T>(List<Timed<T>> runs, String failure) implements Serializable {
    public static <T> Measurement<T> of(List<Timed<T>> runs) {
        return new Measurement<>(List.copyOf(runs), "");
    }

    public static <T> Measurement<T> failed(String reason) {
        return new Measurement<>(List.of(), reason);
    }

    public boolean succeeded() {
        return !runs.isEmpty();
    }

    /** The median time. It is infinite if there was no answer, so that a failure of ours misses every target. */
    public double seconds() {
        return succeeded()
                ? new Median()
                        .evaluate(runs.stream().mapToDouble(Timed::seconds).toArray())
                : Double.POSITIVE_INFINITY;
    }

    /** The median time, to compare ours with. It is NaN if there was no answer, so that a peer's failure is no win. */
    public double referenceSeconds() {
        return succeeded() ? seconds() : Double.NaN;
    }

    public double peakBytes() {
        return most(Timed::peakBytes);
    }

    public double chargedBytes() {
        return most(Timed::chargedBytes);
    }

    /** NaN if unknown. */
    private double most(ToDoubleFunction<Timed<T>> memory) {
        return runs.stream()
                .mapToDouble(memory)
                .filter(bytes -> bytes > 0)
                .max()
                .orElse(Double.NaN);
    }

    public List<T> results() {
        return runs.stream().map(Timed::result).toList();
    }

    /** One figure from each run's result, so none if there was no answer. */
    public DoubleStream figures(ToDoubleFunction<T> figure) {
        return results().stream().mapToDouble(figure);
    }

    public <R> Measurement<R> map(Function<T, R> mapping) {
        return new Measurement<>(runs.stream().map(run -> run.map(mapping)).toList(), failure);
    }

    /** A table cell: the time, or why there is none. */
    public String time() {
        return succeeded() ? Format.seconds(seconds()) : failure;
    }

    public String runCount() {
        return succeeded() ? String.valueOf(runs.size()) : "";
    }
}
