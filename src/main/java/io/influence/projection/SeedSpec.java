package io.influence.projection;

import java.util.List;

/** Who may be a seed, and who is one already. Nodes are given by element id. */
public record SeedSpec(Candidates candidates, List<String> existingSeeds) {
    /** Who may be a seed. */
    public sealed interface Candidates {}

    /** Every node of the graph. */
    public record Everyone() implements Candidates {}

    /** The graph's nodes that have this label. */
    public record Labelled(String label) implements Candidates {}

    /** These nodes, which must be in the graph. */
    public record Listed(List<String> elementIds) implements Candidates {}
}
