package io.influence.procedure;

import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.WriteSpec;
import io.influence.greedy.Ranking;
import io.influence.greedy.Strategy;
import io.influence.procedure.writeback.Guard;
import io.influence.procedure.writeback.NewRanking;
import io.influence.procedure.writeback.ReadRights;
import io.influence.procedure.writeback.Replacement;
import io.influence.procedure.writeback.StoredRanking;
import io.influence.procedure.writeback.Surroundings;
import io.influence.projection.NodeIds;
import io.influence.projection.Projector;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Replaces the ranking on the chosen graph's nodes, in the caller's transaction, and refuses to replace anything else. */
final class RankWriter {
    /** The seeds that were stored, and what that took. */
    record Changes(ChosenSeeds seeds, long written, long removed, long ranksKept) {}

    private final Call call;
    private final Transaction transaction;
    private final WriteSpec spec;
    private final Job run;

    /** The call's config must have write keys. */
    RankWriter(Call call, Transaction transaction) {
        this.call = call;
        this.transaction = transaction;
        this.spec = Objects.requireNonNull(call.config().write());
        this.run = call.run();
    }

    /**
     * Two writes can have different seeds, so node locks would not keep them apart. The lock comes before the graph is
     * read, so that the later writer also ranks the later graph.
     */
    void lock() {
        Stream.of(spec.rankProperty(), spec.gainProperty())
                .filter(Objects::nonNull)
                .sorted()
                .forEach(call.database()::lockProperty);
    }

    /** Refuses now what {@link #write} would refuse after the work, whatever its result. */
    void check(Projector projector) {
        try (Job scratch = run.scope()) {
            read(projector, scratch).forEach(stored -> guard(stored, scratch));
        }
    }

    /** As {@link #check}, for a call that will compute nothing. Returns a warning if a write might still be refused. */
    Optional<String> foresee(Projector projector) {
        try (Job scratch = run.scope()) {
            List<String> doubts = read(projector, scratch).stream()
                    .flatMap(stored -> guard(stored, scratch).flatMap(Guard::foresee).stream())
                    .toList();
            return doubts.stream().findFirst();
        }
    }

    /** Reads and judges the stored values again, since others may have changed them during the work. */
    Changes write(Snapshot snapshot, ChosenSeeds fresh) {
        Projector projector = snapshot.projector();
        run.report(Phase.WRITING, 0, 0);
        try (Job scratch = run.scope()) {
            List<StoredRanking> scopes = read(projector, scratch);
            for (StoredRanking stored : scopes) {
                guard(stored, scratch)
                        .ifPresent(guard -> guard.settle(ranking(snapshot, fresh), otherRankings(snapshot)));
            }
            ChosenSeeds seeds = spec.keepWithin().isPresent() ? keeping(snapshot, scopes.get(0), fresh) : fresh;
            Replacement replacement = new Replacement(
                    call.database(), projector, scopes.get(scopes.size() - 1), ranking(snapshot, seeds), run);
            replacement.apply();
            return new Changes(seeds, replacement.written(), replacement.removed(), replacement.ranksKept());
        }
    }

    private static NewRanking ranking(Snapshot snapshot, ChosenSeeds seeds) {
        return new NewRanking(seeds.nodes(), seeds.gains(), snapshot.projector().nodes());
    }

    private ChosenSeeds keeping(Snapshot snapshot, StoredRanking stored, ChosenSeeds fresh) {
        IntList places = stored.byPlace(snapshot.projector().nodes(), run);
        if (places.isEmpty() || places.equals(fresh.nodes())) {
            return fresh;
        }
        int limit = call.config().tuning().seedSetSize();
        try (Ranking kept = snapshot.engine()
                .keeping(
                        snapshot.selection(),
                        call.config().tuning().strategy(),
                        limit,
                        places,
                        fresh.nodes(),
                        spec.keepWithin().orElseThrow())) {
            return ChosenSeeds.drain(kept, run, System.nanoTime());
        }
    }

    /**
     * What the chosen graph holds, and then, under {@code clearEverywhere}, what the whole database does. The guard judges
     * both, since values that fill the chosen graph can look few among all nodes.
     */
    private List<StoredRanking> read(Projector projector, Job owner) {
        if (!spec.overwrite()) {
            refuseIfRead(Key.WRITE_PROPERTY, spec.rankProperty(), projector);
            refuseIfRead(Key.GAIN_PROPERTY, spec.gainProperty(), projector);
        }
        StoredRanking chosen = read(projector.writableNodes(owner), owner);
        return spec.clearEverywhere() ? List.of(chosen, read(call.database().allNodes(owner), owner)) : List.of(chosen);
    }

    private static void refuseIfRead(Key key, @Nullable String written, Projector projector) {
        Optional.ofNullable(written).flatMap(projector::keyThatReads).ifPresent(reader -> {
            throw new InfluenceException(key + " is " + Quoted.value(written) + ", which this call reads as `" + reader
                    + "`. Choose another property, or pass `overwrite: true`.");
        });
    }

    private StoredRanking read(NodeIds nodes, Job owner) {
        if (!spec.overwrite()) {
            ReadRights rights = new ReadRights(transaction, run);
            rights.require(Key.WRITE_PROPERTY, spec.rankProperty(), nodes);
            if (spec.gainProperty() != null) {
                rights.require(Key.GAIN_PROPERTY, spec.gainProperty(), nodes);
            }
        }
        return new StoredRanking(call.database(), nodes, spec, owner);
    }

    private Optional<Guard> guard(StoredRanking stored, Job owner) {
        if (spec.overwrite()) {
            return Optional.empty();
        }
        return Optional.of(
                new Guard(call.database(), new Surroundings(transaction, run), stored, call.config(), owner));
    }

    /**
     * The start of a longer ranking, as this call would choose it and then on all instances, as earlier releases did. Where
     * the first seed takes nearly all, the order of the rest depends on the instances.
     */
    private List<Supplier<NewRanking>> otherRankings(Snapshot snapshot) {
        return Stream.of(call.config().tuning().adaptive(), false)
                .distinct()
                .<Supplier<NewRanking>>map(adaptive -> () -> firstSeeds(snapshot, adaptive))
                .toList();
    }

    private NewRanking firstSeeds(Snapshot snapshot, boolean adaptive) {
        Config.Tuning tuning = call.config().tuning();
        Strategy unrefined = new Strategy(tuning.sketchSize(), tuning.verifyPicks(), false, adaptive);
        try (Ranking first = snapshot.engine().skim(snapshot.selection(), unrefined, Guard.PLACES)) {
            return ranking(snapshot, ChosenSeeds.drain(first, run, System.nanoTime()));
        }
    }
}
