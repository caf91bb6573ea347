package io.influence.projection.nodes;

import io.influence.greedy.limit.Constraints;
import io.influence.projection.Goals;
import io.influence.projection.GraphSpec;
import io.influence.projection.InstanceProperty;
import io.influence.projection.NumberProperty;
import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.values.storable.ArrayValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/** Reads the candidates' costs and groups, and notices goals that cannot be what the user meant. */
public final class ConstraintReader {
    /** A budget of this many times the candidates cannot be meant as a number of seeds. */
    private static final int SURELY_MONEY = 10;

    private static final int GROUP_BYTES = 96;

    private final NodeFinder finder;
    private final GraphSpec.Properties properties;
    private final Goals goals;
    private final IntArrayList quotas = new IntArrayList();
    private final Set<String> groupsSeen = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();

    public ConstraintReader(NodeFinder finder, GraphSpec.Properties properties, Goals goals) {
        this.finder = finder;
        this.properties = properties;
        this.goals = goals;
    }

    /** Only the candidates that are not seeds already need a cost. */
    public Constraints read(BitSet candidates, IntList existingSeeds) {
        BitSet forSale = (BitSet) candidates.clone();
        existingSeeds.forEach((int seed) -> forSale.clear(seed));
        NumberProperty cost = properties.cost();
        InstanceProperty group = properties.group();
        int[] groups = group == null ? null : groups(group);
        Constraints constraints = new Constraints(
                cost == null ? null : finder.numbers(cost, forSale::get, finder.run()),
                goals.budget().orElse(Constraints.UNLIMITED),
                groups,
                quotas.toIntArray(),
                goals.targetInfluence().orElse(Constraints.UNLIMITED),
                goals.targetShare().orElse(Constraints.UNLIMITED));
        double cheapest = constraints.hasBudget()
                ? forSale.stream().mapToDouble(constraints::cost).min().orElse(0)
                : 0;
        if (cheapest > constraints.budget()) {
            warnings.add("The `budget` of " + constraints.budget() + " buys nothing: the cheapest candidate costs "
                    + cheapest + (cost == null ? ", as each does without `costProperty`" : "") + ". Raise it.");
        }
        if (cost == null
                && constraints.hasBudget()
                && constraints.budget() >= SURELY_MONEY * Math.max(1, forSale.cardinality())) {
            warnings.add("Without `costProperty` each candidate costs 1, so the `budget` of " + constraints.budget()
                    + " buys them all. Name the property that holds their prices.");
        }
        if (cost != null && !goals.endSelection() && costsDiffer(constraints, forSale)) {
            warnings.add(
                    "With `costProperty`, seeds are taken by gain for each unit of cost, so the cheap come first, not"
                            + " the strong. Give a `budget`, `targetInfluence` or `targetShare`, or remove `costProperty`.");
        }
        return constraints;
    }

    private static boolean costsDiffer(Constraints constraints, BitSet nodes) {
        return nodes.stream().mapToDouble(constraints::cost).distinct().limit(2).count() > 1;
    }

    public List<String> warnings() {
        return warnings;
    }

    private int[] groups(InstanceProperty property) {
        int[] groups = finder.run().ints(finder.nodes().count());
        Arrays.fill(groups, Constraints.NO_GROUP);
        try (Job scratch = finder.run().scope()) {
            Map<Value, Integer> numbers = new HashMap<>();
            finder.source().readNodeValues(finder.nodes(), property.name(), scratch, (node, value) -> {
                if (property.accepts(value)) {
                    groups[node] = numbers.computeIfAbsent(value, fresh -> newGroup(fresh, scratch));
                }
            });
            if (numbers.isEmpty() && groups.length > 0) {
                warnings.add("No node of the chosen graph has `" + property.name()
                        + "`, so `maxPerGroup` limits nothing. Check `groupProperty`.");
            }
            InstanceProperty.firstList(numbers.keySet())
                    .ifPresent(list -> warnings.add(property.listWarning(list, "group")
                            + "A node can be in only one, so choose it in a `nodeQuery`, as with head()."));
            goals.quotas().keySet().stream()
                    .filter(name -> !numbers.isEmpty() && !groupsSeen.contains(name))
                    .forEach(name -> warnings.add(
                            "`maxPerGroup` names the group " + Quoted.value(name) + ", which no node has as its `"
                                    + property.name() + "`. " + Suggestions.offer(name, groupsSeen)));
            groupsSeen.clear();
        }
        return groups;
    }

    private int newGroup(Value value, Job scratch) {
        scratch.reserve(2 * (GROUP_BYTES + value.estimatedHeapUsage()));
        String name = text(value);
        groupsSeen.add(name);
        Integer quota = goals.quotaForAll().isPresent()
                ? Integer.valueOf(goals.quotaForAll().getAsInt())
                : goals.quotas().get(name);
        if (quota == null) {
            return Constraints.NO_GROUP;
        }
        quotas.add(quota.intValue());
        return quotas.size() - 1;
    }

    /** A Cypher map's keys are strings, so a group that is the number 7, or 7.0, is named '7'. */
    private static String text(Value value) {
        if (value instanceof ArrayValue) {
            return Quoted.value(value.asObjectCopy());
        }
        boolean whole = value instanceof NumberValue number
                && number.doubleValue() == Math.rint(number.doubleValue())
                && Math.abs(number.doubleValue()) < 0x1p53;
        return whole ? Long.toString(((NumberValue) value).longValue()) : String.valueOf(value.asObjectCopy());
    }
}
