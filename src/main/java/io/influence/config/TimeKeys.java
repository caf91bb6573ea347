package io.influence.config;

import io.influence.model.Model;
import io.influence.projection.TimeProperty;
import io.influence.projection.time.Delays;
import io.influence.projection.time.TimeKind;
import io.influence.projection.time.TimeRules;
import io.influence.runtime.InfluenceException;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** The keys that say when relationships happen, and how influence moves through time. */
final class TimeKeys {
    private enum TimeDirection {
        FORWARD,
        BACKWARD
    }

    private TimeKeys() {}

    static @Nullable TimeProperty read(ConfigReader config) {
        String name = config.name(Key.TIME_PROPERTY);
        if (name == null) {
            config.refuse(
                    "needs " + Key.TIME_PROPERTY,
                    Key.MIN_DELAY,
                    Key.MAX_DELAY,
                    Key.END_PROPERTY,
                    Key.ARRIVAL_PROPERTY,
                    Key.TIME_DIRECTION,
                    Key.START_TIME,
                    Key.IMMUNITY);
            return null;
        }

        Value least = delay(config, Key.MIN_DELAY);
        Value most = delay(config, Key.MAX_DELAY);
        String end = config.name(Key.END_PROPERTY);
        String arrival = config.name(Key.ARRIVAL_PROPERTY);
        if (end != null) {
            config.refuse("conflicts with " + Key.END_PROPERTY, Key.ARRIVAL_PROPERTY, Key.MAX_DELAY);
            if (Delays.hasMonths(least)) {
                throw config.invalid(
                        Key.MIN_DELAY,
                        "of a fixed length under " + Key.END_PROPERTY
                                + ": give days in place of months, such as duration('P30D')");
            }
        }
        if (most != null) {
            requireAWindow(config, least, most);
        }

        TimeRules.Span span =
                end != null ? TimeRules.Span.OPEN : arrival != null ? TimeRules.Span.TRIP : TimeRules.Span.INSTANT;
        boolean backward = config.choice(Key.TIME_DIRECTION, TimeDirection.FORWARD) == TimeDirection.BACKWARD;
        Value start = start(config);
        return new TimeProperty(
                Key.TIME_PROPERTY.text(),
                name,
                least,
                new TimeRules(span, end == null ? arrival : end, most, backward, start, immunity(config, backward)));
    }

    private static @Nullable Value start(ConfigReader config) {
        Object start = config.raw(Key.START_TIME);
        if (start != null && !isTime(start)) {
            throw config.invalid(
                    Key.START_TIME,
                    "a time of the kind that " + Key.TIME_PROPERTY + " holds, such as 5 or date('2026-03-01')");
        }
        return start == null ? null : Values.of(config.use(Key.START_TIME, start));
    }

    static boolean isTime(@Nullable Object given) {
        Value value = Values.unsafeOf(given, true);
        return value != null && TimeKind.of(value) != null;
    }

    private static boolean immunity(ConfigReader config, boolean backward) {
        boolean seedsRecover = config.has(Key.MAX_DELAY) && config.has(Key.START_TIME);
        boolean immunity = (seedsRecover || config.has(Key.IMMUNITY)) && config.flag(Key.IMMUNITY, false);
        if (immunity && config.has(Key.END_PROPERTY)) {
            throw new InfluenceException(Key.IMMUNITY + " needs " + Key.MAX_DELAY + ", which conflicts with "
                    + Key.END_PROPERTY + ". Give each day of a stay its own row in a " + Key.RELATIONSHIP_QUERY + ".");
        }
        if (immunity && !seedsRecover) {
            throw new InfluenceException(
                    Key.IMMUNITY + " needs " + Key.MAX_DELAY + ", for how long a node passes it on," + " and "
                            + Key.START_TIME + ", for when the seeds begin. Give both.");
        }
        if (immunity && backward) {
            throw new InfluenceException(Key.IMMUNITY + " looks forward only, so it cannot take `timeDirection:"
                    + " 'backward'`. Look back without it, then try each suspect with influence.evaluate.");
        }
        return immunity;
    }

    /** Under immunity one more seed can make an outbreak smaller, so no seed has a share or a gain of its own. */
    static void requireOneOutbreak(ConfigReader config, Model model, Mode mode) {
        if (!Boolean.TRUE.equals(config.raw(Key.IMMUNITY))) {
            return;
        }
        if (!mode.blocks() && !EnumSet.of(Mode.EVALUATE, Mode.TRACE, Mode.CURVE).contains(mode)) {
            throw new InfluenceException(
                    mode.procedure() + " cannot take " + Key.IMMUNITY + ", under which an earlier"
                            + " infection can make an outbreak smaller. Choose without it, and then score with influence.evaluate.");
        }
        if (model.aggregation().depth() > 1) {
            throw new InfluenceException("Under " + Key.IMMUNITY + " a node is reached only once, so there is no second"
                    + " seed for " + Key.AGGREGATION + " to count. Remove that and any " + Key.TOP_L + ".");
        }
    }

    private static @Nullable Value delay(ConfigReader config, Key key) {
        Object delay = config.raw(key);
        if (delay != null && !TimeProperty.isDelay(delay)) {
            throw config.invalid(key, "a finite number or a duration, such as duration('P2D'), and not negative");
        }
        return delay == null ? null : Values.of(config.use(key, delay));
    }

    /** A number beside a duration is left to the graph, which shows which of the two is wrong. */
    private static void requireAWindow(ConfigReader config, @Nullable Value least, Value most) {
        if (least == null && Delays.length(most).signum() == 0) {
            throw config.invalid(
                    Key.MAX_DELAY,
                    "above 0, or nothing is passed on. To chain only equal times, give `minDelay: 0` too");
        }
        boolean comparable = least instanceof NumberValue == most instanceof NumberValue;
        if (least != null && comparable && Delays.length(most).compareTo(Delays.length(least)) < 0) {
            throw config.invalid(Key.MAX_DELAY, "at least " + Key.MIN_DELAY + ", or nothing is passed on");
        }
    }
}
