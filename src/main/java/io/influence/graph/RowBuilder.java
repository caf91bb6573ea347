package io.influence.graph;

import io.influence.graph.ArcBuffer.Chunk;
import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Bisection;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * An {@link Adjacency} under construction. Putting each arc straight into its row would miss the processor's cache at every arc of a
 * large graph. So the rows are split into a few hundred <em>parts</em> of consecutive nodes. The arcs are first dealt to the end of
 * their parts, of which there are few enough to stay in the cache. Then a {@link PartSorter} sorts each part, which fits there whole.
 * All threads share both steps, and arcs keep their order in both, so the result does not depend on the threads.
 */
final class RowBuilder {
    /** Between the two steps, each arc has the number of its row within its part. */
    static final int DEALT_BYTES_PER_ARC = Character.BYTES;

    /** A part of this many arcs stays in the cache while it is sorted. With a quarter as many, ten million arcs take a sixth longer. */
    private static final int ARCS_PER_PART = 1 << 16;

    /** Dealing writes to this many places at once, and with more, their pages no longer fit the processor's table of addresses. */
    private static final int MOST_PARTS = 1 << 9;

    /** Enough tasks of dealing that a thread which starts late does not hold up the others. */
    private static final int DEALERS_PER_WORKER = 4;

    /**
     * At most a chunk of arcs, which start at {@code first} in {@code rows} and {@code values}.
     *
     * @param neighbors gives their neighbours from place 0 on, and may fill the array that it is given
     */
    @SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
    private record SomeArcs(
            int[] rows, List<ColumnValues> values, int first, int size, UnaryOperator<int[]> neighbors) {}

    private final List<Column> columns;
    private final Job run;
    private final int[] offsets;
    private final int[] neighbors;
    private final List<ColumnValues> values;

    /** A node's part is its number without this many low bits. */
    private final int rowBits;

    /** Each part's arcs end where those of the next begin. */
    private final int[] partStarts;

    RowBuilder(int nodes, int arcs, List<Column> columns, Job run) {
        this.columns = columns;
        this.run = run;
        this.offsets = run.ints(nodes + 1);
        this.neighbors = run.ints(arcs);
        this.values =
                columns.stream().map(column -> column.newValues(arcs, run)).toList();
        int parts = Math.max(1, Math.min(MOST_PARTS, arcs / ARCS_PER_PART));
        this.rowBits = Math.min(Character.SIZE, PartSorter.bitsOf(nodes / parts));
        this.partStarts = new int[(nodes >> rowBits) + 2];
        offsets[nodes] = arcs;
    }

    /** @param dealt runs once the chunks are no longer needed */
    Adjacency bySource(List<Chunk> chunks, Runnable dealt) {
        try (Job scratch = run.scope()) {
            IntFunction<SomeArcs> batches = index -> {
                Chunk chunk = chunks.get(index);
                return new SomeArcs(chunk.sources, List.of(chunk.values), 0, chunk.size, unused -> chunk.targets);
            };
            char[] rows = deal(chunks.size(), batches, scratch);
            dealt.run();
            return sortParts(rows, PartSorter.Arrival.IN_ANY_ORDER, scratch);
        }
    }

    Adjacency transposing(Adjacency other) {
        try (Job scratch = run.scope()) {
            IntFunction<SomeArcs> batches = index -> {
                int first = index * ArcBuffer.CHUNK_ARCS;
                int size = Math.min(ArcBuffer.CHUNK_ARCS, neighbors.length - first);
                return new SomeArcs(
                        other.neighbors(),
                        other.values(),
                        first,
                        size,
                        ends -> ownersOf(other.offsets(), first, size, ends));
            };
            char[] rows = deal((neighbors.length + ArcBuffer.CHUNK_ARCS - 1) / ArcBuffer.CHUNK_ARCS, batches, scratch);
            return sortParts(rows, PartSorter.Arrival.BY_NEIGHBOR, scratch);
        }
    }

    /**
     * The node that each of these arcs belongs to. It marks where each row starts and then adds the marks up, since a loop over each
     * row would make the processor mispredict the end of every one.
     */
    private static int[] ownersOf(int[] offsets, int first, int size, int[] owners) {
        int node = Bisection.first(0, offsets.length, later -> offsets[later] > first) - 1;
        Arrays.fill(owners, 0);
        for (int next = node + 1; offsets[next] < first + size; next++) {
            owners[offsets[next] - first]++;
        }
        for (int i = 0; i < size; i++) {
            node += owners[i];
            owners[i] = node;
        }
        return owners;
    }

    /** Puts each arc in its part, and returns by place the arcs' rows within their parts. */
    private char[] deal(int batchCount, IntFunction<SomeArcs> batches, Job scratch) {
        int dealers = Math.max(1, Math.min(batchCount, run.workers() * DEALERS_PER_WORKER));
        int[][] cursors = new int[dealers][];
        run.forEach(dealers, (worker, dealer) -> {
            cursors[dealer] = scratch.ints(partStarts.length);
            for (int index = firstOf(dealer, dealers, batchCount);
                    index < firstOf(dealer + 1, dealers, batchCount);
                    index++) {
                count(batches.apply(index), cursors[dealer]);
            }
        });
        for (int part = 0, place = 0; part < partStarts.length; part++) {
            partStarts[part] = place;
            for (int[] own : cursors) {
                int count = own[part];
                own[part] = place;
                place += count;
            }
        }
        scratch.reserveArray(neighbors.length, DEALT_BYTES_PER_ARC);
        char[] rows = new char[neighbors.length];
        run.forEach(dealers, (worker, dealer) -> {
            int[] places = new int[ArcBuffer.CHUNK_ARCS];
            int[] ends = new int[ArcBuffer.CHUNK_ARCS];
            for (int index = firstOf(dealer, dealers, batchCount);
                    index < firstOf(dealer + 1, dealers, batchCount);
                    index++) {
                place(batches.apply(index), cursors[dealer], rows, places, ends);
            }
        });
        return rows;
    }

    private static int firstOf(int dealer, int dealers, int batches) {
        return (int) ((long) batches * dealer / dealers);
    }

    private void count(SomeArcs batch, int[] counts) {
        run.check();
        for (int arc = batch.first; arc < batch.first + batch.size; arc++) {
            counts[batch.rows[arc] >>> rowBits]++;
        }
    }

    private void place(SomeArcs batch, int[] cursors, char[] rows, int[] places, int[] spare) {
        run.check();
        int[] ends = batch.neighbors.apply(spare);
        int rowMask = (1 << rowBits) - 1;
        for (int i = 0; i < batch.size; i++) {
            int row = batch.rows[batch.first + i];
            int place = cursors[row >>> rowBits]++;
            places[i] = place;
            rows[place] = (char) (row & rowMask);
            neighbors[place] = ends[i];
        }
        for (int column = 0; column < values.size(); column++) {
            values.get(column).scatter(batch.values.get(column), batch.first, batch.size, places, 0);
        }
    }

    private Adjacency sortParts(char[] rows, PartSorter.Arrival arrival, Job scratch) {
        PerWorker<PartSorter> sorters =
                new PerWorker<>(run, () -> new PartSorter(offsets, neighbors, values, rows, arrival, scratch));
        run.forEach(partStarts.length - 1, (worker, part) -> {
            int firstNode = part << rowBits;
            int nodes = Math.min(1 << rowBits, offsets.length - 1 - firstNode);
            sorters.get(worker).sort(firstNode, nodes, partStarts[part], partStarts[part + 1] - partStarts[part]);
        });
        return new Adjacency(offsets, neighbors, columns, values);
    }
}
