package io.influence.projection;

import java.util.List;

/** Who may be a seed, who is one already, and what else they must respect. Nodes are given by label or element id. */
public record SeedSpec(Candidates candidates, List<String> existingSeeds, Goals goals) {
    public SeedSpec(Candidates candidates, List<String> existingSeeds) {
        this(candidates, existingSeeds, Goals.NONE);
    }
    /** Who may be a seed. */
    public sealed interface Candidates {}

    /** Every node of the graph. */
    public record Everyone() implements Candidates {}

    /** The graph's nodes that have this label. */
    public record Labelled(String label) implements Candidates {}

    /** These nodes, which must be in the graph; a label among them stands for the graph's nodes that have it. */
    public record Listed(List<String> elementIds) implements Candidates {}
}
