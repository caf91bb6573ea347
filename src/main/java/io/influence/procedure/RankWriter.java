package io.influence.procedure;

import io.influence.config.Key;
import io.influence.config.WriteSpec;
import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import io.influence.procedure.writeback.Guard;
import io.influence.procedure.writeback.NewRanking;
import io.influence.procedure.writeback.ReadRights;
import io.influence.procedure.writeback.Replacement;
import io.influence.procedure.writeback.StoredRanking;
import io.influence.procedure.writeback.Surroundings;
import io.influence.projection.NodeIds;
import io.influence.projection.Projector;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;

/** Replaces the ranking on the chosen graph's nodes, in the caller's transaction, and refuses to replace anything else. */
final class RankWriter {
    record Changes(long written, long removed) {}

    private final Call call;
    private final Transaction transaction;
    private final WriteSpec spec;
    private final Job run;

    /** The call's config must have write keys. */
    RankWriter(Call call, Transaction transaction) {
        this.call = call;
        this.transaction = transaction;
        this.spec = Objects.requireNonNull(call.config().write());
        this.run = call.job();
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
            guard(read(projector, scratch), scratch);
        }
    }

    /** As {@link #check}, for a call that will compute nothing. Returns a warning if a write might still be refused. */
    Optional<String> foresee(Projector projector) {
        try (Job scratch = run.scope()) {
            return guard(read(projector, scratch), scratch).flatMap(Guard::foresee);
        }
    }

    /** Reads and judges the stored values again, since others may have changed them during the work. */
    Changes write(Snapshot snapshot, ChosenSeeds seeds) {
        Projector projector = snapshot.projector();
        NewRanking ranking = new NewRanking(seeds.nodes(), seeds.gains(), projector.nodes());
        run.report(Phase.WRITING, 0, 0);
        try (Job scratch = run.scope()) {
            StoredRanking stored = read(projector, scratch);
            guard(stored, scratch).ifPresent(guard -> guard.settle(ranking, size -> firstSeeds(snapshot, size)));
            Replacement replacement = new Replacement(call.database(), projector, stored, ranking, run);
            replacement.apply();
            return new Changes(replacement.written(), replacement.removed());
        }
    }

    private StoredRanking read(Projector projector, Job owner) {
        NodeIds nodes = projector.writableNodes(owner);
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
        int seedSetSize = call.config().tuning().seedSetSize();
        return Optional.of(new Guard(call.database(), new Surroundings(transaction, run), stored, seedSetSize, owner));
    }

    private NewRanking firstSeeds(Snapshot snapshot, int size) {
        NewRanking first = new NewRanking(
                new IntArrayList(size),
                new DoubleArrayList(size),
                snapshot.projector().nodes());
        int sketchSize = call.config().tuning().sketchSize();
        try (Ranking ranking = snapshot.engine().skim(snapshot.selection(), sketchSize, size)) {
            for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
                first.seeds().add(seed.node());
                first.gains().add(seed.marginalGain());
            }
        }
        return first;
    }
}
