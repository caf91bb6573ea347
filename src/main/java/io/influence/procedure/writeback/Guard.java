package io.influence.procedure.writeback;

import io.influence.config.Config;
import io.influence.config.WriteSpec;
import io.influence.procedure.writeback.StoredValues.Misfit;
import io.influence.projection.Database;
import io.influence.projection.GraphSpec;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether the stored values are a ranking of ours, which a write may replace. Nothing marks a value as ours, and
 * serial numbers are positive integers too, so it goes by evidence, the cheapest first:
 *
 * <ol>
 *   <li>Values that no write stores are refused.
 *   <li>Ranks are surely ours under the default name, when they fit the job that is writing, or with falling gains beside
 *       them. Gains are when they fit the job, or fall. Only such values may be read by the call's own queries.
 *   <li>Other values pass if they are shaped like a short ranking.
 *   <li>The rest are in doubt, until {@link #settle} compares them with the call's result.
 * </ol>
 */
public final class Guard {
    /** A handful of seeds can match serial numbers by luck, so at least this many places are compared. */
    public static final int PLACES = 100;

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
    private final StoredValues gains;
    private final int seedSetSize;
    private final RankShape shape;
    private final GainTrend trend;

    /** Why the values may be other data; null if they are not in doubt. */
    private final @Nullable String rankDoubt;

    private final @Nullable String gainDoubt;

    /** Refuses what no result could clear. */
    public Guard(Database database, Surroundings surroundings, StoredRanking stored, Config config, Job scratch) {
        this.database = database;
        this.surroundings = surroundings;
        this.stored = stored;
        this.ranks = stored.ranks();
        this.gains = stored.gains();
        this.seedSetSize = config.tuning().seedSetSize();
        refuseMisfits();
        this.shape = new RankShape(ranks, scratch);
        this.trend = new GainTrend(ranks, gains, scratch);
        boolean fromThisJob = isFromThisJob();
        boolean ranksAreOurs = ranks.count() == 0
                || ranks.property().equals(WriteSpec.DEFAULT_RANK_PROPERTY)
                || fromThisJob
                || (trend.falls() && gainsAreBesideRanks());
        boolean gainsAreOurs = gains.count() == 0 || fromThisJob || trend.falls();
        this.rankDoubt = ranksAreOurs ? null : whyNotShort();
        this.gainDoubt = gainsAreOurs || (isFew(gains.count()) && !trend.risesSteeply())
                ? null
                : "its " + gains.count() + " floats do not fall along the ranking as gains do";
        if (!ranksAreOurs) {
            refuseIfRead(ranks, config.graph().queries());
        }
        if (!gainsAreOurs) {
            refuseIfRead(gains, config.graph().queries());
        }
    }

    static boolean isNearlyAll(long part, long whole) {
        return 4 * part >= 3 * whole;
    }

    private void refuseMisfits() {
        refuseMisfit(ranks, "so it is not a ranking (positive integers)");
        refuseMisfit(gains, "which is not a gain (a float, at least 0)");
        for (int holder = 0; holder < gains.count(); holder++) {
            if (ranks.find(gains.node(holder)) < 0) {
                long id = stored.nodes().id(gains.node(holder));
                throw refusal(gains, holds(id, gains.number(holder)) + ", and it has no rank");
            }
        }
    }

    private void refuseMisfit(StoredValues values, String why) {
        Misfit misfit = values.firstMisfit();
        if (misfit != null) {
            throw refusal(values, holds(misfit.nodeId(), misfit.value().asObjectCopy()) + ", " + why);
        }
    }

    /**
     * A few tiers look like a short ranking, and a result that was computed from them may well resemble them. A job that has
     * written before is let off, since it may meet its older ranks on nodes that return to its graph.
     */
    private void refuseIfRead(StoredValues values, GraphSpec.Queries queries) {
        if (surroundings.lastSeedCount() == 0) {
            queries.thatReads(values.property()).ifPresent(query -> {
                throw refusal(
                        values, "`" + query + "` reads it, and " + values.count() + " node(s) have a value there");
            });
        }
    }

    private boolean gainsAreBesideRanks() {
        return isNearlyAll(gains.count(), ranks.count());
    }

    /** A job knows how long its last ranking was, so no change to the graph since then can put that in doubt. */
    private boolean isFromThisJob() {
        long last = surroundings.lastSeedCount();
        long within = IntStream.range(0, ranks.count())
                .filter(holder -> ranks.number(holder) <= last)
                .count();
        return last > 0 && isNearlyAll(within, ranks.count()) && within <= MOST_HOLDERS_PER_RANK * last + SPARE_GAPS;
    }

    /** Null for a short ranking. Refuses values that no likeness to this call's result could clear. */
    private @Nullable String whyNotShort() {
        int nodes = stored.nodes().count();
        if (shape.count() > (long) MOST_HOLDERS_PER_RANK * shape.distinct()) {
            throw notARanking(shape.count() + " nodes share " + shape.distinct() + " value(s) there");
        }
        String values =
                shape.count() + " of the graph's " + nodes + " nodes have an integer there, up to " + shape.highest();
        if (shape.highest() > 2L * nodes && shape.highest() > 2 * surroundings.nodesInDatabase()) {
            throw notARanking(values + ", which is over twice the nodes in the database");
        }
        if (!isFew(shape.count())) {
            return values;
        }
        if (shape.count() > SHORT && shape.mostlyRisesWithNodeId()) {
            return values + ", in the order in which the nodes were created";
        }
        if (!hasFewFlaws()) {
            return values + ", with many gaps or repeats";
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
            return shape.repeats() <= shape.distinct() / 2 && shape.gaps() <= Math.max(1, shape.highest() / 5);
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
        if (rankDoubt != null
                && shape.count() > 2 * LEAST_PATTERN
                && shape.alwaysRisesWithNodeId()
                && isNearlyAll(shape.count(), stored.nodes().count())) {
            throw notARanking(rankDoubt + ", in the order of their creation");
        }
        return Optional.ofNullable(rankDoubt)
                .map(doubt -> naming(ranks) + doubt)
                .or(() -> Optional.ofNullable(gainDoubt).map(doubt -> naming(gains) + doubt))
                .map(doubt -> doubt + ". A write will be refused unless those values resemble its result." + ADVICE);
    }

    /**
     * Refuses whatever is in doubt and does not resemble the call's result.
     *
     * @param others compute other rankings that the call might have stored; asked in turn, while the doubt remains
     */
    public void settle(NewRanking result, List<Supplier<NewRanking>> others) {
        String unlike = ", and the values do not resemble this call's result. They may be other data";
        Resemblance resemblance = new Resemblance(stored, shape);
        if (rankDoubt != null
                && !(trend.isNear(result) && gainsAreBesideRanks())
                && !resemblance.holdsFor(result)
                && others.stream().map(Supplier::get).noneMatch(resemblance::holdsFor)) {
            throw refusal(ranks, rankDoubt + unlike);
        }
        if (gainDoubt != null && !trend.isNear(result)) {
            throw refusal(gains, gainDoubt + unlike);
        }
    }

    private String holds(long nodeId, Object value) {
        return "node " + database.nodeName(nodeId) + " holds " + Quoted.value(value) + " there";
    }

    private InfluenceException notARanking(String evidence) {
        return refusal(ranks, evidence + ", so it is not a ranking");
    }

    private static InfluenceException refusal(StoredValues values, String reason) {
        return new InfluenceException(naming(values) + reason + ". Writing would destroy that data." + ADVICE);
    }

    private static String naming(StoredValues values) {
        return values.content().key + " is " + Quoted.value(values.property()) + ", but ";
    }
}
