package io.influence.procedure;

import io.influence.config.Config.Tuning;
import io.influence.config.Mode;
import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import io.influence.projection.Projector;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that stream seeds. */
public class SeedProcedures extends ProcedureContext {
    /** One seed. Every row repeats the call's warnings, so that none is lost to a filter or a limit. */
    public record SeedRow(
            long rank,
            Node node,
            String elementId,
            double marginalGain,
            double estimatedGain,
            double influence,
            List<String> warnings,
            double share,
            double cost,
            double totalCost,
            @Nullable Double standardError) {
        public SeedRow(
                long rank,
                Node node,
                String elementId,
                double marginalGain,
                double estimatedGain,
                double influence,
                List<String> warnings,
                double share,
                double cost,
                double totalCost) {
            this(rank, node, elementId, marginalGain, estimatedGain, influence, warnings, share, cost, totalCost, null);
        }

        public SeedRow(
                long rank, Node node, String elementId, double marginalGain, double estimatedGain, double influence) {
            this(rank, node, elementId, marginalGain, estimatedGain, influence, List.of(), Double.NaN, 1, (double)
                    rank);
        }
    }

    private static final int ROW_BYTES = 256;

    @Procedure(name = "influence.skim", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Streams the nodes that together reach the most, best first, by the SKIM algorithm. Rows are computed as"
                    + " they are pulled. If there are none, see the warnings of influence.skim.estimate."
                    + " Example: CALL influence.skim({nodeLabels: 'Person', seedSetSize: 5})")
    public Stream<SeedRow> skim(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.rows(this, Mode.SKIM, config, call -> {
            Snapshot snapshot = call.project(Projector::requireDatabaseNodes);
            return rows(call, snapshot, snapshot.skim(call.config().tuning()));
        });
    }

    @Procedure(name = "influence.greedy", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description("Streams the same rows as influence.skim by lazy greedy, which measures every candidate: much slower,"
            + " and exact with epsilon: 0. For small graphs, few candidates, or checking influence.skim.")
    public Stream<SeedRow> greedy(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.rows(this, Mode.GREEDY, config, call -> {
            Snapshot snapshot = call.project(Projector::requireDatabaseNodes);
            Tuning tuning = call.config().tuning();
            return rows(
                    call,
                    snapshot,
                    snapshot.engine()
                            .greedy(snapshot.selection(), tuning.epsilon(), tuning.seedSetSize(), tuning.strategy()));
        });
    }

    private static Call.Rows<SeedRow> rows(Call call, Snapshot snapshot, Ranking ranking) {
        Call.Rows<Supplier<SeedRow>> lazily = () -> next(call, snapshot, ranking);
        Call.Rows<Supplier<SeedRow>> rows =
                snapshot.selection().constraints().hasTarget() ? atOnce(call, lazily) : lazily;
        return () -> {
            Supplier<SeedRow> row = rows.next();
            return row == null ? null : row.get();
        };
    }

    /** Whether a target is missed shows only after the last seed, and every row should carry that warning. */
    private static <R> Call.Rows<R> atOnce(Call call, Call.Rows<R> lazily) {
        Deque<R> all = new ArrayDeque<>();
        for (R row = lazily.next(); row != null; row = lazily.next()) {
            call.run().reserve(ROW_BYTES);
            all.add(row);
        }

        return all::poll;
    }

    /** The row is finished only when it is pulled, with the warnings that are known by then. */
    private static @Nullable Supplier<SeedRow> next(Call call, Snapshot snapshot, Ranking ranking) {
        Seed seed = ranking.next();
        if (seed == null) {
            call.figures().ofEnd(snapshot, ranking);
            return null;
        }
        double share = ranking.share();
        double totalCost = ranking.totalCost();
        Double standardError = ScoreProcedures.orNull(ranking.standardError());
        return () -> {
            call.figures().ifRankingIsRough(seed.influence(), standardError);
            Node node = snapshot.projector().node(seed.node());
            return new SeedRow(
                    seed.rank(),
                    node,
                    node.getElementId(),
                    seed.marginalGain(),
                    seed.estimatedGain(),
                    seed.influence(),
                    call.warnings(),
                    share,
                    snapshot.selection().constraints().cost(seed.node()),
                    totalCost,
                    standardError);
        };
    }
}
