package io.influence.greedy.spread;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The {@link Wave} of each instance. None is stored, so memory does not grow with instances, and each look costs a search. */
final class Waves {
    private final int count;
    private final Job run;
    private final PerWorker<Wave> waves;
    private final AtomicInteger done = new AtomicInteger();

    Waves(Objective objective, int[] seeds, Job run) {
        this.count = objective.instances().count();
        this.run = run;
        this.waves = new PerWorker<>(run, () -> new Wave(objective, seeds, run));
    }

    /** It holds until the worker asks for the next. */
    Wave of(int worker, int instance) {
        run.check();
        run.report(Phase.TRACING, done.getAndIncrement() % count, count);
        Wave wave = waves.get(worker);
        wave.spread(instance);
        return wave;
    }

    /** On all workers, in no fixed order. */
    void forEach(Consumer<Wave> reader) {
        run.forEach(count, (worker, instance) -> reader.accept(of(worker, instance)));
    }
}
