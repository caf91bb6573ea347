package io.influence.procedure;

import io.influence.config.Key;
import io.influence.projection.nodes.NodeFinder;
import java.util.BitSet;
import java.util.List;

/** Warns of a seed or source that is also blocked, since the result then looks as if it had no influence. */
final class BlockedSeeds {
    private BlockedSeeds() {}

    /** {@code seeds} are the element ids in the procedure's own argument. */
    static List<String> warnings(Call call, Snapshot snapshot, List<String> seeds) {
        if (snapshot.blocked().isEmpty()) {
            return List.of();
        }
        boolean blocks = call.config().block() != null;
        String noun = blocks ? "source" : "seed";
        BitSet both = NodeFinder.asSet(call.nodesOf(blocks ? Key.SOURCES : Key.EXISTING_SEEDS, snapshot.projector()));
        both.or(NodeFinder.asSet(snapshot.projector().find("seeds", seeds)));
        both.and(NodeFinder.asSet(snapshot.blocked()));
        if (both.isEmpty()) {
            return List.of();
        }
        int others = both.cardinality() - 1;
        return List.of("The " + noun + " " + snapshot.rest().graph().nodes().name(both.nextSetBit(0)) + " is also "
                + Key.BLOCKED
                + (others == 0 ? "" : ", like " + others + " more")
                + ". A blocked node neither counts nor spreads anything. Leave it out of " + Key.BLOCKED
                + ", or of the "
                + noun + "s.");
    }
}
