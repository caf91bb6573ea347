package io.influence.projection.source;

import io.influence.projection.NodeIds;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;

/** Collects ids in any order, with repeats. */
public final class NodeCollector {
    private final Job run;
    private long[] ids;
    private int count;
    private boolean ascending = true;

    public NodeCollector(Job run, long expected) {
        this.run = run;
        this.ids = run.longs(Limits.nodes(expected));
    }

    public void add(long id) {
        if (count == ids.length) {
            ids = run.grow(ids, Limits.nodes(count + 1L));
        }
        ascending &= count == 0 || ids[count - 1] < id;
        ids[count++] = id;
    }

    public NodeIds build() {
        if (!ascending) {
            Arrays.sort(ids, 0, count);
            int distinct = 1;
            for (int i = 1; i < count; i++) {
                if (ids[i] != ids[distinct - 1]) {
                    ids[distinct++] = ids[i];
                }
            }
            count = distinct;
        }
        return NodeIds.ofRising(ids, count, run);
    }
}
