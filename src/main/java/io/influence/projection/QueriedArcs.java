package io.influence.projection;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4j.values.storable.Value;

/** The rows of a {@code relationshipQuery}, as arcs. The query runs once, since two runs could disagree. */
final class QueriedArcs {
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final int CHUNK_ROWS = 1 << 12;

    /** The ends' ids are noted in pages of 512 bits, so that far-flung ids cost little. */
    private static final int PAGE_BITS = 9;

    private static final int PAGE_BYTES = 128;

    private static final class Chunk {
        final long[] ends = new long[2 * CHUNK_ROWS];
        final double[] values;
        int size;

        Chunk(int width) {
            values = new double[width * CHUNK_ROWS];
        }
    }

    private final UserQuery query;
    private final GraphSpec spec;
    private final List<Property> properties;
    private final ArcValues converter;
    private final Entities entities;
    private final int width;
    private final Deque<Chunk> held = new ArrayDeque<>();
    private final LongArrayList firstEnds = new LongArrayList();
    private @Nullable Job holder;

    QueriedArcs(UserQuery query, GraphSpec spec, ArcValues converter, Entities entities) {
        this.query = query;
        this.spec = spec;
        this.properties = spec.properties().ofArcs();
        this.converter = converter;
        this.entities = entities;
        this.width = spec.properties().columns().size();
        query.requireColumn(SOURCE, "must hold the node that each arc starts at");
        query.requireColumn(TARGET, "must hold the node that each arc ends at");
        properties.forEach(property -> query.requireColumn(property.name(), "`" + property.key() + "` names"));
    }

    /** What a row takes while it waits for the nodes to be numbered. */
    static long heldBytesPerRow(int columns) {
        return 2L * Long.BYTES + (long) columns * Double.BYTES;
    }

    List<String> columns() {
        return query.columns();
    }

    /** Runs the query to learn the nodes, and holds its rows as plain numbers until {@link #feed}. */
    NodeIds ends(Job owner) {
        Job rows = owner.scope();
        holder = rows;
        double[] values = converter.newRow();
        try (Job scratch = owner.scope()) {
            Long2ObjectMap<long[]> pages = new Long2ObjectOpenHashMap<>();
            query.forEachRow(owner, row -> {
                long source = mark(query.nodeId(row, SOURCE), pages, scratch);
                long target = mark(query.nodeId(row, TARGET), pages, scratch);
                noteEnds(source, target);
                if (source != target || spec.loops() == GraphSpec.Loops.KEPT) {
                    for (int index = 0; index < properties.size(); index++) {
                        Value value = query.value(row, properties.get(index).name());
                        require(converter.read(index, value, values), source, target, index, value);
                    }
                    hold(source, target, values, rows);
                }
            });
            return marked(pages, owner);
        }
    }

    private static long mark(long id, Long2ObjectMap<long[]> pages, Job scratch) {
        long[] page = pages.get(id >>> PAGE_BITS);
        if (page == null) {
            scratch.reserve(PAGE_BYTES);
            page = new long[(1 << PAGE_BITS) / Long.SIZE];
            pages.put(id >>> PAGE_BITS, page);
        }
        page[(int) (id >>> 6) & (page.length - 1)] |= 1L << id;
        return id;
    }

    private static NodeIds marked(Long2ObjectMap<long[]> pages, Job owner) {
        long count = pages.values().stream()
                .flatMapToLong(Arrays::stream)
                .map(Long::bitCount)
                .sum();
        NodeIds.Builder ids = new NodeIds.Builder(owner, count);
        pages.keySet().longStream().sorted().forEach(page -> {
            owner.check();
            BitSet.valueOf(pages.get(page)).stream().forEach(bit -> ids.add(page << PAGE_BITS | bit));
        });
        return ids.build();
    }

    private void hold(long source, long target, double[] values, Job rows) {
        if (held.isEmpty() || held.getLast().size == CHUNK_ROWS) {
            rows.reserve(CHUNK_ROWS * heldBytesPerRow(width));
            held.add(new Chunk(width));
        }
        Chunk chunk = held.getLast();
        chunk.ends[2 * chunk.size] = source;
        chunk.ends[2 * chunk.size + 1] = target;
        System.arraycopy(values, 0, chunk.values, width * chunk.size++, width);
    }

    void feed(ArcReader reader, Job run) {
        if (holder == null) {
            query.forEachRow(run, row -> feed(row, reader));
            return;
        }
        for (Chunk chunk = held.poll(); chunk != null; chunk = held.poll()) {
            run.check();
            for (int row = 0; row < chunk.size; row++) {
                if (reader.select(chunk.ends[2 * row], chunk.ends[2 * row + 1])) {
                    reader.setAll(chunk.values, width * row);
                    reader.emit(spec.orientation());
                }
            }
            holder.release(CHUNK_ROWS * heldBytesPerRow(width));
        }
    }

    private void feed(Result.ResultRow row, ArcReader reader) {
        long source = query.nodeId(row, SOURCE);
        long target = query.nodeId(row, TARGET);
        noteEnds(source, target);
        if (reader.select(source, target)) {
            for (int index = 0; index < properties.size(); index++) {
                Value value = query.value(row, properties.get(index).name());
                require(reader.set(index, value), source, target, index, value);
            }
            reader.emit(spec.orientation());
        }
    }

    private void require(boolean accepted, long source, long target, int index, Value value) {
        if (!accepted) {
            throw new InfluenceException("In `relationshipQuery`, the row from node " + entities.nodeName(source)
                    + " to node " + entities.nodeName(target) + " "
                    + properties.get(index).problem(value));
        }
    }

    private void noteEnds(long source, long target) {
        if (firstEnds.size() < 2 * Joins.SAMPLE_SIZE) {
            firstEnds.add(source);
            firstEnds.add(target);
        }
    }

    /** What the first rows joined. */
    Joins joins() {
        Joins joins = new Joins();
        for (int at = 0; at < firstEnds.size(); at += 2) {
            Node source = entities.node(firstEnds.getLong(at));
            Node target = entities.node(firstEnds.getLong(at + 1));
            if (source != null && target != null) {
                joins.add(JoinSampler.labels(source), "", JoinSampler.labels(target), source.equals(target));
            }
        }
        return joins;
    }
}
