package io.influence.block;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.BlockProblem.SpreadOrigin;
import io.influence.block.problem.Goal;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.model.Chance;
import io.influence.model.InstanceModel.Diffusion;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Large regular graphs, and problems on them. */
final class Shapes {
    static final SpreadOrigin FIRST = SpreadOrigin.sources(IntList.of(0));

    private Shapes() {}

    static Graph graph(Nodes nodes, List<Column> columns, Consumer<ArcBuffer> arcs) {
        GraphBuilder builder = new GraphBuilder(Riddle.run(2), columns);
        arcs.accept(builder.newBuffer());
        return builder.build(nodes);
    }

    static Graph chain(Nodes nodes, boolean bothWays) {
        return graph(nodes, List.of(), arcs -> {
            for (int node = 1; node < nodes.count(); node++) {
                arcs.add(node - 1, node);
                if (bothWays) {
                    arcs.add(node, node - 1);
                }
            }
        });
    }

    static SpreadOrigin anyOf(int nodes) {
        return SpreadOrigin.oneOf(IntArrayList.toList(IntStream.range(0, nodes)));
    }

    static BlockProblem problem(Graph graph, double chance, SpreadOrigin origin, ItemKind kind, Goal goal) {
        return new BlockProblem(
                graph,
                Riddle.model(new Chance.Uniform(chance), Diffusion.INDEPENDENT_CASCADE),
                origin,
                BlockProblem.Removal.any(kind),
                goal,
                true,
                false);
    }

    static BlockProblem removing(BlockProblem problem, BlockProblem.Removal removal) {
        return new BlockProblem(
                problem.graph(), problem.model(), problem.origin(), removal, problem.goal(), true, false);
    }

    /** Undirected, and numbered row by row. */
    static Graph grid(Nodes nodes, int side) {
        return graph(nodes, List.of(), arcs -> {
            for (int node = 0; node < nodes.count(); node++) {
                for (int next : new int[] {(node + 1) % side == 0 ? nodes.count() : node + 1, node + side}) {
                    if (next < nodes.count()) {
                        arcs.add(node, next);
                        arcs.add(next, node);
                    }
                }
            }
        });
    }
}
