package io.influence.config;

import io.influence.projection.Goals;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The keys for a budget, a target and quotas. */
final class GoalKeys {
    private static final String QUOTAS = "an integer, at least 0, or a map from each group to such an integer";

    private GoalKeys() {}

    static Goals read(ConfigReader config) {
        if (!config.has(Key.GROUP_PROPERTY)) {
            config.refuse("needs " + Key.GROUP_PROPERTY, Key.MAX_PER_GROUP);
        } else if (!config.has(Key.MAX_PER_GROUP)) {
            config.refuse("needs " + Key.MAX_PER_GROUP, Key.GROUP_PROPERTY);
        }
        Map<String, Integer> quotas = new TreeMap<>();
        OptionalInt quotaForAll = OptionalInt.empty();
        Object given = config.raw(Key.MAX_PER_GROUP);
        if (given instanceof Map<?, ?> byGroup) {
            byGroup.forEach((group, most) -> quotas.put(group.toString(), quota(config, most)));
            Map<String, Long> shown = new TreeMap<>();
            quotas.forEach((group, most) -> shown.put(group, (long) most));
            config.use(Key.MAX_PER_GROUP, shown);
        } else if (given != null) {
            quotaForAll = OptionalInt.of(quota(config, given));
            config.use(Key.MAX_PER_GROUP, (long) quotaForAll.getAsInt());
        }
        return new Goals(
                config.number(Key.BUDGET, Range.NON_NEGATIVE),
                config.number(Key.TARGET_INFLUENCE, Range.NON_NEGATIVE),
                config.number(Key.TARGET_SHARE, Range.SHARE),
                quotaForAll,
                Collections.unmodifiableMap(quotas));
    }

    private static int quota(ConfigReader config, @Nullable Object value) {
        if (value instanceof Number number && ConfigReader.isWhole(number) && number.longValue() >= 0) {
            return (int) Math.min(Integer.MAX_VALUE, number.longValue());
        }
        throw config.invalid(Key.MAX_PER_GROUP, QUOTAS);
    }
}
