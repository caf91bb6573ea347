package io.influence.procedure;

import io.influence.config.Config.Tuning;
import io.influence.config.Mode;
import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import io.influence.projection.Projector;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
            List<String> warnings) {
        public SeedRow(
                long rank, Node node, String elementId, double marginalGain, double estimatedGain, double influence) {
            this(rank, node, elementId, marginalGain, estimatedGain, influence, List.of());
        }
    }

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
                    snapshot.engine().greedy(snapshot.selection(), tuning.epsilon(), tuning.seedSetSize()));
        });
    }

    private static Call.Rows<SeedRow> rows(Call call, Snapshot snapshot, Ranking ranking) {
        return () -> {
            Seed seed = ranking.next();
            if (seed == null) {
                return null;
            }
            Node node = snapshot.projector().node(seed.node());
            return new SeedRow(
                    seed.rank(),
                    node,
                    node.getElementId(),
                    seed.marginalGain(),
                    seed.estimatedGain(),
                    seed.influence(),
                    call.warnings());
        };
    }
}
