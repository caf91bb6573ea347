package io.influence.bench.workloads;

/** The five utilities, as the benchmark asks for them. */
public enum UtilityKind {
    REACHABILITY("reachability"),
    DISTANCE("distance"),
    REVERSE_RANK("reverseRank"),
    SURVIVAL("survival"),
    EXPLICIT("explicit");

    public static final String WEIGHTS_NOTE =
            "On a graph without weights, distance and reverse rank count hops, while survival"
                    + " and explicit get a made-up weight per arc, uniform from 0.001 to 1.";

    private final String key;

    UtilityKind(String key) {
        this.key = key;
    }

    public String workload(Dataset dataset) {
        return dataset.name() + "/" + key;
    }

    /** The defaults, but for the weights: survival and explicit would be trivial without any. */
    public Settings settings(Dataset dataset) {
        Settings settings = Settings.on(dataset).with("utility", key);
        boolean readsWeights = switch (this) {
            case REACHABILITY -> false;
            case DISTANCE, REVERSE_RANK -> dataset.weighted();
            case SURVIVAL, EXPLICIT -> true;
        };
        return readsWeights ? settings.with("relationshipWeightProperty", Settings.WEIGHT) : settings;
    }
}
