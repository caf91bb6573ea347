package io.influence.projection;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.Selection;
import io.influence.model.Model;
import io.influence.projection.BadValueException.Holder;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.GraphWarnings.Starters;
import io.influence.runtime.Bytes;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The graph that a config chooses, in the database or in the GDS catalog. Making one checks the config's names and
 * reads the nodes; the relationships are read when asked for, so that a call too large can be refused first.
 */
public final class Projector {
    /** How many arcs, and how many given instances (0 without {@code instanceProperty}). */
    public record Counts(long arcs, int givenInstances) {}

    private static final long BYTES_PER_WORKER = 1 << 18;

    private final GraphSpec spec;
    private final Source source;
    private final Source.Names names;
    private final Entities entities;
    private final Job run;
    private final NodeIds nodes;
    private @Nullable Findings findings;

    Projector(GraphSpec spec, Source source, Entities entities, Job run) {
        this.spec = spec;
        this.source = source;
        this.names = source.names();
        this.entities = entities;
        this.run = run;
        spec.labels().forEach(label -> Suggestions.require("nodeLabels", "label", label, names.labels()));
        spec.types().forEach(type -> Suggestions.require("relationshipTypes", "type", type, names.types()));
        spec.properties().ofArcs().forEach(property -> requireKnown(property, names.arcProperties()));
        NumberProperty nodeWeight = spec.properties().nodeWeight();
        if (nodeWeight != null) {
            requireKnown(nodeWeight, names.nodeProperties());
        }
        run.report(Phase.READING_NODES, 0, 0);
        this.nodes = source.nodes(spec.labels(), run);
    }

    private static void requireKnown(Property property, Set<String> known) {
        Suggestions.require(property.key(), "property", property.name(), known);
    }

    /** The memory that a projection holds once it is made. */
    public static Bytes heldBytes(GraphSpec spec, long nodes, long arcs) {
        long weights = spec.properties().nodeWeight() == null ? 0 : nodes * Double.BYTES;
        long graph =
                GraphBuilder.graphBytes(nodes, arcs, spec.properties().ofArcs().size());
        return new Bytes(nodes * Long.BYTES, 2 * nodes * NodeIds.MOST_BYTES_PER_NODE)
                .plus(Bytes.exactly(weights + graph + ArcSurvey.heldBytes(nodes)));
    }

    /** The most memory that a projection holds while it is being made. */
    public static Bytes peakBytes(GraphSpec spec, long nodes, Counts counts, int workers) {
        int columns = spec.properties().ofArcs().size();
        long extra = GraphBuilder.peakBytes(nodes, counts.arcs(), columns)
                - GraphBuilder.graphBytes(nodes, counts.arcs(), columns);
        return heldBytes(spec, nodes, counts.arcs())
                .plus(Bytes.exactly(extra))
                .plus(Bytes.upTo(
                        workers * BYTES_PER_WORKER + 2L * counts.givenInstances() * InstanceNames.ENTRY_BYTES));
    }

    public NodeIds nodes() {
        return nodes;
    }

    /**
     * The arcs that the source's stored totals promise, known at once. It is 0 under a label filter, since the totals do
     * not say how many relationships have both ends among the chosen nodes.
     */
    public Counts guessCounts() {
        long relationships = spec.labels().isEmpty() ? source.countRelationships(spec.types()) : 0;
        return new Counts(Limits.arcs(relationships * (spec.orientation() == Orientation.UNDIRECTED ? 2 : 1)), 0);
    }

    /** Reads and checks every value, as {@link #graph} does, but keeps no arc. */
    public Counts count() {
        try (Job scratch = run.scope()) {
            double[] weights = readNodeWeights(scratch);
            Findings found = readArcs(weights, new InstanceNames(scratch), () -> (start, end, values) -> {});
            return new Counts(Limits.arcs(found.arcs().arcs()), found.givenInstances());
        }
    }

    /** Reads the relationships and builds the snapshot. */
    public Graph graph() {
        double[] weights = readNodeWeights(run);
        GraphBuilder builder = new GraphBuilder(run, spec.properties().columns());
        try (Job scratch = run.scope()) {
            InstanceNames instances = new InstanceNames(scratch);
            readArcs(weights, instances, () -> builder.newBuffer()::add);
            if (instances.count() > 0) {
                int[] places = instances.places();
                builder.replaceAll(Column.INSTANCE, number -> places[(int) number]);
            }
        }
        return builder.build(new Nodes(nodes.count(), weights, node -> source.nodeName(nodes.id(node))));
    }

    private Findings readArcs(double @Nullable [] weights, InstanceNames instances, Supplier<ArcReader.Sink> sinks) {
        run.report(Phase.READING_RELATIONSHIPS, 0, 0);
        ArcSurvey survey = new ArcSurvey(nodes.count(), spec.properties().columns(), run);
        try (Job scratch = run.scope()) {
            source.readArcs(
                    spec, nodes, run, () -> new ArcReader(spec, nodes, instances, survey.before(sinks.get(), scratch)));
            survey.finish();
        } catch (BadValueException bad) {
            throw source.explain(bad);
        }
        boolean worthless = weights != null && Arrays.stream(weights).allMatch(weight -> weight == 0);
        findings = new Findings(survey, instances.count(), worthless);
        return findings;
    }

    /**
     * Signs that choosing among these candidates answers another question than the user meant. Call it after {@link
     * #graph} or {@link #count}; both give the same warnings.
     */
    public List<String> warnings(Model model, Selection selection) {
        return warnings(model, Starters.CANDIDATES, selection.candidates());
    }

    /** As {@link #warnings(Model, Selection)}, for scoring these seeds. */
    public List<String> warnings(Model model, IntList seeds) {
        BitSet listed = new BitSet();
        seeds.forEach((int seed) -> listed.set(seed));
        return warnings(model, Starters.SEEDS, listed);
    }

    private List<String> warnings(Model model, Starters kind, BitSet starters) {
        Findings found = Objects.requireNonNull(findings, "The arcs have not been read");
        GraphWarnings ofGraph = new GraphWarnings(
                spec, source.nodeKeys(), nodes.count(), found, () -> source.sampleJoins(spec.types(), nodes, run));
        List<String> warnings = new ArrayList<>(ofGraph.about(kind, starters));
        if (found.arcs().arcs() > 0) {
            DecayWarning.of(model, found.arcs().lowWeight(), spec.properties().weight())
                    .ifPresent(warnings::add);
        }
        return List.copyOf(warnings);
    }

    /** A node deleted meanwhile is worth 0. */
    private double @Nullable [] readNodeWeights(Job owner) {
        NumberProperty property = spec.properties().nodeWeight();
        if (property == null) {
            return null;
        }
        double[] weights = owner.doubles(nodes.count());
        try {
            source.readNodeValues(nodes, property.name(), run, (node, value) -> {
                weights[node] = property.read(value);
                if (Double.isNaN(weights[node])) {
                    long id = nodes.id(node);
                    throw new BadValueException(Holder.NODE, id, source.nodeName(id), property, value);
                }
            });
        } catch (BadValueException bad) {
            throw source.explain(bad);
        }
        return weights;
    }

    /** Finds the candidates and the existing seeds among the nodes. */
    public Selection selection(SeedSpec seeds) {
        BitSet candidates = new BitSet();
        if (seeds.candidates() instanceof SeedSpec.Listed listed) {
            find("candidates", listed.elementIds()).forEach((int node) -> candidates.set(node));
        } else if (seeds.candidates() instanceof SeedSpec.Labelled labelled) {
            Suggestions.require("candidates", "label", labelled.label(), names.labels());
            try (Job scratch = run.scope()) {
                NodeIds withLabel = source.nodes(List.of(labelled.label()), scratch);
                for (int i = 0; i < withLabel.count(); i++) {
                    int node = nodes.find(withLabel.id(i));
                    if (node != NodeIds.ABSENT) {
                        candidates.set(node);
                    }
                }
            }
        } else {
            candidates.set(0, nodes.count());
        }
        return new Selection(candidates, find("existingSeeds", seeds.existingSeeds()));
    }

    /** The nodes with these element ids, each once, in order. {@code key} is where the list came from. */
    public IntList find(String key, List<String> elementIds) {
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
                        + ", which is not in the chosen graph. Leave it out, or widen " + source.nodeKeys() + ".");
            }
            if (!seen.get(node)) {
                seen.set(node);
                found.add(node);
            }
        }
        return found;
    }

    /** Refuses, before the work, a graph for which {@link #node} has no answer. */
    public void requireDatabaseNodes() {
        requireInDatabase("So there are no nodes to return. Use influence.skim.stats, or influence.skim.mutate and then"
                + " gds.graph.nodeProperty.stream; or project nodes, not their ids.");
    }

    private void requireInDatabase(String consequence) {
        String reason = source.whyNotInDatabase();
        if (reason != null) {
            throw new InfluenceException(reason + " " + consequence);
        }
    }

    /** The database node, or an error that says why there is none. */
    public Node node(int node) {
        requireDatabaseNodes();
        Node found = entities.node(nodes.id(node));
        if (found == null) {
            throw gone(node);
        }
        return found;
    }

    /** The error for a node that the database no longer has. */
    public InfluenceException gone(int node) {
        return source.gone(nodes.id(node));
    }

    /** The nodes that a write may touch: of a database graph, those that have its labels now. */
    public NodeIds writableNodes(Job owner) {
        requireInDatabase(
                "So ranks cannot be written back. Use influence.skim.mutate, or project nodes, not their ids.");
        return source.writableNodes(spec.labels(), nodes, owner);
    }

    /** Refuses a property that {@link #addToCatalog} could not add. */
    public void requireNewInCatalog(String property) {
        if (names.nodeProperties().contains(property)) {
            throw new InfluenceException("`mutateProperty` is " + Quoted.value(property) + ", which the GDS graph has"
                    + " already. Choose another name, or drop it with gds.graph.nodeProperties.drop.");
        }
    }

    /** Adds the seeds' ranks to the GDS graph that this reads. */
    public void addToCatalog(String property, IntList seeds) {
        source.addRanks(property, spec.labels(), nodes, seeds, run);
    }
}
