package io.influence.graph;

import io.influence.graph.ArcBuffer.Chunk;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.List;

/** An {@link Adjacency} under construction, filled by counting sorts. */
final class Rows {
    private final Job run;
    private final int nodes;
    private final int[] offsets;
    private final int[] neighbors;
    private final double[][] values;

    /** Where each arc of the chunk at hand has gone. */
    private final int[] places = new int[ArcBuffer.CHUNK_ARCS];

    Rows(Job run, int nodes, int arcs, int columns) {
        this.run = run;
        this.nodes = nodes;
        this.offsets = run.ints(nodes + 1);
        this.neighbors = run.ints(arcs);
        this.values = new double[columns][];
        for (int column = 0; column < columns; column++) {
            values[column] = run.doubles(arcs);
        }
    }

    void groupBySource(List<Chunk> chunks) {
        for (Chunk chunk : chunks) {
            count(chunk.sources, 0, chunk.size);
        }
        accumulateCounts();
        for (Chunk chunk : chunks) {
            run.check();
            place(chunk.sources, chunk.targets, chunk.values, 0, chunk.size);
        }
        rewindOffsets();
    }

    void sizeAsTransposeOf(Rows other) {
        for (int from = 0; from < neighbors.length; from += ArcBuffer.CHUNK_ARCS) {
            count(other.neighbors, from, Math.min(neighbors.length, from + ArcBuffer.CHUNK_ARCS));
        }
        accumulateCounts();
    }

    void fillAsTransposeOf(Rows other) {
        int[] rowStarts = new int[ArcBuffer.CHUNK_ARCS];
        int[] ends = new int[ArcBuffer.CHUNK_ARCS];
        int nextNode = 0;
        int node = 0;
        for (int from = 0; from < neighbors.length; from += ArcBuffer.CHUNK_ARCS) {
            run.check();
            int count = Math.min(ArcBuffer.CHUNK_ARCS, neighbors.length - from);
            // One loop over the arcs of many rows spares the processor a wrong guess at the end of each.
            for (; other.offsets[nextNode + 1] < from + count; nextNode++) {
                rowStarts[other.offsets[nextNode + 1] - from]++;
            }
            for (int i = 0; i < count; i++) {
                node += rowStarts[i];
                rowStarts[i] = 0;
                ends[i] = node;
            }
            place(other.neighbors, ends, other.values, from, count);
        }
        rewindOffsets();
    }

    private void count(int[] rows, int from, int to) {
        run.check();
        for (int i = from; i < to; i++) {
            offsets[rows[i] + 1]++;
        }
    }

    private void accumulateCounts() {
        for (int node = 0; node < nodes; node++) {
            offsets[node + 1] += offsets[node];
        }
    }

    /**
     * Adds a chunk of arcs to their rows. Each array has a loop of its own, so short that the processor has many of its
     * scattered writes under way at once.
     *
     * @param first where the chunk starts in {@code rows} and {@code from}; in {@code ends} it starts at 0
     */
    private void place(int[] rows, int[] ends, double[][] from, int first, int count) {
        for (int i = 0; i < count; i++) {
            places[i] = offsets[rows[first + i]]++;
        }
        for (int i = 0; i < count; i++) {
            neighbors[places[i]] = ends[i];
        }
        for (int column = 0; column < values.length; column++) {
            double[] source = from[column];
            double[] target = values[column];
            for (int i = 0; i < count; i++) {
                target[places[i]] = source[first + i];
            }
        }
    }

    /** Filling a row advanced its offset to the start of the next row, so the offsets must be shifted back. */
    private void rewindOffsets() {
        System.arraycopy(offsets, 0, offsets, 1, nodes);
        offsets[0] = 0;
    }

    void sortParallelArcs() {
        if (values.length == 0) {
            return;
        }
        for (int node = 0; node < nodes; node++) {
            run.checkAt(node);
            int end = offsets[node + 1];
            int runStart = offsets[node];
            for (int arc = runStart + 1; arc <= end; arc++) {
                if (arc == end || neighbors[arc] != neighbors[runStart]) {
                    if (arc - runStart > 1) {
                        Arrays.quickSort(runStart, arc, this::compareValues, this::swapValues);
                    }
                    runStart = arc;
                }
            }
        }
    }

    private int compareValues(int left, int right) {
        run.checkAt(left);
        for (double[] column : values) {
            int order = Double.compare(column[left], column[right]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private void swapValues(int left, int right) {
        for (double[] column : values) {
            DoubleArrays.swap(column, left, right);
        }
    }

    Adjacency toAdjacency(List<Column> columns) {
        return new Adjacency(offsets, neighbors, columns, values);
    }
}
