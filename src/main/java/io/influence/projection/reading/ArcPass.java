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
import io.influence.projection.warnings.ArcFacts;
import io.influence.projection.warnings.ArcSurvey;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.util.function.Supplier;

/** A pass over a source's relationships between these nodes, which checks every value. What it returns is charged to the owner. */
public record ArcPass(GraphSpec spec, Source source, ArcValues converter, NodeIds nodes) {
    public Reading read(Job owner) {
        Job held = owner.scope();
        GraphBuilder builder = new GraphBuilder(held, spec.properties().columnsWhileReading());
        ArcSurvey survey = new ArcSurvey(spec, nodes.count(), held);
        feed(survey, () -> builder.newBuffer()::add, held);
        Timeline timeline = converter.finish(builder, held);
        Graph rows = builder.build(Nodes.unweighted(nodes.count()));
        ArcFacts facts = survey.finish(rows, converter);
        return new Reading(
                nodes,
                new Graph(rows.nodes(), rows.out(), rows.in(), timeline == null ? Timing.PLAIN : timeline.timing()),
                timeline == null ? null : timeline.clock(),
                facts,
                held.reservedBytes());
    }

    /** Keeps no arc. */
    public ArcFacts survey(Job owner) {
        ArcSurvey survey = new ArcSurvey(spec, nodes.count(), owner);
        feed(survey, survey::newSink, owner);
        return survey.finish(converter);
    }

    /** @param sinks makes the place that one thread's arcs go to */
    private void feed(ArcSurvey survey, Supplier<ArcReader.ArcSink> sinks, Job owner) {
        owner.report(Phase.READING_RELATIONSHIPS, 0, 0);
        try (Job scratch = owner.scope()) {
            source.readArcs(
                    spec,
                    nodes,
                    scratch,
                    () -> new ArcReader(spec, nodes, converter, survey.newWitness(), sinks.get()));
        } catch (BadValueException bad) {
            throw source.explain(bad);
        }
    }
}
