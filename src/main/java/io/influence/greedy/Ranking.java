package io.influence.greedy;

import io.influence.greedy.pick.Picker;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import org.jspecify.annotations.Nullable;

/** Seeds in greedy order, each computed when it is asked for. Closing releases the memory behind it. */
public final class Ranking implements AutoCloseable {
    /** A limit that stands for the full ranking. */
    public static final int ALL = Integer.MAX_VALUE;

    private final Picker picker;
    private final int instances;
    private final int limit;
    private final Job run;
    private double total;
    private int count;

    Ranking(Picker picker, double existingTotal, int instances, int limit, Job run) {
        this.picker = picker;
        this.total = existingTotal;
        this.instances = instances;
        this.limit = limit;
        this.run = run;
        reportProgress();
    }

    private void reportProgress() {
        run.report(Phase.SELECTING, count, limit == ALL ? 0 : limit);
    }

    /** The next seed; null at the limit, or once no candidate adds anything. */
    public @Nullable Seed next() {
        if (count == limit) {
            return null;
        }
        run.check();
        Picker.Pick pick = picker.next();
        if (pick == null) {
            return null;
        }
        count++;
        reportProgress();
        total += pick.gain();
        return new Seed(count, pick.node(), pick.gain() / instances, pick.estimatedGain() / instances, influence());
    }

    /** Of the existing seeds and those returned so far. */
    public double influence() {
        return total / instances;
    }

    @Override
    public void close() {
        run.close();
    }
}
