package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.graph.Column;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/**
 * Where the spread may wait at a node for any time: each gate leads on to the next.
 *
 * <p>An arc that stays open is drawn as crossed at the earliest time that it has with nothing removed. The cascade then holds every
 * true path and some false ones, which {@link OpenFlood} tells apart.
 */
final class WaitingDrawer extends DatedDrawer {
    private final double[] ready;

    WaitingDrawer(Instances instances, Items items, Job scratch) {
        super(instances, items, scratch);
        ready = out.column(Column.READY);
    }

    @Override
    void prepare(int first, int end, long time) {
        for (int gate = first; gate < end; gate++) {
            addArc(gate, gate + 1, Items.NONE);
            open(gate, Math.max((long) ready[arcAt(gate)], time + graph.timing().step()));
        }
    }

    @Override
    int arrival(int first, int entry, int end, int arc) {
        return entry;
    }
}
