package io.influence.projection.warnings;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * The few facts about all of a graph's arcs that warnings need. Calls share the two sets, so never write them.
 *
 * @param lowWeight the weight of a light arc: at most a quarter of the arcs are lighter, and at most one for each of the sources
 * @param sources the nodes that some arc leaves
 * @param targets the nodes that some arc enters
 * @param givenInstances the distinct values of {@code instanceProperty}; 0 without it
 * @param listedInstance one of those values that is a list, if any is
 */
public record ArcFacts(
        long arcs,
        double lowWeight,
        BitSet sources,
        BitSet targets,
        Twins twins,
        boolean anyLoop,
        int givenInstances,
        @Nullable Value listedInstance) {
    /** Which relationships, as they were read, have a twin that runs the other way. */
    public enum Twins {
        NOT_ALL,
        ALL,
        ALL_WITH_EQUAL_VALUES
    }

    /** A path that repeats no node leaves another node with each hop, and enters another. */
    int mostHopsOfAPath() {
        return Math.min(sources.cardinality(), targets.cardinality());
    }
}
