package io.influence.procedure;

import io.influence.config.Mode;
import io.influence.config.NodeLists;
import io.influence.greedy.Evaluation;
import io.influence.greedy.Outcomes;
import io.influence.greedy.Score;
import io.influence.greedy.score.Scores;
import io.influence.projection.Projector;
import io.influence.projection.nodes.NodeFinder;
import io.influence.projection.warnings.Starters;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that score nodes without choosing any. */
public class ScoreProcedures extends ProcedureContext {
    static final String SEEDS = "seeds";

    /** The seeds' influence. */
    public record EvaluationRow(
            double influence,
            @Nullable Double standardError,
            List<String> warnings,
            double share,
            Map<String, Object> percentiles,
            @Nullable Double meanDistance,
            @Nullable Double unreached,
            @Nullable Double maxDistance) {
        public EvaluationRow(
                double influence,
                @Nullable Double standardError,
                List<String> warnings,
                double share,
                Map<String, Object> percentiles,
                @Nullable Double meanDistance,
                @Nullable Double unreached) {
            this(influence, standardError, warnings, share, percentiles, meanDistance, unreached, null);
        }

        public EvaluationRow(
                double influence,
                @Nullable Double standardError,
                List<String> warnings,
                double share,
                Map<String, Object> percentiles) {
            this(influence, standardError, warnings, share, percentiles, null, null);
        }

        public EvaluationRow(double influence, @Nullable Double standardError) {
            this(influence, standardError, List.of(), Double.NaN, Map.of());
        }

        static EvaluationRow of(Outcomes outcomes, List<String> warnings) {
            Map<String, Object> percentiles = new LinkedHashMap<>();
            percentiles.put("min", outcomes.percentile(0));
            IntStream.of(5, 25, 50, 75, 95)
                    .forEach(percent -> percentiles.put("p" + percent, outcomes.percentile(percent)));
            percentiles.put("max", outcomes.percentile(100));
            Evaluation evaluation = outcomes.evaluation();
            return new EvaluationRow(
                    evaluation.influence(),
                    orNull(evaluation.standardError()),
                    warnings,
                    outcomes.share(),
                    percentiles,
                    orNull(outcomes.meanDistance()),
                    orNull(outcomes.unreached()),
                    orNull(outcomes.maxDistance()));
        }
    }

    /** What one candidate alone would add. */
    public record ScoreRow(
            Node node,
            String elementId,
            double influence,
            @Nullable Double standardError,
            List<String> warnings) {}

    /** One node's part of the seeds' influence. */
    public record ShareRow(Node node, double utility, Node seed) {}

    @Procedure(name = "influence.evaluate", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Measures the influence of any list of nodes or element ids, with its standard error and percentiles, on instances that"
                    + " selection never uses. Takes the same config as influence.skim.")
    public Stream<EvaluationRow> evaluate(
            @Name(SEEDS) Object seeds, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        List<String> elementIds = NodeLists.elementIds(SEEDS, seeds);
        return Call.oneRow(this, Mode.EVALUATE, config, call -> {
            Snapshot snapshot = call.project(elementIds, projector -> {});
            IntList all = allSeeds(snapshot, elementIds);
            call.warnAbout(snapshot, Starters.SEEDS, all);
            Outcomes outcomes = snapshot.engine().outcomes(all);
            if (outcomes.evaluation().influence() == 0) {
                call.figures().ifUnlucky(snapshot.engine(), all);
            }
            call.figures()
                    .ifRough(
                            outcomes.evaluation().influence(),
                            orNull(outcomes.evaluation().standardError()));
            return EvaluationRow.of(outcomes, call.warnings());
        });
    }

    @Procedure(name = "influence.explain", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description("Streams every node that gains from a list of seeds, with its share of influence.evaluate's result and"
            + " the seed that is worth most to it. Takes the same config as influence.skim.")
    public Stream<ShareRow> explain(
            @Name(SEEDS) Object seeds, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        List<String> elementIds = NodeLists.elementIds(SEEDS, seeds);
        return Call.rows(this, Mode.EXPLAIN, config, call -> {
            Snapshot snapshot = call.project(elementIds, Projector::requireDatabaseNodes);
            Projector projector = snapshot.projector();
            return Call.Rows.of(snapshot.engine()
                    .explain(allSeeds(snapshot, elementIds))
                    .shares()
                    .map(share ->
                            new ShareRow(projector.node(share.node()), share.utility(), projector.node(share.seed()))));
        });
    }

    @Procedure(name = "influence.scores", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Streams every candidate's own influence, best first, with its standard error: what it alone would add to"
                    + " existingSeeds. The top rows overlap, so for a set use influence.skim. Takes the same config.")
    public Stream<ScoreRow> scores(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.rows(this, Mode.SCORES, config, call -> {
            Snapshot snapshot = call.project(Projector::requireDatabaseNodes);
            Scores scores = snapshot.engine()
                    .scored(snapshot.selection(), call.config().tuning().sketchSize());
            if (scores.areAllZero()) {
                call.figures().ifUnlucky(snapshot.engine(), snapshot.selection());
            } else if (call.config().model().instances().isRandom()) {
                call.figures().ifAnyMissed(scores.doubtfulZeros(), "score 0");
            }
            return Call.Rows.of(Score.bestFirst(scores).map(score -> {
                Node node = snapshot.projector().node(score.node());
                call.figures().ifRough(score.influence(), orNull(score.standardError()));
                return new ScoreRow(
                        node, node.getElementId(), score.influence(), orNull(score.standardError()), call.warnings());
            }));
        });
    }

    static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    static IntList allSeeds(Snapshot snapshot, List<String> elementIds) {
        IntList seeds = snapshot.projector().find(SEEDS, elementIds);
        BitSet blocked = NodeFinder.asSet(snapshot.blocked());
        seeds.removeIf((int seed) -> blocked.get(seed));
        return snapshot.selection().withExistingSeeds(seeds);
    }
}
