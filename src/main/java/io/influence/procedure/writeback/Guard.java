package io.influence.procedure.writeback;

import io.influence.config.Key;
import io.influence.config.WriteSpec;
import io.influence.procedure.writeback.StoredValues.Misfit;
import io.influence.projection.Database;
import io.influence.projection.GraphSpec;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether the stored values are a ranking of ours, which a write may replace. Nothing marks a value as ours, and
 * serial numbers are positive integers too, so it goes by the evidence that docs/write-back.md lists.
 *
 * <p>Making one refuses what cannot be a ranking. What stays in doubt is settled by {@link #settle}, which needs the
 * call's result.
 */
public final class Guard {
    /** A ranking up to this long is short in any graph that it does not nearly fill. */
    private static final int SHORT = 100;

    /** In a large graph, so is one on this share of the nodes. */
    private static final double SHORT_SHARE = 0.01;

    /** Gaps that any ranking may have, on top of one for each value. */
    private static final int SPARE_GAPS = 10;

    /** Returning nodes repeat ranks, but when the average value is on more nodes than this it is a code or a count. */
    private static final int MOST_HOLDERS_PER_RANK = 3;

    /** Fewer values than this can follow the node ids, or fill a label, by chance. */
    private static final int LEAST_PATTERN = 3;

    private static final String ADVICE = " Choose another property, or pass `overwrite: true`.";

    private final Database database;
    private final Surroundings surroundings;
    private final StoredRanking stored;
    private final StoredValues ranks;
    private final int seedSetSize;
    private final RankShape shape;
    private final @Nullable GainTrend trend;

    /** Why the ranks may be other data; null if they are not in doubt. */
    private final @Nullable String rankDoubt;

    private final boolean gainsInDoubt;

    /** Whether more than their shape and their likeness to a result says that the values are ours. */
    private final boolean ranksAreOurs;

    private final boolean gainsAreOurs;

    public Guard(Database database, Surroundings surroundings, StoredRanking stored, int seedSetSize, Job scratch) {
        this.database = database;
        this.surroundings = surroundings;
        this.stored = stored;
        this.ranks = stored.ranks();
        this.seedSetSize = seedSetSize;
        refuseMisfit(Key.WRITE_PROPERTY, ranks, "so it is not a ranking (positive integers)");
        this.shape = new RankShape(ranks, scratch);
        this.trend = readTrend(scratch);
        boolean fromThisJob = isFromThisJob();
        boolean gainsFall = trend != null && trend.falls();
        this.ranksAreOurs = ranks.count() == 0
                || ranks.property().equals(WriteSpec.DEFAULT_RANK_PROPERTY)
                || fromThisJob
                || (gainsFall && gainsAreBesideRanks());
        this.gainsAreOurs = trend == null || fromThisJob || gainsFall;
        this.rankDoubt = ranksAreOurs ? null : whyNotShort();
        this.gainsInDoubt = trend != null && !gainsAreOurs && (trend.risesSteeply() || !hasFewGains());
    }

    /**
     * Refuses to replace what the call's own queries read, unless it is surely ours. A few tiers look like a short
     * ranking, and a result that was computed from them may well resemble them.
     */
    public void spareInputsOf(GraphSpec.Queries queries) {
        // A job that has written before may meet its older ranks on nodes that return to its graph.
        if (surroundings.lastSeedCount() > 0) {
            return;
        }
        if (!ranksAreOurs) {
            refuseIfRead(Key.WRITE_PROPERTY, ranks, queries);
        }
        StoredValues gains = stored.gains();
        if (!gainsAreOurs && gains != null) {
            refuseIfRead(Key.GAIN_PROPERTY, gains, queries);
        }
    }

    private static void refuseIfRead(Key key, StoredValues values, GraphSpec.Queries queries) {
        queries.thatReads(values.property()).ifPresent(query -> {
            throw refusal(
                    key, values, "`" + query + "` reads it, and " + values.count() + " node(s) have a value there");
        });
    }

    static boolean isNearlyAll(long part, long whole) {
        return 4 * part >= 3 * whole;
    }

    /** Null if no gain is stored. */
    private @Nullable GainTrend readTrend(Job scratch) {
        StoredValues gains = stored.gains();
        if (gains == null || gains.count() == 0) {
            return null;
        }
        refuseMisfit(Key.GAIN_PROPERTY, gains, "which is not a gain (a float, at least 0)");
        for (int holder = 0; holder < gains.count(); holder++) {
            if (ranks.find(gains.node(holder)) < 0) {
                long id = stored.nodes().id(gains.node(holder));
                throw refusal(Key.GAIN_PROPERTY, gains, holds(id, gains.number(holder)) + ", and it has no rank");
            }
        }
        return new GainTrend(ranks, gains, scratch);
    }

    private void refuseMisfit(Key key, StoredValues values, String why) {
        Misfit misfit = values.firstMisfit();
        if (misfit != null) {
            throw refusal(key, values, holds(misfit.nodeId(), misfit.value().asObjectCopy()) + ", " + why);
        }
    }

    private boolean gainsAreBesideRanks() {
        StoredValues gains = stored.gains();
        return gains != null && isNearlyAll(gains.count(), ranks.count());
    }

    private boolean hasFewGains() {
        StoredValues gains = stored.gains();
        return gains != null && isFew(gains.count());
    }

    /** A job knows how long its last ranking was, so no change to the graph since then can put that in doubt. */
    private boolean isFromThisJob() {
        long last = surroundings.lastSeedCount();
        int within = 0;
        for (int holder = 0; holder < ranks.count(); holder++) {
            within += ranks.number(holder) <= last ? 1 : 0;
        }
        return last > 0 && isNearlyAll(within, ranks.count()) && within <= MOST_HOLDERS_PER_RANK * last + SPARE_GAPS;
    }

    /** Null for a short ranking. Refuses values that no likeness to this call's result could clear. */
    private @Nullable String whyNotShort() {
        int nodes = stored.nodes().count();
        if (shape.count() > (long) MOST_HOLDERS_PER_RANK * shape.distinct()) {
            throw notARanking(shape.count() + " nodes share " + shape.distinct() + " value(s) there");
        }
        if (shape.highest() > nodes) {
            long all = surroundings.nodesInDatabase();
            String beyond = "its values go up to " + shape.highest() + " in a database of " + all + " nodes";
            if (shape.highest() > 2 * all) {
                throw notARanking(beyond);
            }
            if (shape.highest() > all) {
                return beyond;
            }
        }
        if (!isFew(shape.count())) {
            return shape.count() + " of the graph's " + nodes + " nodes have an integer there";
        }
        if (shape.count() > SHORT && shape.mostlyRisesWithNodeId()) {
            return "its " + shape.count() + " values follow the order in which the nodes were created";
        }
        if (!hasFewFlaws()) {
            return "its " + shape.count() + " values, up to " + shape.highest() + ", have many gaps or repeats";
        }
        String label = shape.count() < LEAST_PATTERN ? null : labelThatGoesWithRanks();
        return label == null ? null : "the nodes with the label " + Quoted.value(label) + " have an integer there";
    }

    private boolean isFew(int count) {
        int nodes = stored.nodes().count();
        boolean asAsked = count <= seedSetSize && seedSetSize <= nodes / 2;
        return !isNearlyAll(count, nodes) && (count <= SHORT || count <= SHORT_SHARE * nodes || asAsked);
    }

    /** Many gaps with no repeat, or some repeats with hardly a gap. Ages or sizes on a few nodes have both. */
    private boolean hasFewFlaws() {
        if (shape.repeats() > 0) {
            int mostRepeats = shape.distinct() < SPARE_GAPS ? shape.distinct() / 2 : shape.distinct();
            return shape.repeats() <= mostRepeats && shape.gaps() <= Math.max(1, shape.highest() / 5);
        }
        if (shape.gaps() <= shape.count() + SPARE_GAPS || (shape.highest() <= seedSetSize && seedSetSize <= SHORT)) {
            return true;
        }
        if (shape.highest() > SHORT) {
            return false;
        }
        // The rest of a short ranking may be on nodes outside the chosen graph.
        long everywhere = surroundings.holdersInDatabase(ranks.property(), SHORT + 1);
        return everywhere <= SHORT && shape.highest() <= 2 * everywhere;
    }

    private @Nullable String labelThatGoesWithRanks() {
        long someHolder = stored.nodes().id(ranks.node(ranks.count() / 2));
        return surroundings.labelThatGoesWith(ranks.property(), ranks.count(), database.node(someHolder));
    }

    /**
     * For a caller that computes nothing. Refuses plain serial numbers, which a ranking equals only where all gains tie,
     * and otherwise words the doubt that a write would have to settle.
     */
    public Optional<String> foresee() {
        if (rankDoubt != null && shape.count() > 2 * LEAST_PATTERN && isNumberedInOrder()) {
            throw notARanking(rankDoubt + ", in the order of their creation");
        }
        StoredValues gains = stored.gains();
        String unless = ". A write will be refused unless those values resemble its result." + ADVICE;
        if (rankDoubt != null) {
            return Optional.of(naming(Key.WRITE_PROPERTY, ranks) + rankDoubt + unless);
        }
        return gainsInDoubt && gains != null
                ? Optional.of(naming(Key.GAIN_PROPERTY, gains) + gainDoubt(gains) + unless)
                : Optional.empty();
    }

    private boolean isNumberedInOrder() {
        return shape.alwaysRisesWithNodeId()
                && isNearlyAll(shape.count(), stored.nodes().count());
    }

    /**
     * Refuses whatever is in doubt and does not resemble the call's result.
     *
     * @param longer computes the call's ranking up to so many seeds; asked only if the doubt remains without it
     */
    public void settle(NewRanking ranking, IntFunction<NewRanking> longer) {
        boolean gainsAreNear = trend != null && trend.isNear(ranking);
        if (rankDoubt != null && !(gainsAreNear && gainsAreBesideRanks()) && !ranksResemble(ranking, longer)) {
            throw unlike(Key.WRITE_PROPERTY, ranks, rankDoubt);
        }
        StoredValues gains = stored.gains();
        if (gainsInDoubt && !gainsAreNear && gains != null) {
            throw unlike(Key.GAIN_PROPERTY, gains, gainDoubt(gains));
        }
    }

    private boolean ranksResemble(NewRanking ranking, IntFunction<NewRanking> longer) {
        Resemblance resemblance = new Resemblance(stored, shape);
        boolean cutShort = ranking.size() == seedSetSize && seedSetSize < Resemblance.PLACES;
        return resemblance.isKeptBy(ranking)
                || resemblance.isCloseTo(cutShort ? longer.apply(Resemblance.PLACES) : ranking);
    }

    private static String gainDoubt(StoredValues gains) {
        return "its " + gains.count() + " floats do not fall along the ranking as gains do";
    }

    private String holds(long nodeId, Object value) {
        return "node " + database.nodeName(nodeId) + " holds " + Quoted.value(value) + " there";
    }

    private InfluenceException notARanking(String evidence) {
        return refusal(Key.WRITE_PROPERTY, ranks, evidence + ", so it is not a ranking");
    }

    private static InfluenceException unlike(Key key, StoredValues values, String doubt) {
        return refusal(
                key, values, doubt + ", and the values do not resemble this call's result. They may be other data");
    }

    private static InfluenceException refusal(Key key, StoredValues values, String reason) {
        return new InfluenceException(naming(key, values) + reason + ". Writing would destroy that data." + ADVICE);
    }

    private static String naming(Key key, StoredValues values) {
        return key + " is " + Quoted.value(values.property()) + ", but ";
    }
}
