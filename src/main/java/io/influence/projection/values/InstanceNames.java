package io.influence.projection.values;

import io.influence.projection.InstanceProperty;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Numbers the values of an {@link InstanceProperty} as threads meet them. Values that Cypher calls equal are one. */
public final class InstanceNames {
    public static final int ENTRY_BYTES = 96;

    private final Map<Value, Integer> numbers = new ConcurrentHashMap<>();
    private final AtomicInteger count = new AtomicInteger();
    private final Job run;
    private @Nullable Value firstList;

    InstanceNames(Job run) {
        this.run = run;
    }

    int numberOf(Value value) {
        Integer known = numbers.get(value);
        return known != null ? known : numbers.computeIfAbsent(value, this::nextNumber);
    }

    private int nextNumber(Value value) {
        run.reserve(ENTRY_BYTES + value.estimatedHeapUsage());
        String what = "values of `instanceProperty`";
        return Limits.require(count.incrementAndGet(), Limits.INSTANCES, what, "Use a coarser property.") - 1;
    }

    /** Lets go of the values. What was learnt of them stays. */
    void clear() {
        firstList = firstList();
        numbers.clear();
    }

    @Nullable
    Value firstList() {
        return InstanceProperty.firstList(numbers.keySet()).orElse(firstList);
    }

    public int count() {
        return count.get();
    }

    /**
     * For each number given out, its value's place in Cypher's sort order. The numbers depend on which thread came
     * first and the places do not, so the graph keeps the places.
     */
    int[] places() {
        Value[] values = numbers.keySet().toArray(Value[]::new);
        Arrays.sort(values, (left, right) -> {
            run.check();
            return Values.COMPARATOR.compare(left, right);
        });
        int[] places = new int[values.length];
        for (int place = 0; place < values.length; place++) {
            places[numberOf(values[place])] = place;
        }
        return places;
    }
}
