package io.influence.config;

import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What influence.trace and influence.curve ask of a config. */
final class SpreadKeys {
    private SpreadKeys() {}

    static void read(ConfigReader config, Model model, Mode mode) {
        if (mode == Mode.TRACE || mode == Mode.CURVE) {
            requireRoutes(config, model, mode);
        }
        if (mode != Mode.CURVE) {
            config.refuse("belongs to influence.curve", Key.AT);
        }
        Object given = config.raw(Key.AT);
        if (given == null) {
            return;
        }

        List<?> marks = Objects.requireNonNullElse(Quoted.asList(given), List.of(given));
        boolean timed = model.utility() instanceof Utility.TimedReachability;
        if (marks.isEmpty() || !marks.stream().allMatch(timed ? TimeKeys::isTime : SpreadKeys::isLength)) {
            throw config.invalid(
                    Key.AT,
                    timed
                            ? "a list of one or more times, of the kind that " + Key.TIME_PROPERTY + " holds"
                            : "a list of one or more hops or distances, each a finite number of at least 0. Times need "
                                    + Key.TIME_PROPERTY);
        }
        config.use(Key.AT, List.copyOf(marks));
    }

    private static void requireRoutes(ConfigReader config, Model model, Mode mode) {
        Utility utility = model.utility();
        if (!ModelKeys.isReachability(utility) && !(utility instanceof Utility.Distance)) {
            throw new InfluenceException(mode.procedure() + " follows reachability and distance, not `utility: "
                    + Quoted.value(config.raw(Key.UTILITY)) + "`. Choose one of those, or use influence.explain.");
        }
        if (model.aggregation().depth() > 1) {
            throw new InfluenceException(
                    mode.procedure() + " follows the first arrival at each node, not the top-l of `aggregation: "
                            + Quoted.value(config.raw(Key.AGGREGATION)) + "`. Remove that and any " + Key.TOP_L
                            + ", or use influence.explain.");
        }
    }

    private static boolean isLength(@Nullable Object mark) {
        return mark instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue());
    }
}
