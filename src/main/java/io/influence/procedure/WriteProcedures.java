package io.influence.procedure;

import io.influence.config.Mode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that store a ranking. */
public class WriteProcedures extends ProcedureContext {
    /** What was stored. Only values that changed are counted. */
    public record WriteRow(
            long seedCount,
            double influence,
            long nodePropertiesWritten,
            long nodePropertiesRemoved,
            long nodeCount,
            long relationshipCount,
            long projectMillis,
            long computeMillis,
            long writeMillis,
            Map<String, Object> configuration,
            List<String> warnings,
            double share,
            double totalCost,
            long ranksKept,
            @Nullable Double standardError) {
        public WriteRow(
                long seedCount,
                double influence,
                long nodePropertiesWritten,
                long nodePropertiesRemoved,
                long nodeCount,
                long relationshipCount,
                long projectMillis,
                long computeMillis,
                long writeMillis,
                Map<String, Object> configuration,
                List<String> warnings,
                double share,
                double totalCost,
                long ranksKept) {
            this(
                    seedCount,
                    influence,
                    nodePropertiesWritten,
                    nodePropertiesRemoved,
                    nodeCount,
                    relationshipCount,
                    projectMillis,
                    computeMillis,
                    writeMillis,
                    configuration,
                    warnings,
                    share,
                    totalCost,
                    ranksKept,
                    null);
        }

        public WriteRow(
                long seedCount,
                double influence,
                long nodePropertiesWritten,
                long nodePropertiesRemoved,
                long nodeCount,
                long relationshipCount,
                long projectMillis,
                long computeMillis,
                long writeMillis,
                Map<String, Object> configuration) {
            this(
                    seedCount,
                    influence,
                    nodePropertiesWritten,
                    nodePropertiesRemoved,
                    nodeCount,
                    relationshipCount,
                    projectMillis,
                    computeMillis,
                    writeMillis,
                    configuration,
                    List.of(),
                    Double.NaN,
                    (double) seedCount,
                    0);
        }
    }

    @Procedure(name = "influence.skim.write", mode = org.neo4j.procedure.Mode.WRITE)
    @NotThreadSafe
    @Description("Runs influence.skim and sets each seed's rank (writeProperty, default 'influenceRank') and gain"
            + " (gainProperty) in the caller's transaction, removing them from former seeds.")
    public Stream<WriteRow> write(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.oneRow(this, Mode.WRITE, config, call -> {
            RankWriter writer = new RankWriter(call, transaction);
            writer.lock();
            Snapshot snapshot = call.project(writer::check);
            ChosenSeeds fresh = ChosenSeeds.select(call, snapshot);
            long start = System.nanoTime();
            return row(call, snapshot, writer.write(snapshot, fresh), fresh.computeMillis(), start);
        });
    }

    @Procedure(name = "influence.skim.mutate", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description("Runs influence.skim on the GDS graph graphName and adds the ranks to it as mutateProperty, with 0 for"
            + " nodes that are not seeds. The database is not changed.")
    public Stream<WriteRow> mutate(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.oneRow(this, Mode.MUTATE, config, call -> {
            String property = Objects.requireNonNull(call.config().mutateProperty());
            Snapshot snapshot = call.project(projector -> projector.requireNewInCatalog(property));
            ChosenSeeds seeds = ChosenSeeds.select(call, snapshot);
            long start = System.nanoTime();
            snapshot.projector().addToCatalog(property, seeds.nodes());
            RankWriter.Changes changes = new RankWriter.Changes(seeds, snapshot.nodeCount(), 0, 0);
            return row(call, snapshot, changes, seeds.computeMillis(), start);
        });
    }

    private static WriteRow row(
            Call call, Snapshot snapshot, RankWriter.Changes changes, long computeMillis, long writeStart) {
        ChosenSeeds seeds = changes.seeds();
        Double standardError = ScoreProcedures.orNull(seeds.standardError());
        call.figures().ifRankingIsRough(seeds.influence(), standardError);
        return new WriteRow(
                seeds.nodes().size(),
                seeds.influence(),
                changes.written(),
                changes.removed(),
                snapshot.nodeCount(),
                snapshot.arcCount(),
                snapshot.projectMillis(),
                computeMillis,
                Call.millisSince(writeStart),
                call.config().valuesFor(snapshot.engine().model()),
                call.warnings(),
                seeds.share(),
                seeds.totalCost(),
                changes.ranksKept(),
                standardError);
    }
}
