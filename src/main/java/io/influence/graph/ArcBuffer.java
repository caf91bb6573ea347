package io.influence.graph;

import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.List;

/** Arcs as one thread reads them, in any order, held in chunks so that growing copies nothing. */
public final class ArcBuffer {
    static final int CHUNK_ARCS = 1 << 12;

    static final class Chunk {
        final int[] sources = new int[CHUNK_ARCS];
        final int[] targets = new int[CHUNK_ARCS];
        ColumnValues[] values;
        int size;

        Chunk(List<Column> columns) {
            values =
                    columns.stream().map(column -> column.newValues(CHUNK_ARCS)).toArray(ColumnValues[]::new);
        }
    }

    private final Job run;
    private final List<Column> columns;
    private final List<Chunk> chunks = new ArrayList<>();
    private Chunk last;

    ArcBuffer(Job run, List<Column> columns) {
        this.run = run;
        this.columns = columns;
        this.last = newChunk();
    }

    /** Adds an arc with one value for each of the builder's columns, in their order. */
    public void add(int source, int target, double... values) {
        if (last.size == CHUNK_ARCS) {
            last = newChunk();
        }
        Chunk chunk = last;
        int at = chunk.size++;
        chunk.sources[at] = source;
        chunk.targets[at] = target;
        for (int column = 0; column < chunk.values.length; column++) {
            chunk.values[column].set(at, values[column]);
        }
    }

    private Chunk newChunk() {
        run.check();
        run.reserve(CHUNK_ARCS * GraphBuilder.bufferedBytesPerArc(columns));
        Chunk chunk = new Chunk(columns);
        chunks.add(chunk);
        return chunk;
    }

    void moveChunksTo(List<Chunk> all) {
        all.addAll(chunks);
        chunks.clear();
    }
}
