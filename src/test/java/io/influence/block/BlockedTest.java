package io.influence.block;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.graph.Adjacency;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.WeightDistribution;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Cutting blocked nodes out of the rows gives what building the graph without their arcs does. */
class BlockedTest {
    private static final int NODES = 12;
    private static final Job RUN = new Job(Host.UNLIMITED, 2);
    private static final InstanceModel STORED = new InstanceModel(
            new Chance.Stored(), InstanceModel.Diffusion.INDEPENDENT_CASCADE, WeightDistribution.FIXED, 1, 0);

    private record Arc(int source, int target, double weight, double chance) {}

    @Test
    void onGraphsWithLoopsAndParallelArcs() {
        for (int seed = 0; seed < 50; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Arc> arcs = IntStream.range(0, 3 * seed)
                    .mapToObj(arc -> new Arc(random.nextInt(NODES), random.nextInt(NODES), arc, random.nextDouble()))
                    .toList();
            IntList blocked = IntList.of(
                    random.ints(0, NODES).distinct().limit(1 + seed % NODES).toArray());
            Graph whole = build(arcs, arc -> true);

            assertSame(
                    Blocked.of(whole, STORED, blocked, RUN).graph(),
                    build(arcs, arc -> !blocked.contains(arc.source) && !blocked.contains(arc.target)));
            Graph unreachable = Blocked.unreachable(whole, STORED, blocked, RUN).graph();
            assertSame(unreachable, build(arcs, arc -> !blocked.contains(arc.target)));
            assertThat(IntStream.range(0, NODES)
                            .filter(node -> unreachable.nodes().weight(node) == 0))
                    .containsExactlyInAnyOrderElementsOf(blocked);
            assertThat(unreachable.in().facts(Column.WEIGHT).largest()).isEqualTo(Math.max(0, arcs.size() - 1));
        }
    }

    private static Graph build(List<Arc> arcs, Predicate<Arc> stays) {
        GraphBuilder builder = new GraphBuilder(RUN, List.of(Column.WEIGHT, Column.PROBABILITY));
        ArcBuffer buffer = builder.newBuffer();
        arcs.stream().filter(stays).forEach(arc -> buffer.add(arc.source, arc.target, arc.weight, arc.chance));
        return builder.build(Nodes.unweighted(NODES));
    }

    private static void assertSame(Graph cut, Graph built) {
        assertThat(arrays(cut.out())).isEqualTo(arrays(built.out()));
        assertThat(arrays(cut.in())).isEqualTo(arrays(built.in()));
    }

    private static Object[] arrays(Adjacency rows) {
        return new Object[] {
            rows.offsets(), rows.neighbors(), rows.column(Column.WEIGHT), rows.column(Column.PROBABILITY)
        };
    }
}
