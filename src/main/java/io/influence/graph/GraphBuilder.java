package io.influence.graph;

import io.influence.graph.ArcBuffer.Chunk;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Progress.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns arcs read in any order, by any number of threads, into a {@link Graph}, in linear time. It groups them by
 * source and then transposes twice: each transposition leaves its rows sorted.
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

    static long bufferedBytesPerArc(int columns) {
        return 2L * Integer.BYTES + (long) columns * Double.BYTES;
    }

    private static long rowBytes(long nodes, long arcs, int columns) {
        return nodes * Integer.BYTES + arcs * (Integer.BYTES + (long) columns * Double.BYTES);
    }

    /** What the finished graph holds. */
    public static long graphBytes(long nodes, long arcs, int columns) {
        return 2 * rowBytes(nodes, arcs, columns);
    }

    /** The most held at once while building, but for each buffer's last chunk. */
    public static long peakBytes(long nodes, long arcs, int columns) {
        return peakBytes(nodes, arcs, columns, columns);
    }

    /** The same, where the graph keeps only some of the columns. */
    public static long peakBytes(long nodes, long arcs, int columns, int kept) {
        return Math.max(
                Math.max(graphBytes(nodes, arcs, kept), arcs * bufferedBytesPerArc(columns)),
                arcs * bufferedBytesPerArc(kept) + rowBytes(nodes, arcs, kept));
    }

    /** A buffer for one thread. */
    public synchronized ArcBuffer newBuffer() {
        ArcBuffer buffer = new ArcBuffer(buffered, columns.size());
        buffers.add(buffer);
        return buffer;
    }

    /** Rewrites one column of all arcs. Call it after the last arc. */
    public void replaceAll(Column column, DoubleUnaryOperator replacement) {
        rewrite(column, column, (value, same) -> replacement.applyAsDouble(value));
    }

    /** Adds a column that follows from another. Call it after the last arc. */
    public void derive(Column from, Column derived, DoubleUnaryOperator rule) {
        collectChunks();
        buffered.reserve(bytesOfAColumn());
        int given = columns.indexOf(from);
        int added = columns.size();
        columns.add(derived);
        run.forEach(chunks.size(), (worker, index) -> {
            Chunk chunk = chunks.get(index);
            chunk.values = Arrays.copyOf(chunk.values, added + 1);
            chunk.values[added] = chunk.values[given].clone();
        });
        replaceAll(derived, rule);
    }

    /** Replaces two columns by one that follows from them. Call it after the last arc. */
    public void merge(Column first, Column second, Column merged, DoubleBinaryOperator rule) {
        rewrite(first, second, rule);
        columns.set(columns.indexOf(first), merged);
        drop(columns.indexOf(second));
    }

    private void rewrite(Column first, Column second, DoubleBinaryOperator rule) {
        collectChunks();
        run.forEach(chunks.size(), (worker, index) -> {
            Chunk chunk = chunks.get(index);
            double[] values = chunk.values[columns.indexOf(first)];
            double[] others = chunk.values[columns.indexOf(second)];
            for (int arc = 0; arc < chunk.size; arc++) {
                values[arc] = rule.applyAsDouble(values[arc], others[arc]);
            }
        });
    }

    private void drop(int column) {
        collectChunks();
        columns.remove(column);
        for (Chunk chunk : chunks) {
            System.arraycopy(chunk.values, column + 1, chunk.values, column, columns.size() - column);
            chunk.values = Arrays.copyOf(chunk.values, columns.size());
        }
        buffered.release(bytesOfAColumn());
    }

    private long bytesOfAColumn() {
        return (long) chunks.size() * ArcBuffer.CHUNK_ARCS * Double.BYTES;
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
            editor.edit(chunk.values[columns.indexOf(first)], chunk.values[columns.indexOf(second)], chunk.size);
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

    public Graph build(Nodes nodes) {
        collectChunks();
        int arcs = Limits.arcs(chunks.stream().mapToLong(chunk -> chunk.size).sum());
        run.report(Phase.BUILDING_SNAPSHOT, 0, 3);
        Rows out = new Rows(run, nodes.count(), arcs, columns.size());
        out.groupBySource(chunks);
        chunks.clear();
        buffered.close();

        run.report(Phase.BUILDING_SNAPSHOT, 1, 3);
        Rows in = new Rows(run, nodes.count(), arcs, columns.size());
        in.sizeAsTransposeOf(out);
        in.fillAsTransposeOf(out);
        in.sortParallelArcs();

        run.report(Phase.BUILDING_SNAPSHOT, 2, 3);
        out.fillAsTransposeOf(in);
        return new Graph(nodes, out.toAdjacency(List.copyOf(columns)), in.toAdjacency(List.copyOf(columns)));
    }
}
