package io.influence.procedure;

import io.influence.block.BlockFootprint;
import io.influence.block.BlockFootprint.Trait;
import io.influence.block.Blocked;
import io.influence.config.BlockSpec;
import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.Mode;
import io.influence.graph.Column;
import io.influence.graph.GraphBuilder;
import io.influence.greedy.Footprint;
import io.influence.model.InstanceModel;
import io.influence.model.Utility;
import io.influence.projection.Projector;
import io.influence.projection.Projector.Counts;
import io.influence.projection.SeedSpec;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** The memory that a whole call needs at its peak, and which keys make it need less. */
record MemoryNeed(Config config, Mode mode) {
    Bytes of(long nodes, Counts counts) {
        InstanceModel instances = config.model().instances();
        int workers = Job.workersFor(config.tuning().concurrency());
        Footprint footprint = new Footprint(
                config.model(),
                nodes,
                counts.arcs(),
                instances.isRandom() ? instances.simulations() : Math.max(1, counts.givenInstances()),
                config.graph().hasNodeWeights() || anyBlocked(),
                workers);
        Bytes held = Projector.heldBytes(config.graph(), nodes, counts.arcs());
        Bytes working = held.plus(config.block() == null ? engine(footprint) : blocking(config.block(), footprint));
        if (anyBlocked()) {
            // The rows that are left take the place of the whole graph's, so both are held only for a moment.
            long rows = GraphBuilder.graphBytes(
                    nodes, counts.arcs(), config.graph().properties().columns());
            working = working.orLater(held.plus(Bytes.upTo(rows)))
                    .plus(Bytes.upTo(Blocked.mostBytesMore(nodes, counts.arcs())));
        }
        if (config.graph().properties().columns().contains(Column.EXPIRY) && config.block() == null) {
            working = working.plus(footprint.limitedWaiting(config.tuning().sketchSize()));
        }
        return Projector.peakBytes(config.graph(), nodes, counts, workers).orLater(working);
    }

    private boolean anyBlocked() {
        return !config.nodesOf(Key.BLOCKED).isEmpty();
    }

    private Bytes blocking(BlockSpec block, Footprint sizes) {
        List<Column> columns = config.graph().properties().columns();
        boolean priced = config.values().containsKey(Key.COST_PROPERTY.text());
        boolean everyNode = config.seeds().candidates() instanceof SeedSpec.Everyone
                && config.graph().targets() == null;
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        traits.removeIf(trait -> !switch (trait) {
            case UNKNOWN_SOURCE -> !block.knownSources();
            case LINKS -> block.removesLinks();
            case RESTRICTED -> priced || !everyNode || anyBlocked();
            case COSTS -> priced;
            case TARGET -> block.maxInfluence().isPresent();
            case FULL_STOP -> block.maxInfluence().equals(OptionalDouble.of(0));
            case DATED -> columns.contains(Column.DEPARTURE);
            case WINDOWS -> columns.contains(Column.EXPIRY);
            case ADAPTIVE -> config.tuning().adaptive();
            case REFINE -> config.tuning().refine();
        });
        return new BlockFootprint(
                        config.model().instances(),
                        sizes.nodes(),
                        sizes.arcs(),
                        (int) sizes.instances(),
                        sizes.workers(),
                        traits)
                .bytes();
    }

    private Bytes engine(Footprint footprint) {
        Bytes refining = config.tuning().refine() ? footprint.refine() : Bytes.exactly(0);

        Bytes skim = footprint
                .skim(config.tuning().strategy(), config.tuning().seedSetSize())
                .plus(refining);
        return switch (mode) {
            case SKIM, WRITE, MUTATE, ESTIMATE -> skim;
            case STATS ->
                skim.orLater(footprint.evaluate())
                        .orLater(config.tuning().certify() ? footprint.certify() : Bytes.exactly(0));
            case GREEDY -> footprint.greedy().plus(refining);
            case SCORES -> footprint.scores(config.tuning().sketchSize());
            case EVALUATE -> footprint.evaluate();
            case EXPLAIN -> footprint.explain();
            case BLOCK, BLOCK_STATS -> throw new IllegalStateException("A call that blocks has its settings");
            case TRACE -> footprint.trace();
            case CURVE -> footprint.curve();
        };
    }

    String advice() {
        List<Key> keys = new ArrayList<>();
        if (config.block() != null) {
            return "Leave out " + Key.REFINE + " and " + Key.MONTE_CARLO_SIMULATIONS + ", or lower " + Key.CONCURRENCY
                    + "; choose a smaller graph with `nodeLabels`, `relationshipTypes` or a query; or raise the limit."
                    + " influence.skim.estimate shows what a config with " + Key.REMOVE + " needs.";
        }
        if (mode == Mode.TRACE || mode == Mode.CURVE) {
            return "Lower " + Key.CONCURRENCY
                    + "; choose a smaller graph with `nodeLabels`, `relationshipTypes` or a query; or raise the limit.";
        }
        if (config.model().instances().isRandom()) {
            keys.add(Key.MONTE_CARLO_SIMULATIONS);
        }
        if (config.model().utility() instanceof Utility.ReverseRank) {
            keys.add(Key.RANK_SKETCH_SIZE);
        }
        if (config.model().aggregation().depth() > 1) {
            keys.add(Key.TOP_L);
        }
        keys.addAll(List.of(Key.SKETCH_SIZE, Key.CONCURRENCY));
        return keys.stream().map(Key::toString).collect(Collectors.joining(", then ", "Lower ", "; "))
                + (config.graph().properties().instance() == null ? "" : "use a coarser `instanceProperty`; ")
                + "choose a smaller graph with `nodeLabels`, `relationshipTypes` or a query; or raise the limit."
                + " influence.skim.estimate shows what a config needs.";
    }
}
