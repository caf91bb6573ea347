package io.influence.projection.warnings;

import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Loops;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Hash;
import java.util.concurrent.atomic.LongAdder;

/**
 * Whether each relationship, as it was read, has a twin that runs the other way. It keeps none of them: each adds its own
 * hash to a sum and takes away its twin's, so the sum ends at 0 if all have twins, and otherwise only by a chance of 2^-64.
 * Any number of threads may add at once.
 */
public final class Mirroring implements ArcReader.Sink {
    private final LongAdder ofEnds = new LongAdder();
    private final LongAdder ofEndsAndValues = new LongAdder();
    private final boolean wanted;
    private volatile boolean anyLoop;
    private volatile boolean anyOther;

    /** Only two warnings ask, so other graphs are spared the hashing, and seem to have no twins. */
    public Mirroring(GraphSpec spec) {
        this.wanted = spec.loops() == Loops.KEPT
                || (spec.orientation() == Orientation.UNDIRECTED
                        && spec.queries().relationships() != null);
    }

    @Override
    public void add(int source, int target, double[] values) {
        if (!wanted) {
            return;
        }
        if (source == target) {
            anyLoop = true;
            return;
        }
        if (!anyOther) {
            anyOther = true;
        }
        long salt = 0;
        for (double value : values) {
            salt = Hash.of(salt, Double.doubleToLongBits(value));
        }
        ofEnds.add(hash(0, source, target) - hash(0, target, source));
        ofEndsAndValues.add(hash(salt, source, target) - hash(salt, target, source));
    }

    private static long hash(long salt, int source, int target) {
        return Hash.of(salt, (long) source << Integer.SIZE | target);
    }

    boolean anyLoop() {
        return anyLoop;
    }

    boolean allHaveTwins() {
        return anyOther && ofEnds.sum() == 0;
    }

    /** Twins with other times or chances are relationships of their own. */
    boolean allHaveEqualTwins() {
        return anyOther && ofEndsAndValues.sum() == 0;
    }
}
