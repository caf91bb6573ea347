package io.influence.projection.reading;

import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.graph.column.Timing;
import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.source.Source;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.ArcValues;
import io.influence.projection.values.BadValueException;
import io.influence.projection.values.Timeline;
import io.influence.projection.warnings.ArcSurvey;
import io.influence.projection.warnings.Findings;
import io.influence.projection.warnings.Mirroring;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.util.function.Function;

/** A pass over a source's relationships between these nodes, which checks every value. What it returns is charged to the owner. */
public record ArcPass(GraphSpec spec, Source source, ArcValues converter, NodeIds nodes) {
    public Reading read(Job owner) {
        Job held = owner.scope();
        GraphBuilder builder = new GraphBuilder(held, spec.properties().columnsWhileReading());
        Job scratch = held.scope();
        Findings findings = feed(survey -> builder.newBuffer()::add, held, scratch);
        Timeline timeline = converter.finish(builder, held);
        Graph rows = builder.build(Nodes.unweighted(nodes.count()));
        findings.arcs().noteEnds(rows);
        findings.arcs().finish();
        scratch.close();
        return new Reading(
                nodes,
                new Graph(rows.nodes(), rows.out(), rows.in(), timeline == null ? Timing.PLAIN : timeline.timing()),
                timeline == null ? null : timeline.clock(),
                findings,
                held.reservedBytes());
    }

    /** Keeps no arc. */
    public Findings survey(Job owner) {
        try (Job scratch = owner.scope()) {
            Findings findings = feed(survey -> survey::noteEnds, owner, scratch);
            findings.arcs().finish();
            return findings;
        }
    }

    /** @param sinks makes the place that one thread's arcs go to */
    private Findings feed(Function<ArcSurvey, ArcReader.Sink> sinks, Job owner, Job scratch) {
        owner.report(Phase.READING_RELATIONSHIPS, 0, 0);
        ArcSurvey survey = new ArcSurvey(nodes.count(), spec.properties().columns(), owner);
        Mirroring twins = new Mirroring(spec);
        try {
            source.readArcs(
                    spec,
                    nodes,
                    scratch,
                    () -> new ArcReader(spec, nodes, converter, twins, survey.before(sinks.apply(survey), scratch)));
        } catch (BadValueException bad) {
            throw source.explain(bad);
        }
        return new Findings(survey, twins, converter.givenInstances(), converter.listedInstance());
    }
}
