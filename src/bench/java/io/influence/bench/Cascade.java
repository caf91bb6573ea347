package io.influence.bench;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * An independent cascade workload.
 *
 * @param probability every arc's chance; empty for weighted cascade, where it is 1 over the target's in-degree
 */
record Cascade(Dataset dataset, OptionalDouble probability) {
    static final Cascade NETHEPT_UNIFORM = uniform(Dataset.NETHEPT, 0.1);
    static final Cascade NETHEPT_WEIGHTED = weighted(Dataset.NETHEPT);
    static final Cascade EPINIONS_UNIFORM = uniform(Dataset.EPINIONS, 0.1);
    static final Cascade EPINIONS_WEIGHTED = weighted(Dataset.EPINIONS);
    static final Cascade DBLP_UNIFORM = uniform(Dataset.DBLP, 0.02);
    static final Cascade DBLP_WEIGHTED = weighted(Dataset.DBLP);

    private static Cascade uniform(Dataset dataset, double probability) {
        return new Cascade(dataset, OptionalDouble.of(probability));
    }

    private static Cascade weighted(Dataset dataset) {
        return new Cascade(dataset, OptionalDouble.empty());
    }

    String name() {
        return dataset.name() + (probability.isPresent() ? "/p" + probability.getAsDouble() : "/WC");
    }

    Settings settings() {
        return Settings.on(dataset)
                .with(Map.of(
                        "propagationProbability",
                        probability.isPresent() ? probability.getAsDouble() : "weightedCascade"));
    }
}
