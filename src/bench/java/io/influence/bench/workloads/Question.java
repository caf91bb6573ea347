package io.influence.bench.workloads;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A utility on a graph, where each node gains the sum of its {@code topL} best utilities. */
public record Question(Dataset dataset, UtilityKind utility, int topL) {
    /** Every utility, with max and with top-3. */
    public static List<Question> all(Dataset dataset) {
        return Arrays.stream(UtilityKind.values())
                .flatMap(utility -> Stream.of(new Question(dataset, utility, 1), new Question(dataset, utility, 3)))
                .toList();
    }

    public String name() {
        return utility.workload(dataset) + (topL == 1 ? "/max" : "/top-" + topL);
    }

    public Settings settings() {
        Settings settings = utility.settings(dataset);
        return topL == 1 ? settings : settings.with(Map.of("aggregation", "sum", "topL", (long) topL));
    }
}
