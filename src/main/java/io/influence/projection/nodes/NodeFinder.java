package io.influence.projection.nodes;

import io.influence.projection.NodeIds;
import io.influence.projection.NumberProperty;
import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.projection.source.Source;
import io.influence.projection.store.Entities;
import io.influence.projection.values.BadValueException;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Finds, among a graph's nodes, those that a config names by label or by element id. */
public record NodeFinder(
        Source source, String nodeKeys, Set<String> labels, NodeIds nodes, Entities entities, Job run) {
    /** Each once: the listed ones in order, then those with a label. {@code key} is where the names came from. */
    public IntList named(String key, List<String> names) {
        // An element id has colons, so any other text that is no label is a misspelt one.
        Map<Boolean, List<String>> areLabels =
                names.stream().collect(Collectors.partitioningBy(name -> labels.contains(name) || !name.contains(":")));
        List<String> wantedLabels = areLabels.getOrDefault(true, List.of());
        wantedLabels.forEach(label -> Suggestions.require(key, "label", label, labels));
        IntList found = listed(key, areLabels.getOrDefault(false, List.of()));
        if (wantedLabels.isEmpty()) {
            return found;
        }
        BitSet seen = asSet(found);
        try (Job scratch = run.scope()) {
            NodeIds labelled = source.nodes(wantedLabels, scratch);
            run.reserveArray(Math.min(labelled.count(), nodes.count()), Integer.BYTES);
            for (int i = 0; i < labelled.count(); i++) {
                int node = nodes.find(labelled.id(i));
                if (node != NodeIds.ABSENT && !seen.get(node)) {
                    found.add(node);
                }
            }
        }
        return found;
    }

    public static BitSet asSet(IntList nodes) {
        BitSet set = new BitSet();
        nodes.forEach((int node) -> set.set(node));
        return set;
    }

    /** The nodes with these element ids, each once, in order. */
    public IntList listed(String key, List<String> elementIds) {
        if (!elementIds.isEmpty()) {
            requireInDatabase(
                    "So `" + key + "` cannot list any of them. Project nodes, not their ids, or do without it.");
        }
        IntList found = new IntArrayList();
        BitSet seen = new BitSet();
        for (String elementId : elementIds) {
            run.check();
            long id = entities.nodeId(elementId)
                    .orElseThrow(
                            () -> new InfluenceException(
                                    "`" + key + "` holds " + Quoted.value(elementId)
                                            + ", which is not the element id of a node in this database. Pass nodes, or elementId(node)."));
            int node = nodes.find(id);
            if (node == NodeIds.ABSENT) {
                throw new InfluenceException("`" + key + "` holds the node " + Quoted.value(elementId)
                        + ", which is not in the chosen graph. Leave it out, or widen " + nodeKeys + ".");
            }
            if (!seen.get(node)) {
                seen.set(node);
                found.add(node);
            }
        }
        return found;
    }

    public void requireInDatabase(String consequence) {
        String reason = source.origin().whyNotInDatabase();
        if (reason != null) {
            throw new InfluenceException(reason + " " + consequence);
        }
    }

    /** A number for each node: the property's for those that need one, and 0 for the others and for deleted ones. */
    public double[] numbers(NumberProperty property, IntPredicate needed, Job owner) {
        double[] numbers = owner.doubles(nodes.count());
        try {
            source.readNodeValues(nodes, property.name(), run, (node, value) -> {
                numbers[node] = needed.test(node) ? property.read(value) : 0;
                if (Double.isNaN(numbers[node])) {
                    long id = nodes.id(node);
                    throw new BadValueException(
                            BadValueException.Holder.NODE,
                            id,
                            source.origin().nodeName(id),
                            property,
                            property.problem(value));
                }
            });
        } catch (BadValueException bad) {
            throw source.explain(bad);
        }
        return numbers;
    }
}
