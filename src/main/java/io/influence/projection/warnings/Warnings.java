package io.influence.projection.warnings;

import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.source.Source;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All signs that a call on a graph that has been read answers another question than the user meant. */
public record Warnings(GraphSpec spec, Source source, NodeIds ids, Nodes nodes, ArcFacts found, Job run) {
    /** The graph is null for an estimate, which builds none, and so cannot tell how far apart the nodes are. */
    public List<String> about(Model model, @Nullable Graph graph, Starters kind, BitSet starters) {
        GraphWarnings ofGraph = new GraphWarnings(spec, nodes, found, () -> source.sampleJoins(spec.types(), ids, run));
        List<String> warnings = new ArrayList<>(ofGraph.about(kind, starters));
        if (found.arcs() > 0) {
            DecayWarning.of(model, found.lowWeight(), spec.properties().weight())
                    .ifPresent(warnings::add);
            new HorizonWarning(spec, found, graph, run).about(model).ifPresent(warnings::add);
        }
        ofGraph.aboutEndlessSeeds(kind).ifPresent(warnings::add);
        if (model.utility() instanceof Utility.Explicit) {
            ofGraph.aboutMissingLoops(kind, starters).ifPresent(warnings::add);
        }
        warnings.addAll(QueryWarnings.of(spec, source.names().columns(), found.twins()));
        return List.copyOf(warnings);
    }
}
