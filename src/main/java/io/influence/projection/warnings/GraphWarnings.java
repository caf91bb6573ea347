package io.influence.projection.warnings;

import io.influence.graph.Nodes;
import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.InstanceProperty;
import io.influence.projection.NumberProperty;
import io.influence.projection.TimeProperty;
import io.influence.projection.source.Joins;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Signs that the chosen graph is not the one that the user meant. Each warning says what was found and names the fix.
 *
 *
 * @param joins asked only if the graph has no arcs, since it reads the source again
 */
record GraphWarnings(GraphSpec spec, Nodes nodes, ArcFacts found, Supplier<Joins> joins) {
    /** With fewer instances than this, one arc in each is a small example and no mistake. */
    private static final int MANY_INSTANCES = 20;

    List<String> about(Starters kind, BitSet starters) {
        if (nodes.count() == 0) {
            return List.of("The chosen graph has no nodes. Check " + spec.nodeKeys()
                    + (spec.queries().any() ? " and its `parameters`" : "") + ", and that this is the right database.");
        }
        List<String> warnings = new ArrayList<>();
        if (found.arcs() == 0) {
            warnings.add(noArcs());
        } else if (!starters.isEmpty() && !found.sources().intersects(starters)) {
            warnings.add(noOutgoingArc(kind, found.targets().intersects(starters)));
        }
        if (kind == Starters.CANDIDATES && starters.isEmpty()) {
            warnings.add(
                    "No node of the chosen graph is a candidate, so there are no seeds. Change `candidates`, or widen "
                            + spec.nodeKeys() + " to include them.");
        }
        if (kind == Starters.SOURCES && starters.isEmpty()) {
            warnings.add(
                    "No node of the chosen graph is a source, so nothing spreads. Check `sources` or `possibleSources`, and that "
                            + spec.nodeKeys() + " includes them.");
        }
        NumberProperty nodeWeight = spec.properties().nodeWeight();
        if (spec.targets() != null && isWorthless()) {
            warnings.add("No node of the chosen graph is a target" + (nodeWeight == null ? "" : " worth more than 0")
                    + ", so nothing can be gained. Check `targets`, and that " + spec.nodeKeys() + " includes them.");
        } else if (nodeWeight != null && isWorthless()) {
            warnings.add("Every node is worth 0, so nothing can be gained. Check that the chosen nodes have `"
                    + nodeWeight.name() + "`, which `nodeWeightProperty` names.");
        }
        warnings.addAll(aboutInstances());
        return warnings;
    }

    private boolean isWorthless() {
        return IntStream.range(0, nodes.count()).noneMatch(this::counts);
    }

    private boolean counts(int node) {
        return nodes.weight(node) > 0;
    }

    private List<String> aboutInstances() {
        List<String> warnings = new ArrayList<>();
        if (instancesAreSingleRelationships()) {
            warnings.add("`instanceProperty` makes " + found.givenInstances() + " instances of fewer than two"
                    + " relationships each, on average. Influence is averaged over instances and never passes from one"
                    + " to the next. Use a coarser property, such as the day in place of the time.");
        }
        InstanceProperty instance = spec.properties().instance();
        if (instance != null && found.listedInstance() != null) {
            warnings.add(instance.listWarning(found.listedInstance(), "instance")
                    + "To put a relationship in each of those, UNWIND the list in a `relationshipQuery`.");
        }
        return warnings;
    }

    /** For the explicit utility, where a similarity graph is easily taken to hold each node's likeness to itself. */
    Optional<String> aboutMissingLoops(Starters kind, BitSet starters) {
        boolean bothWays = found.twins() != ArcFacts.Twins.NOT_ALL
                || (spec.orientation() == Orientation.UNDIRECTED && found.arcs() > 0);
        if (!bothWays || found.anyLoop() || starters.stream().noneMatch(this::counts)) {
            return Optional.empty();
        }
        return Optional.of(
                "Under `utility: 'explicit'` a seed counts nothing for itself without a self-loop, and there is"
                        + " none. Here the arcs run both ways and " + kind.noun()
                        + "s count too, so a seed's twin looks as good as"
                        + " a new find. Give each node a self-loop with the top weight, as in a `relationshipQuery`, or leave the "
                        + kind.noun() + "s out of `targets`.");
    }

    /** For a limit on waiting, which holds for every node but those that start the spread. */
    Optional<String> aboutEndlessSeeds(Starters kind) {
        TimeProperty time = spec.properties().time();
        if (time == null || time.rules().maxDelay() == null || time.rules().start() != null) {
            return Optional.empty();
        }
        String starters = kind == Starters.SOURCES ? "sources" : "seeds";
        return Optional.of("`maxDelay` does not limit the " + starters + ": without `startTime` they never recover, and"
                + " count at all times. Give `startTime`, "
                + (spec.looksBack()
                        ? "the time at which they were found."
                        : "and `immunity: true` if nobody is infected twice."));
    }

    private String noArcs() {
        String fact = "The chosen graph has nodes but no arcs, so no node influences another. ";
        Joins sample = joins.get();
        if (sample.isEmpty()) {
            return fact + "No relationship was found at its nodes. Check " + spec.arcKey() + " and " + spec.nodeKeys()
                    + ".";
        }
        if (sample.areAllLoops()) {
            return fact + "The relationships found, " + sample.patterns()
                    + ", lead from a node to itself, and those are" + " dropped. Check " + spec.arcKey() + ".";
        }
        return fact + "A relationship counts only if both its ends are chosen, and these join " + sample.patterns()
                + ". Add the missing labels to " + spec.nodeKeys()
                + " (`candidates` limits who may be a seed), or change"
                + " " + spec.arcKey() + ".";
    }

    private String noOutgoingArc(Starters kind, boolean anyIncoming) {
        if (spec.looksBack()) {
            return "No arc leads to a " + kind.noun()
                    + ", so with `timeDirection: 'backward'` none counts another node. Looking back"
                    + " already goes against the arcs. Check `orientation` and " + spec.arcKey() + ".";
        }
        String fact = "No " + kind.noun() + " has an outgoing arc, so none influences another node. ";
        if (!anyIncoming) {
            return fact + "None has an incoming arc either, so no `orientation` helps. Check " + spec.arcKey() + " and "
                    + spec.nodeKeys() + ".";
        }
        Orientation opposite = spec.orientation() == Orientation.REVERSE ? Orientation.NATURAL : Orientation.REVERSE;
        return fact + "Influence flows from an arc's source to its target. If it should flow the other way, use"
                + " `orientation: '" + opposite + "'`.";
    }

    private boolean instancesAreSingleRelationships() {
        long relationships = found.arcs() / (spec.orientation() == Orientation.UNDIRECTED ? 2 : 1);
        return found.givenInstances() >= MANY_INSTANCES && relationships < 2L * found.givenInstances();
    }
}
