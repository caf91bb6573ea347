package io.influence.oracle.utility;

import io.influence.model.Decay;
import io.influence.model.Instances;
import io.influence.model.Utility;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.SortedUtilities;
import io.influence.oracle.rank.ExactRanks;
import io.influence.oracle.rank.HopCounters;
import io.influence.oracle.rank.RankSketchBuilder;
import io.influence.oracle.rank.Ranks;
import io.influence.oracle.search.FixedPointLength;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The decay of the item's place on the element's list of all nodes by distance: its <em>reverse rank</em>. A nearer item
 * has a better place, so keys are distances, and the element's {@link Ranks sketch} turns them into places.
 */
public final class ReverseRankOracle extends BestFirstOracle<FixedPointLength> {
    private static final int ORDER_STREAM = 0;
    private static final double MOST_ERRORS = 3;

    private final Decay decay;
    private final int sketchSize;
    private final double lastRank;
    private final Job run;
    private final @Nullable Ranks[] sketches;

    /** @param margin searches go on for this many standard errors beyond the horizon */
    public ReverseRankOracle(Instances instances, Utility.ReverseRank utility, double margin, Job run) {
        super(instances, FixedPointLength.fit(instances, Double.POSITIVE_INFINITY, 0));
        this.decay = utility.decay();
        this.sketchSize = utility.sketchSize();
        this.run = run;
        this.lastRank = decay.reach() * (decay.reach() < sketchSize ? 1 : offBy(margin));
        run.reserveArray(instances.count(), Job.REFERENCE_BYTES);
        this.sketches = new Ranks[instances.count()];
    }

    @Override
    public void prepare(int instance) {
        if (sketches[instance] != null) {
            return;
        }
        long orderSeed = Hash.of(instances.seed(ORDER_STREAM), instance);
        if (hopKey() > 0) {
            try (Job scratch = run.scope()) {
                sketches[instance] = new HopCounters(instances, instance, sketchSize, scratch)
                        .build(orderSeed, hopKey(), this::newReverseAccess, run.scope());
            }
        }
        if (sketches[instance] != null) {
            return;
        }
        try (Job scratch = run.scope()) {
            sketches[instance] = new RankSketchBuilder(
                            instances.graph().nodeCount(), instance, sketchSize, super::newForwardSearch, scratch)
                    .build(orderSeed, run.scope());
        }
    }

    private boolean hasHorizon() {
        return decay.reach() < instances.graph().nodeCount();
    }

    @Override
    public void discard(int instance) {
        sketchesOf(instance).release();
        sketches[instance] = null;
    }

    private Ranks sketchesOf(int instance) {
        return Objects.requireNonNull(sketches[instance], "The instance is not prepared");
    }

    @Override
    public double utility(int instance, int node, long key) {
        return decay.at(sketchesOf(instance).rank(node, key));
    }

    /** A threshold changes nothing until a rank crosses it, so this also looks as far out as an estimate can be off. */
    @Override
    public double utilityError(int instance, int node, long key) {
        double rank = sketchesOf(instance).rank(node, key);
        return rank < sketchSize ? 0 : Math.max(changeWithin(rank, 1), changeWithin(rank, MOST_ERRORS));
    }

    private double changeWithin(double rank, double errors) {
        return (decay.at(Math.max(sketchSize, rank / offBy(errors))) - decay.at(rank * offBy(errors))) / (2 * errors);
    }

    /** The factor by which an estimated rank is off, at this many standard errors. */
    private double offBy(double errors) {
        return 1 + errors / Math.sqrt(Math.max(1, sketchSize - 2));
    }

    /** Those just outside an estimated horizon may in truth be inside, and so add to the error. */
    @Override
    public Oracle toHorizon() {
        return new ReverseRankOracle(instances, new Utility.ReverseRank(decay, sketchSize), MOST_ERRORS, run);
    }

    @Override
    public double topUtility(int node) {
        return decay.at(1);
    }

    @Override
    public ForwardSearch newForwardSearch(Job searchRun) {
        ForwardSearch search = super.newForwardSearch(searchRun);
        return hasHorizon() ? new InsideHorizon(search) : search;
    }

    @Override
    public @Nullable SharedSearch newSharedSearch(Job searchRun) {
        return hasHorizon() ? null : super.newSharedSearch(searchRun);
    }

    @Override
    public SortedUtilities newSortedUtilities(Job searchRun) {
        return new ExactRanks(newAccessForSorting(searchRun), decay, searchRun);
    }

    /** Also stops where the item's place is worth nothing: behind such a node its place can only be worse. */
    private final class InsideHorizon implements ForwardSearch {
        private final ForwardSearch search;

        InsideHorizon(ForwardSearch search) {
            this.search = search;
        }

        @Override
        public void start(int instance, int item, Bounds bounds) {
            Ranks ranks = sketchesOf(instance);
            search.start(
                    instance, item, node -> Math.min(bounds.keyToBeat(node), ranks.firstKeyRankedOver(node, lastRank)));
        }

        @Override
        public long arcsRead() {
            return search.arcsRead();
        }

        @Override
        public boolean next() {
            return search.next();
        }

        @Override
        public int node() {
            return search.node();
        }

        @Override
        public long key() {
            return search.key();
        }
    }
}
