package io.influence.projection.query;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.Property;
import io.influence.projection.source.Joins;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.store.Entities;
import io.influence.projection.store.JoinSampler;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.ArcValues;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4j.values.storable.Value;

/** The rows of a {@code relationshipQuery}, as arcs. The query runs once, since two runs could disagree. */
public final class QueriedArcs {
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final int CHUNK_ROWS = 1 << 12;

    /** In place of a null target's id. No graph has such a node, so the row makes no arc. */
    private static final long NO_TARGET = -1;

    private static final class HeldRows {
        final long[] ends = new long[2 * CHUNK_ROWS];
        final double[] values;
        int size;

        HeldRows(int width) {
            values = new double[width * CHUNK_ROWS];
        }
    }

    private final UserQuery query;
    private final GraphSpec spec;
    private final List<Property> properties;
    private final ArcValues converter;
    private final Entities entities;
    private final int width;
    private final Deque<HeldRows> held = new ArrayDeque<>();
    private final LongArrayList firstEnds = new LongArrayList();
    private @Nullable Job holder;
    private long highestId;

    QueriedArcs(UserQuery query, GraphSpec spec, ArcValues converter, Entities entities) {
        this.query = query;
        this.spec = spec;
        this.properties = spec.properties().ofArcs();
        this.converter = converter;
        this.entities = entities;
        this.width = spec.properties().columnsWhileReading().size();
        query.requireColumn(SOURCE, "must hold the node that each arc starts at");
        query.requireColumn(TARGET, "must hold the node that each arc ends at");
        properties.forEach(property -> query.requireColumn(property.name(), "`" + property.key() + "` names"));
    }

    /** What a row takes while it waits for the nodes to be numbered. */
    public static long heldBytesPerRow(int columns) {
        return 2L * Long.BYTES + (long) columns * Double.BYTES;
    }

    /** All but the two ends. */
    public List<String> columns() {
        return query.columns().stream()
                .filter(column -> !column.equals(SOURCE) && !column.equals(TARGET))
                .toList();
    }

    /** Runs the query, and holds its rows as plain numbers until {@link #feed}. Returns their ends, and the others. */
    NodeIds endsAnd(NodeIds others, Job owner) {
        Job rows = owner.scope();
        holder = rows;
        double[] values = converter.newRow();
        boolean keepsLoops = spec.loops() == GraphSpec.Loops.KEPT;
        query.forEachRow(owner, row -> {
            long source = query.nodeId(row, SOURCE);
            long target = targetOf(row);
            noteEnds(source, target);
            // A loop that will be dropped still names a node, but its values do not matter.
            boolean isArc = target != NO_TARGET && (source != target || keepsLoops);
            for (int index = 0; index < properties.size() && isArc; index++) {
                Value value = query.value(row, properties.get(index).name());
                require(converter.read(index, value, values), source, target, index, value);
            }
            hold(source, target, values, rows);
        });
        return heldEndsAnd(others, owner);
    }

    private long targetOf(Result.ResultRow row) {
        return row.get(TARGET) == null ? NO_TARGET : query.nodeId(row, TARGET);
    }

    /** Marks the ids in a bitmap, unless they lie so far apart that sorting them takes less room. */
    private NodeIds heldEndsAnd(NodeIds others, Job owner) {
        long heldRows = held.stream().mapToLong(chunk -> chunk.size).sum();
        long highestOther = others.count() == 0 ? 0 : others.id(others.count() - 1);
        long words = (Math.max(highestId, highestOther) >>> 6) + 1;
        try (Job scratch = owner.scope()) {
            if (words > Math.min(Limits.ARCS, 2 * heldRows + others.count())) {
                NodeCollector ids = new NodeCollector(owner, /* expected= */ 0);
                forEachId(others, owner, ids::add);
                return ids.build();
            }
            long[] marks = scratch.longs((int) words);
            forEachId(others, owner, id -> marks[(int) (id >>> 6)] |= 1L << id);
            NodeCollector ids = new NodeCollector(
                    owner, Arrays.stream(marks).map(Long::bitCount).sum());
            for (int word = 0; word < marks.length; word++) {
                owner.checkAt(word);
                for (long left = marks[word]; left != 0; left &= left - 1) {
                    ids.add((long) word * Long.SIZE + Long.numberOfTrailingZeros(left));
                }
            }
            return ids.build();
        }
    }

    private void forEachId(NodeIds others, Job run, LongConsumer action) {
        for (int node = 0; node < others.count(); node++) {
            run.checkAt(node);
            action.accept(others.id(node));
        }
        for (HeldRows chunk : held) {
            run.check();
            for (int at = 0; at < 2 * chunk.size; at++) {
                if (chunk.ends[at] != NO_TARGET) {
                    action.accept(chunk.ends[at]);
                }
            }
        }
    }

    private void hold(long source, long target, double[] values, Job rows) {
        if (held.isEmpty() || held.getLast().size == CHUNK_ROWS) {
            rows.reserve(CHUNK_ROWS * heldBytesPerRow(width));
            held.add(new HeldRows(width));
        }
        HeldRows chunk = held.getLast();
        highestId = Math.max(highestId, Math.max(source, target));
        chunk.ends[2 * chunk.size] = source;
        chunk.ends[2 * chunk.size + 1] = target;
        System.arraycopy(values, 0, chunk.values, width * chunk.size++, width);
    }

    void feed(ArcReader reader, Job run) {
        Job rows = holder;
        if (rows == null) {
            query.forEachRow(run, row -> feed(row, reader));
            return;
        }
        holder = null;
        while (!held.isEmpty()) {
            run.check();
            feed(held.remove(), reader);
            rows.release(CHUNK_ROWS * heldBytesPerRow(width));
        }
    }

    private void feed(HeldRows chunk, ArcReader reader) {
        for (int row = 0; row < chunk.size; row++) {
            if (reader.select(chunk.ends[2 * row], chunk.ends[2 * row + 1])) {
                reader.setAll(chunk.values, width * row);
                reader.emit(spec.orientation());
            }
        }
    }

    private void feed(Result.ResultRow row, ArcReader reader) {
        long source = query.nodeId(row, SOURCE);
        long target = targetOf(row);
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
                    + converter.problem(index, value));
        }
    }

    private void noteEnds(long source, long target) {
        if (target != NO_TARGET && firstEnds.size() < 2 * Joins.SAMPLE_SIZE) {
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
