package io.influence.bench.contestants;

import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Settings;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of the plugin, and how often.
 *
 * @param seeds for evaluate and explain
 * @param draws how many runs, each with its own random seed; {@link #UNTIL_TIMED} leaves that to the stopwatch
 * @param limit how long one run may take; null for the contestant's usual limit
 */
public record PluginCall(
        Kind kind,
        Dataset dataset,
        Settings settings,
        List<Integer> seeds,
        int draws,
        int heapGigabytes,
        @Nullable Duration limit)
        implements Serializable {
    static final int UNTIL_TIMED = 0;

    /** Enough for every release under every utility at a million nodes. */
    public static final int ROOMY_GIGABYTES = 4;

    /** The procedures, and the engine alone. The first three answer with seeds, and the others with a row of figures. */
    public enum Kind {
        SKIM,
        GREEDY,
        ENGINE,
        STATS,
        EVALUATE,
        EXPLAIN;

        public PluginCall on(Dataset dataset, Settings settings) {
            return new PluginCall(this, dataset, settings, List.of(), UNTIL_TIMED, ROOMY_GIGABYTES, null);
        }
    }

    public PluginCall ofSeeds(List<Integer> given) {
        return new PluginCall(kind, dataset, settings, given, draws, heapGigabytes, limit);
    }

    public PluginCall drawn(int times) {
        return new PluginCall(kind, dataset, settings, seeds, times, heapGigabytes, limit);
    }

    public PluginCall inHeap(int gigabytes) {
        return new PluginCall(kind, dataset, settings, seeds, draws, gigabytes, limit);
    }

    public PluginCall within(Duration time) {
        return new PluginCall(kind, dataset, settings, seeds, draws, heapGigabytes, time);
    }
}
