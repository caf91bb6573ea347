package io.influence.bench.workloads;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * A graph on which each arc passes influence on by chance, independently of the others.
 *
 * @param probability every arc's chance; empty for weighted cascade, where it is 1 over the target's in-degree
 */
public record Cascade(Dataset dataset, OptionalDouble probability) {
    public static final Cascade NETHEPT_UNIFORM = uniform(Dataset.NETHEPT, 0.1);
    public static final Cascade NETHEPT_WEIGHTED = weighted(Dataset.NETHEPT);
    public static final Cascade EPINIONS_UNIFORM = uniform(Dataset.EPINIONS, 0.1);
    public static final Cascade EPINIONS_WEIGHTED = weighted(Dataset.EPINIONS);
    public static final Cascade DBLP_UNIFORM = uniform(Dataset.DBLP, 0.02);
    public static final Cascade DBLP_WEIGHTED = weighted(Dataset.DBLP);

    public static Cascade uniform(Dataset dataset, double probability) {
        return new Cascade(dataset, OptionalDouble.of(probability));
    }

    public static Cascade weighted(Dataset dataset) {
        return new Cascade(dataset, OptionalDouble.empty());
    }

    public String name() {
        return dataset.name() + (probability.isPresent() ? "/p" + probability.getAsDouble() : "/WC");
    }

    public Settings settings() {
        return Settings.on(dataset)
                .with(Map.of(
                        "propagationProbability",
                        probability.isPresent() ? probability.getAsDouble() : "weightedCascade"));
    }
}
