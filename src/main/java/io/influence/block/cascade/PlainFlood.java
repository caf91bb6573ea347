package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.runtime.Job;
import java.util.function.IntConsumer;

/** Breadth-first search, for cascades in which every path is a true one. */
final class PlainFlood extends Flood {
    private int[] reached;
    private int[] queue;
    private int queued;
    private int expanded;
    private int marked;

    PlainFlood(int[] ranks, Job run) {
        super(ranks, run);
        this.reached = run.ints(0);
        this.queue = run.ints(0);
    }

    /** Shows the first item on each way from the root. Together they are a full cut. */
    void forEachFirstItem(KeptCascade cascade, IntConsumer action) {
        reset(cascade);
        while (anyWaiting()) {
            int vertex = queue[expanded++];
            pacer.expanded(cascade.degree(vertex));
            for (int arc = cascade.offsets()[vertex]; arc < cascade.offsets()[vertex + 1]; arc++) {
                if (cascade.labels()[arc] == Items.NONE) {
                    enter(cascade.heads()[arc]);
                } else {
                    action.accept(cascade.labels()[arc]);
                }
            }
        }
    }

    @Override
    void reset(KeptCascade cascade) {
        marked = 0;
        undo();
        reached = run.grow(reached, cascade.vertices());
        queue = run.grow(queue, cascade.vertices());
        enter(Drawer.ROOT);
    }

    @Override
    void enter(int vertex) {
        if (reached[vertex] == 0) {
            reached[vertex] = 1;
            queue[queued++] = vertex;
        }
    }

    @Override
    boolean anyWaiting() {
        return expanded < queued;
    }

    @Override
    double spread(KeptCascade cascade, long workLimit) {
        int[] offsets = cascade.offsets();
        int[] heads = cascade.heads();
        int[] labels = cascade.labels();
        double[] weights = cascade.weights();
        double weight = 0;
        long left = workLimit - pacer.arcs();
        int unpaced = 0;
        for (; expanded < queued; expanded++) {
            int vertex = queue[expanded];
            int first = offsets[vertex];
            int end = offsets[vertex + 1];
            left -= end - first + 1;
            if (left < 0) {
                break;
            }
            unpaced += end - first + 1;
            if (unpaced > Job.CHECK_MASK) {
                pacer.expanded(unpaced);
                unpaced = 0;
            }
            weight += weights[vertex];
            for (int arc = first; arc < end; arc++) {
                if (reached[heads[arc]] == 0 && passes(labels[arc], heads[arc])) {
                    enter(heads[arc]);
                }
            }
        }
        pacer.expanded(unpaced);
        return weight;
    }

    @Override
    void mark() {
        marked = queued;
    }

    @Override
    void undo() {
        while (queued > marked) {
            reached[queue[--queued]] = 0;
        }
        expanded = marked;
    }
}
