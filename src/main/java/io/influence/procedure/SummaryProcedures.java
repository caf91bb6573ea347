package io.influence.procedure;

import io.influence.config.BlockSpec;
import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.Mode;
import io.influence.greedy.Evaluation;
import io.influence.greedy.Outcomes;
import io.influence.projection.Projector;
import io.influence.projection.Projector.Counts;
import io.influence.projection.nodes.NodeFinder;
import io.influence.projection.warnings.Starters;
import io.influence.projection.warnings.Warnings;
import io.influence.runtime.Bytes;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The procedures that describe a run in one row. */
public class SummaryProcedures extends ProcedureContext {
    /** What a run found, how good that is, and how long it took. */
    public record StatsRow(
            long seedCount,
            double influence,
            double validatedInfluence,
            @Nullable Double standardError,
            @Nullable Double approximationRatio,
            long nodeCount,
            long relationshipCount,
            long projectMillis,
            long computeMillis,
            long validateMillis,
            Map<String, Object> configuration,
            List<String> warnings,
            double share,
            double totalCost,
            @Nullable Double meanDistance,
            @Nullable Double unreached,
            @Nullable Double maxDistance) {
        public StatsRow(
                long seedCount,
                double influence,
                double validatedInfluence,
                @Nullable Double standardError,
                @Nullable Double approximationRatio,
                long nodeCount,
                long relationshipCount,
                long projectMillis,
                long computeMillis,
                long validateMillis,
                Map<String, Object> configuration,
                List<String> warnings,
                double share,
                double totalCost,
                @Nullable Double meanDistance,
                @Nullable Double unreached) {
            this(
                    seedCount,
                    influence,
                    validatedInfluence,
                    standardError,
                    approximationRatio,
                    nodeCount,
                    relationshipCount,
                    projectMillis,
                    computeMillis,
                    validateMillis,
                    configuration,
                    warnings,
                    share,
                    totalCost,
                    meanDistance,
                    unreached,
                    null);
        }

        public StatsRow(
                long seedCount,
                double influence,
                double validatedInfluence,
                @Nullable Double standardError,
                @Nullable Double approximationRatio,
                long nodeCount,
                long relationshipCount,
                long projectMillis,
                long computeMillis,
                long validateMillis,
                Map<String, Object> configuration,
                List<String> warnings,
                double share,
                double totalCost) {
            this(
                    seedCount,
                    influence,
                    validatedInfluence,
                    standardError,
                    approximationRatio,
                    nodeCount,
                    relationshipCount,
                    projectMillis,
                    computeMillis,
                    validateMillis,
                    configuration,
                    warnings,
                    share,
                    totalCost,
                    null,
                    null);
        }

        public StatsRow(
                long seedCount,
                double influence,
                double validatedInfluence,
                @Nullable Double standardError,
                @Nullable Double approximationRatio,
                long nodeCount,
                long relationshipCount,
                long projectMillis,
                long computeMillis,
                long validateMillis,
                Map<String, Object> configuration) {
            this(
                    seedCount,
                    influence,
                    validatedInfluence,
                    standardError,
                    approximationRatio,
                    nodeCount,
                    relationshipCount,
                    projectMillis,
                    computeMillis,
                    validateMillis,
                    configuration,
                    List.of(),
                    Double.NaN,
                    (double) seedCount);
        }
    }

    /** What a run would need. */
    public record EstimateRow(
            long nodeCount,
            long relationshipCount,
            long bytesMin,
            long bytesMax,
            String requiredMemory,
            List<String> warnings) {
        public EstimateRow(
                long nodeCount, long relationshipCount, long bytesMin, long bytesMax, String requiredMemory) {
            this(nodeCount, relationshipCount, bytesMin, bytesMax, requiredMemory, List.of());
        }
    }

    @Procedure(name = "influence.skim.stats", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description(
            "Runs influence.skim and returns one row: the influence, validated on fresh instances; a lower bound, at"
                    + " 99% confidence, on its share of the best possible (certify: false skips it); counts and times.")
    public Stream<StatsRow> stats(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.oneRow(this, Mode.STATS, config, call -> {
            Snapshot snapshot = call.project();
            ChosenSeeds seeds = ChosenSeeds.select(call, snapshot);
            long start = System.nanoTime();
            Outcomes outcomes = snapshot.engine().outcomes(snapshot.selection().withExistingSeeds(seeds.nodes()));
            Evaluation validated = outcomes.evaluation();
            call.figures().ifRankingIsRough(validated.influence(), ScoreProcedures.orNull(validated.standardError()));
            call.figures().ifContradicted(seeds, validated);
            Config.Tuning tuning = call.config().tuning();
            OptionalDouble ratio = tuning.certify()
                    ? snapshot.engine()
                            .certify(snapshot.selection(), tuning.seedSetSize(), seeds.nodes(), seeds.influence())
                    : OptionalDouble.empty();
            return new StatsRow(
                    seeds.nodes().size(),
                    seeds.influence(),
                    validated.influence(),
                    ScoreProcedures.orNull(validated.standardError()),
                    ScoreProcedures.orNull(ratio),
                    snapshot.nodeCount(),
                    snapshot.arcCount(),
                    snapshot.projectMillis(),
                    seeds.computeMillis(),
                    Call.millisSince(start),
                    call.config().valuesFor(snapshot.engine().model()),
                    call.warnings(),
                    seeds.share(),
                    seeds.totalCost(),
                    ScoreProcedures.orNull(outcomes.meanDistance()),
                    ScoreProcedures.orNull(outcomes.unreached()),
                    ScoreProcedures.orNull(outcomes.maxDistance()));
        });
    }

    @Procedure(name = "influence.skim.estimate", mode = org.neo4j.procedure.Mode.READ)
    @NotThreadSafe
    @Description("Checks a config against the graph and returns the least and the most heap that influence.skim would"
            + " need for it. It counts the graph but builds nothing, and gives the warnings that a run would.")
    public Stream<EstimateRow> estimate(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return Call.oneRow(
                this,
                Mode.ESTIMATE,
                config,
                call -> call.withProjector(List.of(), projector -> estimateOf(call, projector)));
    }

    private EstimateRow estimateOf(Call call, Projector projector) {
        Projector.Choice choice = call.choice(projector, call.nodesOf(Key.BLOCKED, projector));
        Optional<String> doubtOfWrite =
                call.config().write() == null ? Optional.empty() : new RankWriter(call, transaction).foresee(projector);
        int nodes = projector.nodes().count();
        Warnings survey = projector.survey();
        Counts counts = Counts.of(survey.found());
        Bytes bytes = call.need().of(nodes, counts);
        BlockSpec block = call.config().block();
        BitSet starters = block == null
                ? choice.selection().candidates()
                : NodeFinder.asSet(call.nodesOf(block.sourceKey(), projector));
        List<String> warnings = Stream.of(
                        survey.about(
                                call.config().model(),
                                null,
                                block == null ? Starters.CANDIDATES : Starters.SOURCES,
                                starters),
                        block == null ? choice.warnings() : List.<String>of(),
                        call.assumptions(counts.arcs()),
                        doubtOfWrite.stream().toList())
                .flatMap(List::stream)
                .toList();
        return new EstimateRow(nodes, counts.arcs(), bytes.least(), bytes.most(), bytes.toString(), warnings);
    }
}
