package io.influence.block.problem;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to stop, and by what means. The spread is reachability, in time if the graph has times.
 *
 * @param adaptive whether the cascades are as many as their size suggests, and not one for each of the model's simulations, or more for an unknown source
 * @param refine whether to search longer
 */
public record BlockProblem(
        Graph graph,
        InstanceModel model,
        SpreadOrigin origin,
        Removal removal,
        Goal goal,
        boolean adaptive,
        boolean refine) {
    /** Where the spread starts: at all of these distinct nodes if they are known, or else at one of them, each as likely. */
    public record SpreadOrigin(IntList nodes, boolean known) {
        public static SpreadOrigin sources(IntList nodes) {
            return new SpreadOrigin(nodes, true);
        }

        public static SpreadOrigin oneOf(IntList nodes) {
            return new SpreadOrigin(nodes, false);
        }

        /** In how many ways it can start. */
        public int ways() {
            return known ? 1 : Math.max(1, nodes.size());
        }
    }

    /** What a plan consists of. */
    public enum ItemKind {
        NODES,
        /** All arcs from one node to another. */
        LINKS,
        /** Those back too. Each relationship must be in the graph once in each direction. */
        MIRRORED_LINKS
    }

    /**
     * What may go. Both functions take a node, or for links the number of an outgoing arc.
     *
     * @param allowed a link may go only if all its arcs may
     * @param costs at least 0, and infinite for what may not go. A link costs the sum over its relationships. Null if each node or link costs 1
     */
    public record Removal(
            ItemKind kind, IntPredicate allowed, @Nullable IntToDoubleFunction costs) {
        public static Removal any(ItemKind kind) {
            return new Removal(kind, index -> true, null);
        }

        boolean mayGo(int index) {
            return allowed.test(index) && (costs == null || Double.isFinite(costs.applyAsDouble(index)));
        }
    }

    /** How many times the usual work the searches may take. */
    public int effort() {
        return refine ? Blocking.REFINE_TIMES : 1;
    }

    public boolean isDated() {
        return graph.out().has(Column.DEPARTURE);
    }

    /** Whether there is one instance, and it keeps every arc. */
    public boolean keepsAllArcs() {
        return !graph.out().has(Column.INSTANCE)
                && model.hasCertainArcs()
                && model.chance().equals(new Chance.Uniform(1));
    }

    /** Whether its instances are drawn by chance. */
    public boolean isRandom() {
        return model.isRandom() && !graph.out().has(Column.INSTANCE);
    }

    public double totalWeight() {
        return IntStream.range(0, graph.nodeCount())
                .mapToDouble(graph.nodes()::weight)
                .sum();
    }

    public long size() {
        return (long) graph.nodeCount() + graph.arcCount();
    }
}
