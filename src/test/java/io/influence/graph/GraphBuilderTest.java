package io.influence.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.graph.column.ArcOrder;
import io.influence.runtime.Bytes;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The builder against a plain sort, on graphs large enough to be split into parts. */
class GraphBuilderTest {
    private static final List<Column> COLUMNS = List.of(Column.WEIGHT, Column.PROBABILITY);
    private static final Comparator<Arc> CANONICAL = Comparator.comparingInt(Arc::row)
            .thenComparingInt(Arc::neighbor)
            .thenComparingDouble(Arc::weight)
            .thenComparingDouble(Arc::chance);

    /** Each of four threads has a last chunk and its counters. */
    private static final long BYTES_BESIDES = 4 << 20;

    private static final int STAR_NODES = 1000;
    private static final int STAR_ARCS = 8 * PartSorter.ARCS_PER_SLICE;

    private record Arc(int row, int neighbor, double weight, double chance) {
        Arc turned() {
            return new Arc(neighbor, row, weight, chance);
        }
    }

    /** A node is drawn as a power of a fraction, so a high power makes a star, and few nodes make many parallel arcs. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 1",
        "1, 5, 1",
        "7, 0, 1",
        "40, 140000, 1",
        "4096, 4096, 1",
        "20000, 200000, 3",
        "65536, 140000, 200",
        "300000, 9000, 1"
    })
    void rowsAreThoseOfAPlainSortWhateverTheThreads(int nodes, int arcCount, double skew) {
        SplittableRandom random = new SplittableRandom(nodes);
        List<Arc> arcs = IntStream.range(0, arcCount)
                .mapToObj(arc -> new Arc(
                        (int) (nodes * Math.pow(random.nextDouble(), skew)),
                        nodes - 1 - (int) (nodes * Math.pow(random.nextDouble(), skew)),
                        random.nextInt(3),
                        random.nextInt(1001) / 1000.0))
                .toList();
        List<Arc> forward = arcs.stream().sorted(CANONICAL).toList();
        List<Arc> reverse = arcs.stream().map(Arc::turned).sorted(CANONICAL).toList();
        for (int threads : new int[] {1, 4}) {
            Meter meter = new Meter();
            GraphBuilder builder = new GraphBuilder(new Job(meter, threads), COLUMNS);
            List<ArcBuffer> buffers = IntStream.range(0, threads)
                    .mapToObj(thread -> builder.newBuffer())
                    .toList();
            arcs.forEach(
                    arc -> buffers.get(random.nextInt(threads)).add(arc.row, arc.neighbor, arc.weight, arc.chance));
            Graph graph = builder.build(Nodes.unweighted(nodes));

            assertThat(arcsOf(graph.out())).isEqualTo(forward);
            assertThat(arcsOf(graph.in())).isEqualTo(reverse);
            // In each direction: an offset for each node, and a neighbour, a weight and a chance for each arc.
            assertThat(meter.held.get()).isCloseTo(2 * (4L * nodes + 16L * arcCount), within(200L));
            Bytes promised = GraphBuilder.peakBytes(nodes, arcCount, COLUMNS, COLUMNS);
            assertThat(meter.peak.get()).isBetween(promised.least(), promised.most() + BYTES_BESIDES);
        }
    }

    @Test
    void chancesCanBeEditedAndComeBackAsFineAsACoin() {
        GraphBuilder builder = new GraphBuilder(new Job(Host.UNLIMITED, 1), COLUMNS);
        ArcBuffer buffer = builder.newBuffer();
        double[] given = {0, 0.123456789, 1 / 3.0, 1};
        IntStream.range(0, given.length).forEach(arc -> buffer.add(0, arc, given[arc], 0.5));
        builder.forEachChunk(
                Column.WEIGHT,
                Column.PROBABILITY,
                (weights, chances, arcs) -> System.arraycopy(weights, 0, chances, 0, arcs));
        double[] chances = builder.build(Nodes.unweighted(given.length)).out().column(Column.PROBABILITY);
        assertThat(chances)
                .containsExactly(given, within(0x1p-32))
                .startsWith(0, 0.123456789)
                .endsWith(1);
    }

    /** Clearing an array cannot be cancelled, so no two are made in a row, and none is wider than the graph's own. */
    @Test
    void aStarIsBuiltOneArrayAtATime() {
        Meter meter = new Meter();
        GraphBuilder builder = new GraphBuilder(new Job(meter, 1), List.of(Column.PROBABILITY));
        ArcBuffer buffer = builder.newBuffer();
        new SplittableRandom(1).ints(STAR_ARCS, 0, STAR_NODES).forEach(leaf -> buffer.add(0, leaf, 0.5));

        builder.build(Nodes.unweighted(STAR_NODES));

        assertThat(meter.mostBetweenChecks.get()).isEqualTo(Job.ARRAY_HEADER_BYTES + (long) STAR_ARCS * Integer.BYTES);
    }

    /** The sort lists the arcs, counts and moves them by their neighbours' one digit, and counts and moves them by row. */
    @Test
    void everyPassOverOneHugeRowChecksForCancellation() {
        int passes = 5;
        int[] leaves = new SplittableRandom(1).ints(STAR_ARCS, 0, STAR_NODES).toArray();
        Meter meter = new Meter();

        new PartSorter(
                        new int[STAR_NODES + 1],
                        leaves,
                        List.of(),
                        new char[STAR_ARCS],
                        PartSorter.Arrival.IN_ANY_ORDER,
                        new Job(meter, 1))
                .sort(0, 1, 0, STAR_ARCS);

        assertThat(leaves).isSorted();
        assertThat(meter.checks.get()).isGreaterThanOrEqualTo((long) passes * STAR_ARCS / PartSorter.ARCS_PER_SLICE);
    }

    @Test
    void soDoesOrderingItByAColumn() {
        double[] times = new SplittableRandom(1)
                .ints(STAR_ARCS, 0, STAR_NODES)
                .asDoubleStream()
                .toArray();
        Meter meter = new Meter();

        ArcOrder order = new ArcOrder(new int[] {0, STAR_ARCS}, times, new Job(meter, 1));

        assertThat(IntStream.range(0, STAR_ARCS)
                        .mapToDouble(place -> times[order.arc(place)])
                        .toArray())
                .isSorted();
        assertThat(meter.checks.get()).isGreaterThanOrEqualTo(STAR_ARCS / Job.CHECK_MASK);
    }

    private static List<Arc> arcsOf(Adjacency rows) {
        List<Arc> arcs = new ArrayList<>();
        double[] chances = rows.column(Column.PROBABILITY);
        for (int node = 0; node < rows.offsets().length - 1; node++) {
            for (int arc = rows.offsets()[node]; arc < rows.offsets()[node + 1]; arc++) {
                arcs.add(new Arc(node, rows.neighbors()[arc], rows.column(Column.WEIGHT)[arc], chances[arc]));
            }
        }
        return arcs;
    }

    private static final class Meter implements Host {
        final AtomicLong held = new AtomicLong();
        final AtomicLong peak = new AtomicLong();
        final AtomicLong checks = new AtomicLong();
        final AtomicLong sinceCheck = new AtomicLong();
        final AtomicLong mostBetweenChecks = new AtomicLong();

        @Override
        public void checkCancelled() {
            checks.incrementAndGet();
            sinceCheck.set(0);
        }

        @Override
        public void reserve(long bytes) {
            mostBetweenChecks.accumulateAndGet(sinceCheck.addAndGet(bytes), Math::max);
            peak.accumulateAndGet(held.addAndGet(bytes), Math::max);
        }

        @Override
        public void release(long bytes) {
            held.addAndGet(-bytes);
        }
    }
}
