package io.influence.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One scratch object for each worker, made on first use. */
public final class PerWorker<T> {
    private final IntFunction<T> factory;
    private final List<@Nullable T> slots;

    public PerWorker(Job run, Supplier<T> factory) {
        this(run, worker -> factory.get());
    }

    public PerWorker(Job run, IntFunction<T> factory) {
        this.factory = factory;
        this.slots = new ArrayList<>(Collections.nCopies(run.workers(), null));
    }

    public T get(int worker) {
        T value = slots.get(worker);
        if (value == null) {
            value = factory.apply(worker);
            slots.set(worker, value);
        }
        return value;
    }

    /** Adds a number up over the objects made so far, without making any garbage. Call it between parallel rounds only. */
    public long sum(ToLongFunction<T> number) {
        long sum = 0;
        for (int worker = 0; worker < slots.size(); worker++) {
            T value = slots.get(worker);
            sum += value == null ? 0 : number.applyAsLong(value);
        }
        return sum;
    }

    /** The objects made so far. Call it between parallel rounds only. */
    public List<T> made() {
        List<T> made = new ArrayList<>(slots.size());
        for (T value : slots) {
            if (value != null) {
                made.add(value);
            }
        }
        return Collections.unmodifiableList(made);
    }
}
