package io.influence.procedure;

import io.influence.block.BlockResult;
import io.influence.config.Mode;
import io.influence.projection.Projector;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that choose what to remove. */
public class BlockProcedures extends ProcedureContext {
    /** One node or link to remove. The figures are for this row together with those before it. */
    public record RemovalRow(
            long rank,
            @Nullable Node node,
            @Nullable Node source,
            @Nullable Node target,
            double prevented,
            double influence,
            double standardError,
            double cost,
            double totalCost,
            List<String> warnings) {}

    /** What a whole plan achieves, and how long it took. */
    public record PlanRow(
            long removedCount,
            double before,
            double influence,
            double standardError,
            double totalCost,
            long nodeCount,
            long relationshipCount,
            long projectMillis,
            long computeMillis,
            Map<String, Object> configuration,
            List<String> warnings) {}

    @Procedure(name = "influence.block", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Streams the nodes or links to remove so that a spread reaches the least, the least dispensable first. If there are none, see the"
                    + " warnings of influence.block.stats. Example: CALL influence.block({sources: 'Infected', propagationProbability: 0.2, budget: 5})")
    public Stream<RemovalRow> block(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.rows(this, Mode.BLOCK, config, call -> {
            Snapshot snapshot = call.project(projector -> projector.requireDatabaseNodes("influence.block.stats"));
            Projector projector = snapshot.projector();
            List<BlockResult.Row> rows =
                    new BlockQuestion(call, snapshot).answer().rows();
            return Call.Rows.of(IntStream.range(0, rows.size()).mapToObj(place -> {
                BlockResult.Row row = rows.get(place);
                call.figures().ifRough(row.influence(), row.standardError());
                return new RemovalRow(
                        place + 1L,
                        node(projector, row.node()),
                        node(projector, row.source()),
                        node(projector, row.target()),
                        row.prevented(),
                        row.influence(),
                        row.standardError(),
                        row.cost(),
                        row.totalCost(),
                        call.warnings());
            }));
        });
    }

    @Procedure(name = "influence.block.stats", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Runs influence.block and returns one row: the influence before and after, on fresh instances; the cost, counts and times."
                    + " With budget: 0 it scores the plan given as blocked.")
    public Stream<PlanRow> stats(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.oneRow(this, Mode.BLOCK_STATS, config, call -> {
            Snapshot snapshot = call.project();
            long start = System.nanoTime();
            BlockResult result = new BlockQuestion(call, snapshot).answer();
            call.figures().ifRough(result.influence(), result.standardError());
            return new PlanRow(
                    result.rows().size(),
                    result.before(),
                    result.influence(),
                    result.standardError(),
                    result.totalCost(),
                    snapshot.nodeCount(),
                    snapshot.arcCount(),
                    snapshot.projectMillis(),
                    Call.millisSince(start),
                    call.config().values(),
                    call.warnings());
        });
    }

    private static @Nullable Node node(Projector projector, int node) {
        return node == BlockResult.NO_NODE ? null : projector.node(node);
    }
}
