package io.influence.projection.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a sample of relationships joins, as Cypher patterns such as {@code (:Person)-[:ACTED_IN]->(:Movie)}. */
public final class Joins {
    /** How many relationships a source should look at, for each type that the config names. */
    public static final int SAMPLE_SIZE = 200;

    private static final int MOST_SHOWN = 3;

    private final Map<String, Integer> counts = new HashMap<>();
    private boolean onlyLoops = true;

    /** An empty {@code type} is left out of the pattern. */
    public void add(List<String> startLabels, String type, List<String> endLabels, boolean loop) {
        String arrow = type.isEmpty() ? "-->" : "-[:" + type + "]->";
        counts.merge(node(startLabels) + arrow + node(endLabels), 1, Integer::sum);
        onlyLoops &= loop;
    }

    private static String node(List<String> labels) {
        return labels.stream().sorted().map(label -> ":" + label).collect(Collectors.joining("", "(", ")"));
    }

    public boolean isEmpty() {
        return counts.isEmpty();
    }

    public boolean areAllLoops() {
        return onlyLoops;
    }

    /** The commonest patterns. */
    public String patterns() {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_SHOWN)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", ", "", counts.size() > MOST_SHOWN ? " and others" : ""));
    }
}
