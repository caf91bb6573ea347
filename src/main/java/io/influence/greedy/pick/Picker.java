package io.influence.greedy.pick;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Seeds, one at a time. */
public interface Picker {
    /** Gains are totals over all instances. */
    record Pick(int node, double gain, double estimatedGain) {}

    /** The next seed, or null when there is none. */
    @Nullable
    Pick next();

    /** Hands out picks that are already made. */
    static Picker of(List<Pick> picks) {
        Iterator<Pick> rest = picks.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    /** All the picks that are left. */
    default List<Pick> drain(Job run) {
        List<Pick> picks = new ArrayList<>();
        for (Pick pick = next(); pick != null; pick = next()) {
            run.reserve(6 * Long.BYTES);
            picks.add(pick);
        }
        return picks;
    }

    static IntList nodes(List<Pick> picks) {
        return IntArrayList.toList(picks.stream().mapToInt(Pick::node));
    }

    static double gain(List<Pick> picks) {
        return picks.stream().mapToDouble(Pick::gain).sum();
    }
}
