package io.influence.procedure;

import static io.influence.procedure.ScoreProcedures.SEEDS;

import io.influence.config.Mode;
import io.influence.config.NodeLists;
import io.influence.greedy.spread.Curve;
import io.influence.greedy.spread.Spread;
import io.influence.greedy.spread.Trace;
import io.influence.projection.Projector;
import io.influence.projection.warnings.Starters;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that show how given seeds spread. */
public class SpreadProcedures extends ProcedureContext {
    /** How a node is reached. */
    public record TraceRow(
            Node node,
            double chance,
            @Nullable Node via,
            Node seed,
            @Nullable Object arrival,
            List<String> warnings) {}

    /** The influence of what has arrived by some hop, distance or time. */
    public record CurveRow(
            @Nullable Object at,
            double influence,
            @Nullable Double standardError,
            double share,
            List<String> warnings) {}

    @Procedure(name = "influence.trace", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Streams every node that a list of seeds reaches, with its chance, the node before it on its route, and its"
                    + " arrival in hops, distance or time. Takes the same config as influence.evaluate.")
    public Stream<TraceRow> trace(
            @Name(SEEDS) Object seeds, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        List<String> elementIds = NodeLists.elementIds(SEEDS, seeds);
        return Call.rows(
                this, Mode.TRACE, config, call -> Question.of(call, elementIds).trace());
    }

    @Procedure(name = "influence.curve", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Streams the influence that a list of seeds has gained by each hop, distance or time, or by those in `at`."
                    + " Takes the same config as influence.evaluate.")
    public Stream<CurveRow> curve(
            @Name(SEEDS) Object seeds, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        List<String> elementIds = NodeLists.elementIds(SEEDS, seeds);
        return Call.rows(
                this,
                Mode.CURVE,
                config,
                call -> Call.Rows.of(Question.of(call, elementIds).curve()));
    }

    private record Question(Call call, Snapshot snapshot, IntList seeds, Spread spread, Axis axis) {
        static Question of(Call call, List<String> elementIds) {
            Snapshot snapshot = call.project(elementIds, Projector::requireDatabaseNodes);
            IntList seeds = ScoreProcedures.allSeeds(snapshot, elementIds);
            call.warnAbout(snapshot, Starters.SEEDS, seeds);
            Spread spread = snapshot.engine().spread(seeds);
            return new Question(
                    call, snapshot, seeds, spread, Axis.of(spread, call.config().model(), snapshot.clock()));
        }

        Call.Rows<TraceRow> trace() {
            Trace trace = spread.trace();
            if (!trace.reachesWhatCounts()) {
                call.figures().ifUnlucky(snapshot.engine(), seeds);
            } else {
                call.figures().ifAnyMissed(trace.missed(), "have no row");
            }
            Projector nodes = snapshot.projector();
            return () -> {
                Trace.Step step = trace.next();
                return step == null
                        ? null
                        : new TraceRow(
                                nodes.node(step.node()),
                                step.chance(),
                                step.via() == Trace.NO_NODE ? null : nodes.node(step.via()),
                                nodes.node(step.seed()),
                                axis.label(step.arrival()),
                                call.warnings());
            };
        }

        Stream<CurveRow> curve() {
            List<?> given = call.config().at();
            if (!given.isEmpty()) {
                return curveAt(given, given.stream().mapToLong(axis::arrivalBy).toArray());
            }
            if (spread.hopKey() > 0) {
                Curve curve = checked(spread.curveByHops());
                return IntStream.range(0, curve.rows())
                        .mapToObj(hop -> row(axis.label(hop * spread.hopKey()), curve.at(hop)));
            }
            LongSummaryStatistics arrivals = spread.arrivals();
            if (arrivals.getCount() == 0) {
                Curve curve = checked(spread.curve(new long[0]));
                return Stream.of(row(axis.label(spread.seedArrival()), curve.at(0)));
            }
            List<?> steps = axis.steps(arrivals);
            long[] marks = steps.stream().mapToLong(axis::arrivalBy).toArray();
            // A label may have lost the last digits of its arrival.
            marks[marks.length - 1] = Long.MAX_VALUE;
            return curveAt(steps, marks);
        }

        private Stream<CurveRow> curveAt(List<?> labels, long[] marks) {
            call.run().reserveArray(marks.length, 2 * Long.BYTES);
            long[] rising = Arrays.stream(marks).sorted().toArray();
            Curve curve = checked(spread.curve(rising));
            return IntStream.range(0, marks.length)
                    .mapToObj(at -> row(
                            labels.get(at),
                            curve.at(Bisection.first(0, rising.length, row -> rising[row] >= marks[at]))));
        }

        private Curve checked(Curve curve) {
            if (curve.at(curve.rows()).influence() == 0) {
                call.figures().ifUnlucky(snapshot.engine(), seeds);
            }
            return curve;
        }

        private CurveRow row(@Nullable Object at, Curve.Point point) {
            Double error = Double.isNaN(point.standardError()) ? null : point.standardError();
            call.figures().ifRough(point.influence(), error);
            return new CurveRow(at, point.influence(), error, point.share(), call.warnings());
        }
    }
}
