package io.influence.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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

    /** The objects made so far. Call it between parallel rounds only. */
    public List<T> made() {
        return slots.stream().filter(Objects::nonNull).toList();
    }
}
