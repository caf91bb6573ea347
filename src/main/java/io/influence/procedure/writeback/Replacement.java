package io.influence.procedure.writeback;

import io.influence.procedure.writeback.StoredValues.Content;
import io.influence.projection.Database;
import io.influence.projection.NodeIds;
import io.influence.projection.Projector;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Turns the stored ranking into the new one, touching only values that differ. Neo4j checks a uniqueness constraint at
 * each change, not at the commit, so every value that goes or moves is removed before any is set.
 */
public final class Replacement {
    private final Database database;
    private final Projector projector;
    private final StoredRanking stored;
    private final NewRanking ranking;
    private final Job run;
    private long written;
    private long removed;
    private long ranksKept;

    public Replacement(Database database, Projector projector, StoredRanking stored, NewRanking ranking, Job run) {
        this.database = database;
        this.projector = projector;
        this.stored = stored;
        this.ranking = ranking;
        this.run = run;
    }

    public void apply() {
        replace(stored.ranks(), place -> Values.longValue(place + 1L));
        ranksKept = ranking.size() - written;
        if (stored.writesGains()) {
            replace(stored.gains(), place -> Values.doubleValue(ranking.gains().getDouble(place)));
        }
    }

    /** The seeds that had their rank already. */
    public long ranksKept() {
        return ranksKept;
    }

    public long written() {
        return written;
    }

    /** From nodes that are no longer seeds. A value that only changed counts as written. */
    public long removed() {
        return removed;
    }

    private void replace(StoredValues old, IntFunction<Value> valueAt) {
        String property = old.property();
        BitSet formerSeeds = old.nodeSet();
        BitSet changedPlaces = new BitSet();
        for (int place = 0; place < ranking.size(); place++) {
            changedPlaces.set(place, !keepOrRemove(place, property, old.content(), valueAt.apply(place)));
            int node = ranking.nodeIn(stored, place);
            if (node != NodeIds.ABSENT) {
                formerSeeds.clear(node);
            }
        }
        formerSeeds.stream().forEach(node -> remove(stored.nodes().id(node), property));
        changedPlaces.stream().forEach(place -> set(place, property, valueAt.apply(place)));
    }

    /** Returns true if the seed has the wanted value already. Cypher takes 1.0 for 1, but a rank must be an integer. */
    private boolean keepOrRemove(int place, String property, Content content, Value wanted) {
        run.check();
        int seed = ranking.seeds().getInt(place);
        Node node = projector.node(seed);
        try {
            Value present = Values.of(node.getProperty(property, null));
            if (content.includes(present) && wanted.equals(present)) {
                return true;
            }
            if (!Values.NO_VALUE.equals(present)) {
                node.removeProperty(property);
            }
            return false;
        } catch (NotFoundException deletedMeanwhile) {
            throw projector.gone(seed);
        }
    }

    private void remove(long nodeId, String property) {
        run.check();
        removed += wasRemoved(nodeId, property) ? 1 : 0;
    }

    private boolean wasRemoved(long nodeId, String property) {
        Node node = database.node(nodeId);
        try {
            return node != null && node.removeProperty(property) != null;
        } catch (NotFoundException deletedMeanwhile) {
            return false;
        }
    }

    private void set(int place, String property, Value value) {
        run.check();
        run.report(Phase.WRITING, place, ranking.size());
        int seed = ranking.seeds().getInt(place);
        try {
            projector.node(seed).setProperty(property, value.asObject());
            written++;
        } catch (NotFoundException deletedMeanwhile) {
            throw projector.gone(seed);
        } catch (ConstraintViolationException violation) {
            // Without the cause, because Neo4j shows clients only the innermost message.
            throw new InfluenceException(
                    "A constraint keeps " + Quoted.value(value.asObject()) + " from being written to "
                            + Quoted.value(property) + ": " + violation.getMessage()
                            + ". Gains can repeat, and nodes outside the"
                            + " chosen graph keep their ranks. Remove the value that is in the way (`clearEverywhere` does), drop the constraint, or"
                            + " choose another property.");
        }
    }
}
