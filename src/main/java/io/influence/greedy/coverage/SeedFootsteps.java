package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.search.Footsteps;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.Arrays;

/** The {@link Footsteps} of the seeds so far, in every instance. Under most utilities there are none, and this does nothing. */
final class SeedFootsteps {
    private final Objective objective;
    private final Job run;
    private final PerWorker<ForwardSearch> searches;
    private Footsteps[] byInstance = {};

    SeedFootsteps(Objective objective, Job run) {
        this.objective = objective;
        this.run = run;
        this.searches = new PerWorker<>(run, () -> objective.oracle().newForwardSearch(run));
    }

    /** What prunes a candidate's search. */
    ForwardSearch.Bounds bounds(int instance, BestKeys seeds) {
        return byInstance.length == 0 ? seeds : byInstance[instance].following(seeds);
    }

    void add(int seed) {
        if (byInstance.length == 0) {
            Footsteps first = fresh();
            if (first == Footsteps.NONE) {
                return;
            }
            run.reserveArray(objective.instances().count(), Job.REFERENCE_BYTES);
            byInstance = new Footsteps[objective.instances().count()];
            Arrays.setAll(byInstance, instance -> instance == 0 ? first : fresh());
        }
        run.forEach(byInstance.length, (worker, instance) -> {
            ForwardSearch search = searches.get(worker);
            // No node is wanted, so one call runs the search to its end.
            search.start(instance, seed, byInstance[instance].extending(node -> 0));
            search.next();
        });
    }

    private Footsteps fresh() {
        return objective.oracle().newFootsteps(objective.aggregation().depth(), run);
    }
}
