package io.influence.block;

import java.util.List;
import java.util.Set;

/**
 * A plan and its figures, which come from cascades that choosing never used.
 *
 * @param rows in falling order of what each would let through if it alone were left out, as estimated while choosing
 * @param before the influence with nothing removed
 * @param influence what remains
 * @param standardError of what remains; 0 only if that is exact
 */
public record BlockResult(
        List<Row> rows, double before, double influence, double standardError, double totalCost, Set<Fact> facts) {
    /** In a row, for the nodes that its kind does not have. */
    public static final int NO_NODE = -1;

    /**
     * One node, or one link from source to target. The figures are for this row and those before it together.
     *
     * @param prevented how much less remains than after the row before. It can be 0 where a later row closes the other route
     */
    public record Row(
            int node,
            int source,
            int target,
            double prevented,
            double influence,
            double standardError,
            double cost,
            double totalCost) {}

    /** What a caller may want to warn of. */
    public enum Fact {
        /** No node or link may go. */
        NOTHING_REMOVABLE,
        /** Some may go, but each costs more than the budget. */
        NOTHING_AFFORDABLE,
        /** More than {@code maxInfluence} remains. */
        TARGET_MISSED,
        /** The sources that cannot be removed weigh more than {@code maxInfluence} by themselves. */
        SOURCES_EXCEED_TARGET,
        /** More than {@code maxInfluence} would remain even if all that may go were removed. */
        UNSTOPPABLE,
        /** As much remains as before, for none of the other reasons. */
        NOTHING_PREVENTED
    }
}
