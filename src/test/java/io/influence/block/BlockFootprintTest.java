package io.influence.block;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.block.BlockFootprint.Trait;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.BlockProblem.SpreadOrigin;
import io.influence.block.problem.Goal;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.runtime.Bytes;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimate holds the most that a run is charged. */
class BlockFootprintTest {
    private static final class Meter implements Host {
        private long held;
        private long peak;

        @Override
        public synchronized void reserve(long bytes) {
            held += bytes;
            peak = Math.max(peak, held);
        }

        @Override
        public synchronized void release(long bytes) {
            held -= bytes;
        }

        @Override
        public void checkCancelled() {}

        @Override
        public void report(Progress progress) {}
    }

    /** Outbreaks are tiny at the lowest chance, and reach nearly all at the others. */
    @ParameterizedTest
    @CsvSource({
        "20000, 0.01, true, NODES, false",
        "20000, 0.5, true, NODES, false",
        "20000, 1, true, LINKS, false",
        "20000, 1, true, NODES, true",
        "20000, 0.3, true, LINKS, true",
        "3000, 0.01, false, NODES, false"
    })
    void thePeakIsWithinTheRange(int nodes, double chance, boolean known, ItemKind kind, boolean fullStop) {
        Random random = new Random(nodes);
        Graph graph = Shapes.graph(Nodes.unweighted(nodes), List.of(), arcs -> {
            for (int arc = 0; arc < 6 * nodes; arc++) {
                arcs.add(random.nextInt(nodes), random.nextInt(nodes));
            }
        });
        SpreadOrigin origin = known ? SpreadOrigin.sources(IntList.of(0, 1, 2, 3, 4)) : Shapes.anyOf(nodes);
        BlockProblem problem = Shapes.problem(graph, chance, origin, kind, fullStop ? Goal.leaving(0) : Goal.within(3));
        Set<Trait> traits = EnumSet.of(Trait.ADAPTIVE);
        traits.addAll(known ? Set.of() : Set.of(Trait.UNKNOWN_SOURCE));
        traits.addAll(kind == ItemKind.NODES ? Set.of() : Set.of(Trait.LINKS));
        traits.addAll(fullStop ? Set.of(Trait.TARGET, Trait.FULL_STOP) : Set.of());
        int instances = chance < 1 ? problem.model().simulations() : 1;
        Bytes range = new BlockFootprint(problem.model(), nodes, graph.arcCount(), instances, 2, traits).bytes();

        Meter meter = new Meter();
        Blocker.solve(problem, new Job(meter, 2));
        assertThat(meter.peak).isBetween(range.least(), range.most());
    }
}
