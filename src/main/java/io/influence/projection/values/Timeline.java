package io.influence.projection.values;

import io.influence.graph.Column;
import io.influence.graph.GraphBuilder;
import io.influence.graph.column.Timing;
import io.influence.projection.TimeProperty;
import io.influence.projection.time.Clock;
import io.influence.projection.time.Delays;
import io.influence.projection.time.Ticks;
import io.influence.projection.time.TimeRules;
import io.influence.projection.time.Times;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * Turns the times of a graph's arcs into places in their order, which is all that the algorithms need, and the delays into
 * the places that they lead to. To look back in time, places are counted from the end, and an arc's two times change roles.
 */
public final class Timeline {
    private final TimeProperty property;
    private final TimeRules rules;
    private final GraphBuilder builder;
    private final Times times;
    private final @Nullable Ticks ticks;

    /** Where some arc never ends, this place stands for "never". It is later than any path can arrive. */
    private final long last;

    private final Clock clock;
    private final Timing timing;

    /**
     * Sorts the times that the builder's arcs hold in two parts each, and replaces them by the columns that a graph keeps. What
     * {@link #clock} needs is charged to the owner.
     */
    Timeline(TimeProperty property, TimeReader reader, GraphBuilder builder, long arcs, Job owner) {
        this.property = property;
        this.rules = property.rules();
        this.builder = builder;
        double[] start = new double[2];
        if (rules.start() != null) {
            reader.kind().split(rules.start(), start, 0);
        }
        Times all = new Times(
                reader.kind(), editor -> forEachTime(start, editor), Limits.arcs(arcs * timesPerArc(rules) + 1), owner);
        this.times = all;

        Value delay = property.minDelay();
        long laterDelays = reader.anyEndless() ? arcs + 1 : 0;
        Ticks sums = delay != null && needsTicks(property) && all.count() > 0
                ? new Ticks(all, reader.kind(), delay, laterDelays, owner)
                : null;
        this.ticks = sums;
        long lastTime = sums == null ? all.count() - 1L : sums.of(all.count() - 1);
        this.last = lastTime + (sums == null ? Math.min(1, laterDelays) : laterDelays * sums.step());

        OptionalLong startPlace = rules.start() == null
                ? OptionalLong.empty()
                : OptionalLong.of(inOrderOfSpread((long) placeOf(start[0], start[1])));
        Clock.Places places = rules.backward()
                ? new Clock.Places(last - lastTime, last, startPlace, rules.backward())
                : new Clock.Places(0, sums == null ? lastTime : last, startPlace, rules.backward());
        this.clock = reader.clock(sums == null ? place -> all.measure((int) place) : sums::measure, places);
        try (Job scratch = owner.scope()) {
            this.timing = new Timing(rules.backward(), step(), fillColumns(startPlace, scratch));
        }
    }

    private static int timesPerArc(TimeRules rules) {
        return rules.second() == null ? 1 : 2;
    }

    private static boolean needsTicks(TimeProperty property) {
        return property.rules().span() == TimeRules.Span.OPEN
                && property.minDelay() != null
                && Delays.length(property.minDelay()).signum() > 0;
    }

    /** The most that it holds for each arc, which is when no two times are equal. */
    public static long bytesPerArc(TimeProperty property) {
        int tables = property.rules().maxDelay() == null && !property.rules().backward() ? 1 : 4;
        return timesPerArc(property.rules())
                * (Times.BYTES_PER_TIME
                        + (needsTicks(property) ? Ticks.BYTES_PER_TIME : (long) tables * Integer.BYTES));
    }

    public Clock clock() {
        return clock;
    }

    public Timing timing() {
        return timing;
    }

    private long step() {
        return ticks == null ? 0 : ticks.step();
    }

    private void forEachTime(double[] start, GraphBuilder.ChunkEditor editor) {
        builder.forEachChunk(Column.TIME_COARSE, Column.TIME_FINE, editor);
        if (rules.second() != null) {
            builder.forEachChunk(Column.SECOND_TIME_COARSE, Column.SECOND_TIME_FINE, editor);
        }
        if (rules.start() != null) {
            editor.edit(new double[] {start[0]}, new double[] {start[1]}, 1);
        }
    }

    private double placeOf(double coarse, double fine) {
        if (coarse == Double.POSITIVE_INFINITY) {
            return (double) last;
        }
        int place = times.firstFrom(coarse, fine);
        return (double) (ticks == null ? place : ticks.of(place));
    }

    private long inOrderOfSpread(long place) {
        return rules.backward() ? last - place : place;
    }

    /** Returns the places between which the seeds pass influence on. */
    private Timing.Start fillColumns(OptionalLong start, Job scratch) {
        builder.merge(Column.TIME_COARSE, Column.TIME_FINE, Column.DEPARTURE, this::placeOf);
        if (rules.second() != null) {
            builder.merge(
                    Column.SECOND_TIME_COARSE,
                    Column.SECOND_TIME_FINE,
                    rules.span().column(),
                    this::placeOf);
        }
        if (rules.backward()) {
            builder.forEachChunk(Column.DEPARTURE, rules.span().column(), (starts, ends, size) -> {
                for (int arc = 0; arc < size; arc++) {
                    double departure = starts[arc];
                    starts[arc] = last - ends[arc];
                    ends[arc] = last - departure;
                }
            });
        }

        long first = start.orElse(0);
        long lastOfSeeds = Timing.Start.NEVER;
        if (rules.span() == TimeRules.Span.OPEN) {
            long wait = property.minDelay() == null ? 1 : step();
            builder.replaceAll(Column.DEPARTURE, opening -> Math.max(opening, (double) first));
            builder.derive(Column.DEPARTURE, Column.READY, opening -> opening + wait);
        } else {
            fill(Column.READY, "minDelay", place -> times.firstAfter(place, property.minDelay()), scratch);
        }
        Value maxDelay = rules.maxDelay();
        if (maxDelay != null) {
            int[] expiries = fill(Column.EXPIRY, "maxDelay", place -> times.lastWithin(place, maxDelay), scratch);
            lastOfSeeds = start.isPresent() ? expiries[(int) first] : lastOfSeeds;
        }
        return new Timing.Start(first, lastOfSeeds, rules.immunity());
    }

    /**
     * Returns the column's value for each place of arrival.
     *
     * @param limit the first or last place at which influence may go on, by the place at which it arrived
     */
    private int[] fill(Column column, String key, IntUnaryOperator limit, Job scratch) {
        int[] limits = scratch.ints(times.count());
        for (int place = 0; place < limits.length; place++) {
            scratch.checkAt(place);
            limits[place] = limit.applyAsInt(place);
            if (place > 0 && limits[place] < limits[place - 1] && (rules.backward() || rules.maxDelay() != null)) {
                throw new InfluenceException(
                        "`" + key + "` counts months. At the end of a month it then ends sooner for some later"
                                + " times than for earlier ones, which `maxDelay` and `timeDirection: 'backward'` cannot follow. Give it in"
                                + " days, such as duration('P30D').");
            }
        }
        int[] table = rules.backward() ? seenBackward(limits, column == Column.READY, scratch) : limits;
        builder.derive(rules.span().column(), column, arrival -> table[(int) arrival]);
        return table;
    }

    /**
     * For each departure, the last arrival that is ready by then, or the first that has not expired. Subtracting the delay would not
     * do: a month after 31 January is 28 February, but a month before that is 28 January.
     */
    private static int[] seenBackward(int[] limits, boolean ready, Job scratch) {
        int[] mirrored = scratch.ints(limits.length);
        int last = limits.length - 1;
        int arrival = 0;
        for (int departure = 0; departure <= last; departure++) {
            while (arrival <= last && limits[arrival] < departure + (ready ? 1 : 0)) {
                arrival++;
            }
            mirrored[last - departure] = last - arrival + (ready ? 1 : 0);
        }
        return mirrored;
    }
}
