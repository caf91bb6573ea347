package io.influence.config;

import io.influence.projection.TimeProperty;
import io.influence.projection.time.Delays;
import io.influence.projection.time.TimeRules;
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
                    Key.TIME_DIRECTION);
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
        return new TimeProperty(
                Key.TIME_PROPERTY.text(),
                name,
                least,
                new TimeRules(span, end == null ? arrival : end, most, backward));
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
