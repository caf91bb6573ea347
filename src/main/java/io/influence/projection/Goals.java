package io.influence.projection;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What the seeds must respect besides their number, as the config gives it.
 *
 * @param quotaForAll the most seeds in each group, if all groups have the same
 * @param quotas otherwise the most in some groups, by the text of the group's value
 */
public record Goals(
        OptionalDouble budget,
        OptionalDouble targetInfluence,
        OptionalDouble targetShare,
        OptionalInt quotaForAll,
        Map<String, Integer> quotas) {
    public static final Goals NONE = new Goals(
            OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), OptionalInt.empty(), Map.of());

    /** Whether they say when to stop, so that no number of seeds is needed. */
    public boolean endSelection() {
        return budget.isPresent() || targetInfluence.isPresent() || targetShare.isPresent();
    }
}
