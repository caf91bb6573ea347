package io.influence.oracle;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/** An oracle whose two searches are {@link BestFirstSearch} over one metric. */
abstract class BestFirstOracle<M extends Metric> implements Oracle {
    final Instances instances;
    final M metric;

    BestFirstOracle(Instances instances, M metric) {
        this.instances = instances;
        this.metric = metric;
    }

    @Override
    public ReverseAccess newReverseAccess(Job run) {
        return new BestFirstSearch(instances, Direction.REVERSE, metric, run);
    }

    @Override
    public ForwardSearch newForwardSearch(Job run) {
        return new BestFirstSearch(instances, Direction.FORWARD, metric, run);
    }
}
