package io.influence.procedure;

import io.influence.config.Key;
import io.influence.config.WriteSpec;
import io.influence.projection.Database;
import io.influence.projection.NodeIds;
import io.influence.projection.Projector;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Replaces the ranking on the chosen graph's nodes, in the caller's transaction, and refuses to replace anything else. */
final class RankWriter {
    record Changes(long written, long removed) {}

    /** A hash set's slot, at its emptiest and while it is rehashed. */
    private static final int BYTES_PER_RANK = 4 * Long.BYTES;

    /** The nodes that a write may touch, and which of them hold each property now. */
    private record Holders(NodeIds nodes, BitSet ofRank, BitSet ofGain) {}

    private final Database database;
    private final WriteSpec spec;
    private final Job job;

    RankWriter(Database database, WriteSpec spec, Job job) {
        this.database = database;
        this.spec = spec;
        this.job = job;
    }

    /**
     * Two writes can have different seeds, so node locks would not keep them apart. The lock comes before the graph is
     * read, so that the later writer also ranks the later graph.
     */
    void lock() {
        Stream.of(spec.rankProperty(), spec.gainProperty())
                .filter(Objects::nonNull)
                .sorted()
                .forEach(database::lockProperty);
    }

    /** Refuses now what {@link #write} would refuse after the work. */
    void check(Projector projector) {
        try (Job scratch = job.scope()) {
            findHolders(projector, scratch);
        }
    }

    Changes write(Projector projector, ChosenSeeds seeds) {
        job.report(Phase.WRITING, 0, 0);
        Holders holders = findHolders(projector, job);
        String gainProperty = spec.gainProperty();
        long written = 0;
        for (int place = 0; place < seeds.nodes().size(); place++) {
            job.check();
            job.report(Phase.WRITING, place, seeds.nodes().size());
            int seed = seeds.nodes().getInt(place);
            written += set(projector, seed, spec.rankProperty(), place + 1L);
            if (gainProperty != null) {
                written += set(projector, seed, gainProperty, seeds.gains().getDouble(place));
            }
            int holder = holders.nodes().find(projector.nodes().id(seed));
            if (holder != NodeIds.ABSENT) {
                holders.ofRank().clear(holder);
                holders.ofGain().clear(holder);
            }
        }
        long removed = remove(holders.nodes(), holders.ofRank(), spec.rankProperty());
        if (gainProperty != null) {
            removed += remove(holders.nodes(), holders.ofGain(), gainProperty);
        }
        return new Changes(written, removed);
    }

    /** Returns 1 if the value changed. */
    private static int set(Projector projector, int seed, String property, Object value) {
        Node node = projector.node(seed);
        try {
            if (Values.of(value).equals(Values.of(node.getProperty(property, null)))) {
                return 0;
            }
            node.setProperty(property, value);
            return 1;
        } catch (NotFoundException deletedMeanwhile) {
            throw projector.gone(seed);
        }
    }

    private long remove(NodeIds nodes, BitSet holders, String property) {
        return holders.stream()
                .filter(holder -> remove(nodes.id(holder), property))
                .count();
    }

    private boolean remove(long id, String property) {
        job.check();
        Node node = database.node(id);
        try {
            return node != null && node.removeProperty(property) != null;
        } catch (NotFoundException deletedMeanwhile) {
            return false;
        }
    }

    private Holders findHolders(Projector projector, Job owner) {
        NodeIds nodes = projector.writableNodes(owner);
        Holders holders = new Holders(nodes, new BitSet(), new BitSet());
        LongSet ranks = new LongOpenHashSet();
        database.readNodeValues(nodes, spec.rankProperty(), job, (node, value) -> {
            if (Values.NO_VALUE.equals(value)) {
                return;
            }
            holders.ofRank().set(node);
            if (!spec.overwrite()) {
                owner.reserve(BYTES_PER_RANK);
                if (!(value instanceof IntegralValue rank && rank.longValue() > 0 && ranks.add(rank.longValue()))) {
                    String why = "so it is not a ranking (distinct positive integers)";
                    throw refusal(Key.WRITE_PROPERTY, spec.rankProperty(), nodes.id(node), value, why);
                }
            }
        });
        String gainProperty = spec.gainProperty();
        if (gainProperty != null) {
            database.readNodeValues(nodes, gainProperty, job, (node, value) -> {
                if (Values.NO_VALUE.equals(value)) {
                    return;
                }
                holders.ofGain().set(node);
                if (!spec.overwrite() && !(holders.ofRank().get(node) && value instanceof NumberValue)) {
                    String why = holders.ofRank().get(node) ? "which is not a gain" : "and it has no rank";
                    throw refusal(Key.GAIN_PROPERTY, gainProperty, nodes.id(node), value, why);
                }
            });
        }
        return holders;
    }

    private InfluenceException refusal(Key key, String property, long nodeId, Value value, String why) {
        return new InfluenceException(key + " is " + Quoted.value(property) + ", but node " + database.nodeName(nodeId)
                + " holds " + Quoted.value(value.asObjectCopy()) + " there, " + why
                + ". Writing would destroy that data."
                + " Choose another property, or pass `overwrite: true`.");
    }
}
