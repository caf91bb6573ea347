package io.influence.projection;

import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.Selection;
import io.influence.model.Model;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.gds.GdsSource;
import io.influence.projection.nodes.ConstraintReader;
import io.influence.projection.nodes.NodeFinder;
import io.influence.projection.query.QueriedArcs;
import io.influence.projection.reading.ArcPass;
import io.influence.projection.reading.Projection;
import io.influence.projection.reading.Reading;
import io.influence.projection.reading.Reuse;
import io.influence.projection.source.Source;
import io.influence.projection.store.Entities;
import io.influence.projection.time.Clock;
import io.influence.projection.values.ArcValues;
import io.influence.projection.values.InstanceNames;
import io.influence.projection.values.Timeline;
import io.influence.projection.warnings.ArcFacts;
import io.influence.projection.warnings.ArcSurvey;
import io.influence.projection.warnings.Starters;
import io.influence.projection.warnings.Warnings;
import io.influence.runtime.Bytes;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.Lazy;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The graph that a config chooses, in the database or in the GDS catalog. Making one checks the config's names and
 * reads the nodes; the relationships are read when asked for, so that a call too large can be refused first. Its methods
 * may be called in any order.
 */
public final class Projector {
    /** How many arcs, and how many given instances (0 without {@code instanceProperty}). */
    public record Counts(long arcs, int givenInstances) {
        public static Counts of(ArcFacts found) {
            return new Counts(Limits.arcs(found.arcs()), found.givenInstances());
        }
    }

    /** Who may be picked, and the signs that the goals cannot be what the user meant. */
    public record Choice(Selection selection, List<String> warnings) {}

    private static final long BYTES_PER_WORKER = 1 << 20;

    private final GraphSpec spec;
    private final Source source;
    private final Source.Names names;
    private final ArcPass arcs;
    private final Entities entities;
    private final Job run;
    private final NodeIds nodes;
    private final NodeFinder finder;

    /** For the methods that give one part of a {@link Projection} each. */
    private final Lazy<Projection> whole;

    /** Given up once the arcs are read, so that only whoever asked for them holds them. */
    private Reuse reuse;

    private List<String> goalWarnings = List.of();

    Projector(GraphSpec spec, Source source, ArcValues converter, Entities entities, Reuse reuse, Job run) {
        this.spec = spec;
        this.source = source;
        this.names = source.names();
        this.entities = entities;
        this.run = run;
        Suggestions.requireLabelsAndTypes(spec, names.labels(), names.types());
        spec.properties().ofArcs().forEach(property -> requireKnown(property, names.arcProperties()));
        spec.properties().ofNodes().forEach(property -> requireKnown(property, names.nodeProperties()));
        run.report(Phase.READING_NODES, 0, 0);
        Reading earlier = reuse.kept();
        this.nodes = earlier == null ? source.graphNodes(spec.labels(), run) : earlier.nodes();
        run.reserve(earlier == null ? 0 : nodes.bytes());
        this.reuse = reuse;
        this.finder = new NodeFinder(source, spec.nodeKeys(), names.labels(), nodes, entities, run);
        this.arcs = new ArcPass(spec, source, converter, nodes);
        this.whole = new Lazy<>(this::read);
    }

    private static void requireKnown(Property property, Set<String> known) {
        Suggestions.require(property.key(), "property", property.name(), known);
    }

    /** The memory that a projection holds once it is made. */
    public static Bytes heldBytes(GraphSpec spec, long nodes, long arcs) {
        GraphSpec.Properties properties = spec.properties();
        int perNode = (spec.hasNodeWeights() ? Double.BYTES : 0)
                + (properties.cost() == null ? 0 : Double.BYTES)
                + (properties.group() == null ? 0 : Integer.BYTES);
        long queried = spec.queries().nodes() == null
                ? 0
                : Bytes.whileGrowing(nodes * 2 * Long.BYTES)
                        * properties.ofNodes().size();
        long graph = GraphBuilder.graphBytes(nodes, arcs, properties.columns());
        long clock = properties.time() == null ? 0 : arcs * Timeline.bytesPerArc(properties.time());
        return new Bytes(nodes * Long.BYTES, 2 * nodes * NodeIds.MOST_BYTES_PER_NODE + queried + clock)
                .plus(Bytes.exactly(nodes * perNode + graph + ArcSurvey.heldBytes(nodes)));
    }

    /** The most memory that a projection holds while it is being made. */
    public static Bytes peakBytes(GraphSpec spec, long nodes, Counts counts, int workers) {
        GraphSpec.Properties properties = spec.properties();
        long perArc = spec.queries().nodesAreEnds()
                ? QueriedArcs.heldBytesPerRow(properties.columnsWhileReading().size())
                : 0;
        Bytes building =
                GraphBuilder.peakBytes(nodes, counts.arcs(), properties.columnsWhileReading(), properties.columns());
        long graph = GraphBuilder.graphBytes(nodes, counts.arcs(), properties.columns());
        return heldBytes(spec, nodes, counts.arcs())
                .plus(new Bytes(building.least() - graph, building.most() - graph))
                .plus(Bytes.upTo(workers * BYTES_PER_WORKER
                        + perArc * counts.arcs()
                        + 2L * counts.givenInstances() * InstanceNames.ENTRY_BYTES));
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

    public Source.Undirected undirectedTypes() {
        return source.undirected(spec.types());
    }

    /** Reads the relationships and builds the snapshot, unless an earlier call's can be reused. */
    public Projection read() {
        Nodes own = weighedNodes();
        Reading reading = reuse.kept();
        if (reading == null) {
            reading = arcs.read(run);
            reuse.keeper().accept(reading);
        } else {
            // Limits must mean the same whether or not a call happens to find its graph kept.
            run.reserve(reading.bytes());
        }
        reuse = Reuse.NONE;
        return new Projection(
                reading.graphOf(own), reading.clock(), new Warnings(spec, source, nodes, own, reading.facts(), run));
    }

    /** Reads and checks every value, as {@link #read} does, but keeps no arc. */
    public Warnings survey() {
        Reading earlier = reuse.kept();
        return new Warnings(
                spec, source, nodes, weighedNodes(), earlier == null ? arcs.survey(run) : earlier.facts(), run);
    }

    public Counts count() {
        return Counts.of(survey().found());
    }

    /** The snapshot, which is read the first time. */
    public Graph graph() {
        return whole.get().graph();
    }

    /** Does nothing, since every graph with times has its {@link #clock}. */
    public void keepClock() {}

    /** That of {@link #graph}. Null if it has no times. */
    public @Nullable Clock clock() {
        return whole.get().clock();
    }

    /** Signs that choosing among these candidates in {@link #graph} answers another question than the user meant. */
    public List<String> warnings(Model model, Selection selection) {
        return Stream.concat(warningsForScores(model, selection).stream(), goalWarnings.stream())
                .toList();
    }

    /** As {@link #warnings(Model, Selection)}, for scoring each candidate alone, where costs and groups play no part. */
    public List<String> warningsForScores(Model model, Selection selection) {
        return whole.get().warnings().about(model, graph(), Starters.CANDIDATES, selection.candidates());
    }

    /** As {@link #warnings(Model, Selection)}, for scoring these seeds. */
    public List<String> warnings(Model model, IntList seeds) {
        return whole.get().warnings().about(model, graph(), Starters.SEEDS, NodeFinder.asSet(seeds));
    }

    /** As {@link #warnings(Model, Selection)}, for a spread that starts, or may start, at these nodes. */
    public List<String> warningsForSources(Model model, IntList sources) {
        return whole.get().warnings().about(model, graph(), Starters.SOURCES, NodeFinder.asSet(sources));
    }

    private Nodes weighedNodes() {
        return new Nodes(
                nodes.count(), readNodeWeights(), node -> source.origin().nodeName(nodes.id(node)));
    }

    /** A node that is no target, or was deleted meanwhile, is worth 0. */
    private double @Nullable [] readNodeWeights() {
        List<String> targets = spec.targets();
        IntPredicate counts = targets == null ? node -> true : NodeFinder.asSet(finder.named("targets", targets))::get;
        NumberProperty property = spec.properties().nodeWeight();
        if (property != null) {
            return finder.numbers(property, counts, run);
        }
        if (targets == null) {
            return null;
        }
        double[] weights = run.doubles(nodes.count());
        Arrays.setAll(weights, node -> counts.test(node) ? 1 : 0);
        return weights;
    }

    /** Finds the candidates and the existing seeds among the nodes, and reads what constrains the choice. */
    public Selection selection(SeedSpec seeds) {
        return selection(seeds, IntList.of());
    }

    /** The same, where the barred nodes are neither candidates nor seeds. */
    public Selection selection(SeedSpec seeds, IntList barred) {
        Choice choice = choice(seeds, barred);
        goalWarnings = choice.warnings();
        return choice.selection();
    }

    /** The same, with its warnings. */
    public Choice choice(SeedSpec seeds, IntList barred) {
        BitSet candidates = new BitSet();
        if (seeds.candidates() instanceof SeedSpec.Listed listed) {
            candidates = NodeFinder.asSet(finder.named("candidates", listed.elementIds()));
        } else if (seeds.candidates() instanceof SeedSpec.Labelled labelled) {
            candidates = NodeFinder.asSet(finder.named("candidates", List.of(labelled.label())));
        } else {
            candidates.set(0, nodes.count());
        }
        IntList existing = finder.named("existingSeeds", seeds.existingSeeds());
        BitSet gone = NodeFinder.asSet(barred);
        candidates.andNot(gone);
        existing.removeIf((int seed) -> gone.get(seed));
        ConstraintReader constraints = new ConstraintReader(finder, spec.properties(), seeds.goals());
        Selection selection = new Selection(candidates, existing, constraints.read(candidates, existing));
        return new Choice(selection, constraints.warnings());
    }

    /** The nodes that a key names by labels or element ids, or all for {@code '*'}. */
    public IntList named(String key, List<String> labelsOrIds) {
        if (!labelsOrIds.equals(List.of("*"))) {
            return finder.named(key, labelsOrIds);
        }
        int[] all = run.ints(nodes.count());
        Arrays.setAll(all, node -> node);
        return IntArrayList.wrap(all);
    }

    /** The nodes with these element ids, each once, in order. {@code key} is where the list came from. */
    public IntList find(String key, List<String> elementIds) {
        return finder.listed(key, elementIds);
    }

    /** Refuses, before the work, a graph for which {@link #node} has no answer. */
    public void requireDatabaseNodes() {
        finder.requireInDatabase(
                "So there are no nodes to return. Use influence.skim.stats, or influence.skim.mutate and then"
                        + " gds.graph.nodeProperty.stream; or project nodes, not their ids.");
    }

    /** The same, where only this procedure can stand in. */
    public void requireDatabaseNodes(String otherProcedure) {
        finder.requireInDatabase(
                "So there are no nodes to return. Use " + otherProcedure + ", or project nodes, not their ids.");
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
        return source.origin().gone(nodes.id(node));
    }

    /** The nodes that a write may touch: of a database graph, those that have its labels now. */
    public NodeIds writableNodes(Job owner) {
        finder.requireInDatabase(
                "So ranks cannot be written back. Use influence.skim.mutate, or project nodes, not their ids.");
        boolean byLabels = spec.graphName() == null
                && spec.queries().nodes() == null
                && !spec.queries().nodesAreEnds();
        return byLabels ? source.nodes(spec.labels(), owner) : nodes;
    }

    /** The config key that reads this property from the nodes themselves, and not from a column of that name. */
    public Optional<String> keyThatReads(String property) {
        return spec.properties().ofNodes().stream()
                .filter(read -> read.name().equals(property)
                        && !names.columns().ofNodes().contains(property))
                .map(Property::key)
                .findFirst();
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
        if (!(source instanceof GdsSource catalog)) {
            throw new InfluenceException(
                    "Only a GDS graph can be mutated. Give `graphName`, or use influence.skim.write.");
        }
        catalog.addRanks(property, spec.labels(), nodes, seeds, run);
    }
}
