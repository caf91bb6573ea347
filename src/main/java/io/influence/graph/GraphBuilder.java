package io.influence.graph;

import io.influence.graph.ArcBuffer.Chunk;
import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Progress.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns arcs read in any order, by any number of threads, into a {@link Graph}, in linear time. It sorts them by
 * source and target, and then transposes those rows. {@link RowBuilder} tells how.
 */
public final class GraphBuilder {
    private final Job run;
    private final Job buffered;
    private final List<Column> columns;
    private final List<ArcBuffer> buffers = new ArrayList<>();
    private final List<Chunk> chunks = new ArrayList<>();

    public GraphBuilder(Job run, List<Column> columns) {
        this.run = run;
        this.buffered = run.scope();
        this.columns = new ArrayList<>(columns);
    }

    static long bufferedBytesPerArc(List<Column> columns) {
        return 2L * Integer.BYTES + Column.bytesPerArc(columns);
    }

    private static long rowBytes(long nodes, long arcs, List<Column> columns) {
        return nodes * Integer.BYTES + arcs * (Integer.BYTES + Column.bytesPerArc(columns));
    }

    /** What the finished graph holds. */
    public static long graphBytes(long nodes, long arcs, List<Column> columns) {
        return 2 * rowBytes(nodes, arcs, columns);
    }

    /**
     * The memory held at once while building, apart from each buffer's last chunk and each thread's counters. The upper end is reached
     * where a few nodes have nearly all arcs, since their rows are then sorted as one part.
     *
     * @param read the columns of the buffers, which become those that are {@code kept}
     */
    public static Bytes peakBytes(long nodes, long arcs, List<Column> read, List<Column> kept) {
        long graph = graphBytes(nodes, arcs, kept);
        long dealing =
                arcs * (bufferedBytesPerArc(kept) + RowBuilder.DEALT_BYTES_PER_ARC) + rowBytes(nodes, arcs, kept);
        long sorting =
                graph + arcs * (RowBuilder.DEALT_BYTES_PER_ARC + PartSorter.BYTES_PER_ARC + Column.bytesPerArc(kept));
        long least = Math.max(graph, Math.max(dealing, arcs * bufferedBytesPerArc(read)));
        return new Bytes(least, Math.max(least, sorting));
    }

    /** The most that a graph with this many columns holds. */
    public static long graphBytes(long nodes, long arcs, int columns) {
        return graphBytes(nodes, arcs, Collections.nCopies(columns, Column.WEIGHT));
    }

    /** The most that building it holds. */
    public static long peakBytes(long nodes, long arcs, int columns) {
        return peakBytes(nodes, arcs, columns, columns);
    }

    /** The same, where the graph keeps only some of the columns. */
    public static long peakBytes(long nodes, long arcs, int columns, int kept) {
        return peakBytes(
                        nodes,
                        arcs,
                        Collections.nCopies(columns, Column.WEIGHT),
                        Collections.nCopies(kept, Column.WEIGHT))
                .most();
    }

    /** A buffer for one thread. */
    public synchronized ArcBuffer newBuffer() {
        ArcBuffer buffer = new ArcBuffer(buffered, List.copyOf(columns));
        buffers.add(buffer);
        return buffer;
    }

    /** Rewrites one column of all arcs. Call it after the last arc. */
    public void replaceAll(Column column, DoubleUnaryOperator replacement) {
        rewrite(column, column, column, (value, same) -> replacement.applyAsDouble(value));
    }

    /** Adds a column that follows from another. Call it after the last arc. */
    public void derive(Column from, Column derived, DoubleUnaryOperator rule) {
        collectChunks();
        buffered.reserve(bufferedBytes(derived));
        for (Chunk chunk : chunks) {
            run.check();
            chunk.values = Arrays.copyOf(chunk.values, columns.size() + 1);
            chunk.values[columns.size()] = derived.newValues(ArcBuffer.CHUNK_ARCS);
        }
        columns.add(derived);
        rewrite(from, from, derived, (value, same) -> rule.applyAsDouble(value));
    }

    /** Replaces two columns of doubles by one that follows from them. Call it after the last arc. */
    public void merge(Column first, Column second, Column merged, DoubleBinaryOperator rule) {
        rewrite(first, second, first, rule);
        columns.set(columns.indexOf(first), merged);
        drop(columns.indexOf(second));
    }

    private void rewrite(Column first, Column second, Column result, DoubleBinaryOperator rule) {
        collectChunks();
        run.forEach(chunks.size(), (worker, index) -> {
            Chunk chunk = chunks.get(index);
            ColumnValues firsts = valuesOf(first, chunk);
            ColumnValues seconds = valuesOf(second, chunk);
            ColumnValues results = valuesOf(result, chunk);
            for (int arc = 0; arc < chunk.size; arc++) {
                results.set(arc, rule.applyAsDouble(firsts.get(arc), seconds.get(arc)));
            }
        });
    }

    private ColumnValues valuesOf(Column column, Chunk chunk) {
        return chunk.values[columns.indexOf(column)];
    }

    private void drop(int column) {
        collectChunks();
        buffered.release(bufferedBytes(columns.remove(column)));
        for (Chunk chunk : chunks) {
            System.arraycopy(chunk.values, column + 1, chunk.values, column, columns.size() - column);
            chunk.values = Arrays.copyOf(chunk.values, columns.size());
        }
    }

    private long bufferedBytes(Column column) {
        return (long) chunks.size() * ArcBuffer.CHUNK_ARCS * column.bytesPerArc();
    }

    /** Receives two columns of some arcs, and may rewrite them. */
    public interface ChunkEditor {
        void edit(double[] first, double[] second, int arcs);
    }

    /** Shows two columns of all arcs, a chunk at a time. Call it after the last arc. */
    public void forEachChunk(Column first, Column second, ChunkEditor editor) {
        collectChunks();
        for (Chunk chunk : chunks) {
            run.check();
            double[] firsts = valuesOf(first, chunk).doubles();
            double[] seconds =
                    second == first ? firsts : valuesOf(second, chunk).doubles();
            editor.edit(firsts, seconds, chunk.size);
            // Chances were shown as a copy.
            for (int arc = 0;
                    arc < chunk.size && (first == Column.PROBABILITY || second == Column.PROBABILITY);
                    arc++) {
                valuesOf(Column.PROBABILITY, chunk).set(arc, first == Column.PROBABILITY ? firsts[arc] : seconds[arc]);
            }
        }
    }

    /** Leaves the columns after these out of the graph. Call it after the last arc. */
    public void keepFirstColumns(int count) {
        while (columns.size() > count) {
            drop(count);
        }
    }

    private void collectChunks() {
        buffers.forEach(buffer -> buffer.moveChunksTo(chunks));
        buffers.clear();
    }

    /** Call it after the last arc. */
    public int arcCount() {
        collectChunks();
        return Limits.arcs(chunks.stream().mapToLong(chunk -> chunk.size).sum());
    }

    public Graph build(Nodes nodes) {
        int arcs = arcCount();
        run.report(Phase.BUILDING_SNAPSHOT, 0, 2);
        Adjacency out = new RowBuilder(nodes.count(), arcs, columns, run).bySource(chunks, () -> {
            chunks.clear();
            buffered.close();
        });
        run.report(Phase.BUILDING_SNAPSHOT, 1, 2);
        return new Graph(nodes, out, new RowBuilder(nodes.count(), arcs, columns, run).transposing(out));
    }
}
