package io.influence.greedy.pick;

import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A selection under way, which hands out seeds one at a time. Gains are totals over all the objective's instances. */
public interface Picker extends AutoCloseable {
    /** What a list of picks holds for each. */
    int BYTES_PER_PICK = 6 * Long.BYTES;

    /** The next seed, or null when there is none. */
    @Nullable
    Pick next();

    /** The gain of the seeds that it started from. Samples may still correct it until the first pick is out. */
    double baseGain();

    /** Of its work so far, in arcs. */
    double cost();

    /** Releases its memory. */
    @Override
    default void close() {}

    /** Hands out picks that are already made. */
    static Picker of(List<Pick> picks, double baseGain, double cost) {
        record Made(Iterator<Pick> rest, double baseGain, double cost) implements Picker {
            @Override
            public @Nullable Pick next() {
                return rest.hasNext() ? rest.next() : null;
            }
        }
        return new Made(picks.iterator(), baseGain, cost);
    }

    /** All the picks that are left. */
    default List<Pick> drain(Job run) {
        List<Pick> picks = new ArrayList<>();
        for (Pick pick = next(); pick != null; pick = next()) {
            run.reserve(BYTES_PER_PICK);
            picks.add(pick);
        }
        return picks;
    }
}
