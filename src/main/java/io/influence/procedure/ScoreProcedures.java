package io.influence.procedure;

import io.influence.config.Mode;
import io.influence.config.NodeLists;
import io.influence.greedy.Evaluation;
import io.influence.greedy.Explanation.Share;
import io.influence.projection.Projector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that score a given list of seeds. */
public class ScoreProcedures extends ProcedureContext {
    private static final String SEEDS = "seeds";

    /** The seeds' influence. */
    public record EvaluationRow(double influence, @Nullable Double standardError, List<String> warnings) {
        public EvaluationRow(double influence, @Nullable Double standardError) {
            this(influence, standardError, List.of());
        }

        static EvaluationRow of(Evaluation evaluation, List<String> warnings) {
            boolean known = evaluation.standardError().isPresent();
            return new EvaluationRow(
                    evaluation.influence(), known ? evaluation.standardError().getAsDouble() : null, warnings);
        }
    }

    /** One node's part of the seeds' influence. */
    public record ShareRow(Node node, double utility, Node seed) {}

    @Procedure(name = "influence.evaluate", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Measures the influence of any list of nodes or element ids, with its standard error, on instances that"
                    + " selection never uses. Takes the same config as influence.skim.")
    public Stream<EvaluationRow> evaluate(
            @Name(SEEDS) Object seeds, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        List<String> elementIds = NodeLists.elementIds(SEEDS, seeds);
        return Call.oneRow(this, Mode.EVALUATE, config, call -> {
            Snapshot snapshot = call.project();
            IntList all = allSeeds(snapshot, elementIds);
            call.warn(snapshot.projector().warnings(call.config().model(), all));
            return EvaluationRow.of(snapshot.engine().evaluate(all), call.warnings());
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
            Snapshot snapshot = call.project(Projector::requireDatabaseNodes);
            Projector projector = snapshot.projector();
            Iterator<Share> shares = snapshot.engine()
                    .explain(allSeeds(snapshot, elementIds))
                    .shares()
                    .iterator();
            return () -> {
                if (!shares.hasNext()) {
                    return null;
                }
                Share share = shares.next();
                return new ShareRow(projector.node(share.node()), share.utility(), projector.node(share.seed()));
            };
        });
    }

    private static IntList allSeeds(Snapshot snapshot, List<String> elementIds) {
        return snapshot.selection().withExistingSeeds(snapshot.projector().find(SEEDS, elementIds));
    }
}
