package io.influence.graph;

import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import java.util.List;

/** A number that every arc of a graph may carry. */
public enum Column {
    WEIGHT,
    /** Kept to within 2^-32, which is as fine as a coin can tell. */
    PROBABILITY,
    /** The given instance that the arc belongs to, counted from 0. */
    INSTANCE,
    /** When the arc happens: the place of its time among all the graph's distinct times, counted from 0. */
    DEPARTURE,
    /** The first such place at which influence that came over this arc may go on. Never below its departure. */
    READY,
    /** Where arcs take time: the place at which this one arrives. */
    ARRIVAL,
    /** Where arcs stay open from their departure: the last place at which this one can be crossed. */
    CLOSING,
    /** Where waiting is limited: the last place at which influence that came over this arc may go on. Like {@link #READY}, it then never falls as the arrival rises. */
    EXPIRY,
    /** What it costs to remove the arc. */
    COST,
    /** 1 if the arc may be removed, and else 0. */
    REMOVABLE,
    /** Only while arcs are read: a time in two parts, since one double cannot hold seconds and nanoseconds. No graph keeps it. */
    TIME_COARSE,
    TIME_FINE,
    /** The same for the end or arrival. */
    SECOND_TIME_COARSE,
    SECOND_TIME_FINE;

    int bytesPerArc() {
        return this == PROBABILITY ? Integer.BYTES : Double.BYTES;
    }

    /** The caller must have charged their memory. */
    ColumnValues newValues(int arcs) {
        return this == PROBABILITY
                ? new ColumnValues.Chances(new int[arcs])
                : new ColumnValues.Doubles(new double[arcs]);
    }

    ColumnValues newValues(int arcs, Job owner) {
        owner.reserveArray(arcs, bytesPerArc());
        return newValues(arcs);
    }

    static long bytesPerArc(List<Column> columns) {
        return columns.stream().mapToLong(Column::bytesPerArc).sum();
    }
}
