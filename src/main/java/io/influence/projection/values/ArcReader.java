package io.influence.projection.values;

import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Loops;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.NodeIds;
import org.neo4j.values.storable.Value;

/**
 * Turns the relationships that one thread reads into arcs, the same way for every source: {@link #select} one, {@link
 * #set} each of its properties, {@link #emit} it.
 */
public final class ArcReader {
    /** Where arcs go. It must copy the values, since their array is used again for the next arc. */
    public interface ArcSink {
        void add(int source, int target, double[] values);
    }

    /** Is shown each relationship once, as it was read, with the number of arcs that the orientation makes of it. */
    public interface Witness {
        void saw(int start, int end, double[] values, int arcs);
    }

    private final NodeIds nodes;
    private final boolean keepsLoops;
    private final boolean backward;
    private final ArcValues converter;
    private final Witness witness;
    private final ArcSink sink;
    private final double[] values;
    private int start;
    private int end;

    public ArcReader(GraphSpec spec, NodeIds nodes, ArcValues converter, Witness witness, ArcSink sink) {
        this.nodes = nodes;
        this.keepsLoops = spec.loops() == Loops.KEPT;
        this.backward = spec.looksBack();
        this.converter = converter;
        this.witness = witness;
        this.sink = sink;
        this.values = converter.newRow();
    }

    /** Starts on a relationship between the nodes with these ids, and returns whether it belongs to the graph. */
    public boolean select(long startId, long endId) {
        start = nodes.find(startId);
        end = nodes.find(endId);
        return start != NodeIds.ABSENT && end != NodeIds.ABSENT && (keepsLoops || start != end);
    }

    /** Sets one of the relationship's properties, and returns false if the model cannot use the value. */
    public boolean set(int column, Value value) {
        return converter.read(column, value, values);
    }

    /** Why {@link #set} refused the value, and the fix, to follow the relationship's name. */
    public String problem(int column, Value value) {
        return converter.problem(column, value);
    }

    /** Sets all of them, from numbers that were converted earlier and start at {@code from}. */
    public void setAll(double[] converted, int from) {
        System.arraycopy(converted, from, values, 0, values.length);
    }

    /** Hands the relationship on as one arc, or as two if it is undirected. Looking back in time turns them round. */
    public void emit(Orientation orientation) {
        witness.saw(start, end, values, orientation == Orientation.UNDIRECTED ? 2 : 1);
        if (orientation != (backward ? Orientation.NATURAL : Orientation.REVERSE)) {
            sink.add(start, end, values);
        }
        if (orientation != (backward ? Orientation.REVERSE : Orientation.NATURAL)) {
            sink.add(end, start, values);
        }
    }
}
