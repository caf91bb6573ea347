package io.influence.block;

import io.influence.block.cascade.CascadeQuota;
import io.influence.block.cut.CheapestCut;
import io.influence.block.pieces.Pieces;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Bytes;
import io.influence.runtime.tuning.Blocking;
import java.util.Set;

/**
 * The memory that {@link Blocker} takes besides the graph, reckoned from counts alone. The least is what every graph of this size needs.
 * The most adds samples that fill their quota, in a graph whose outbreaks reach every node.
 *
 * @param instances how many there are, or are asked for
 */
public record BlockFootprint(
        InstanceModel model, long nodes, long arcs, int instances, int workers, Set<Trait> traits) {
    /** What of a call matters to its memory. */
    public enum Trait {
        UNKNOWN_SOURCE,
        LINKS,
        /** Not every node or link may go. */
        RESTRICTED,
        COSTS,
        /** There is a {@code maxInfluence}. */
        TARGET,
        /** It is 0. */
        FULL_STOP,
        DATED,
        /** Waiting is limited, so that a cascade has a tree over each node's arcs. */
        WINDOWS,
        ADAPTIVE,
        REFINE
    }

    /** For each item in a search on cascades: its gain and the doubt about it, two marks, and its place in a queue. */
    private static final int SEARCH_BYTES_PER_ITEM = 38;

    /** A kept cascade has 12 bytes for a vertex and 8 for an arc, and at least as many arcs as vertices. */
    private static final int KEPT_BYTES_PER_SIZE = 10;

    /** A search adds what each item saves: at most 12 bytes for a vertex. */
    private static final int SEARCH_BYTES_PER_SIZE = 6;

    /** What a cascade and its savings hold, however small they are. */
    private static final int KEPT_BYTES_PER_CASCADE = 160;

    private static final int SEARCH_BYTES_PER_CASCADE = 80;

    /** A thread that draws a cascade, or finds its dominators, has arrays for the largest one. They grow by half at a time. */
    private static final int THREAD_BYTES_PER_VERTEX = 72;

    private static final int THREAD_BYTES_PER_ARC = 18;

    /** The small arrays of threads and heaps. */
    private static final int SMALL_BYTES = 1 << 16;

    public Bytes bytes() {
        long places = has(Trait.LINKS) ? arcs : nodes;
        // Parallel arcs are one link, and known sources are no items, so then there can be far fewer.
        boolean everyNode = has(Trait.UNKNOWN_SOURCE) && !has(Trait.LINKS) && !has(Trait.RESTRICTED);
        Bytes items = new Bytes(everyNode ? places : 0, places);
        Bytes held = Bytes.exactly(places * (2 * Integer.BYTES + (has(Trait.COSTS) ? Double.BYTES : 0)))
                .plus(items.times(3 * Integer.BYTES));
        // Drawing needs the coins of one direction, a place for each node, and an order of the possible sources.
        long coins = Instances.bytes(model, nodes, arcs);
        Bytes drawing = new Bytes(Math.max(coins / 2, coins - arcs * Integer.BYTES), coins)
                .plus(new Bytes(nodes * Integer.BYTES, 2 * nodes * Integer.BYTES));
        Bytes extreme = drawing.plus(Bytes.upTo(KEPT_BYTES_PER_SIZE * cascadeSize(arcs) + threadBytes(arcs)));
        Bytes cut =
                Bytes.exactly(CheapestCut.bytes(nodes, arcs, has(Trait.LINKS))).plus(drawing);

        Bytes peak = searching(items, drawing).orLater(extreme);
        if (!model.isRandom()) {
            // Components can answer without drawing anything.
            peak = Bytes.upTo(peak.most());
        }
        if (has(Trait.FULL_STOP)) {
            // A cut is found beside the one cascade that has every arc.
            peak = Bytes.upTo(peak.most()).orLater(cut.plus(Bytes.upTo(model.isRandom() ? 0 : extreme.most())));
        } else if (nodes + arcs < Blocking.LARGE_GRAPH) {
            peak = peak.orLater(Bytes.upTo(cut.most() + extreme.most()));
        }
        return held.plus(peak).plus(Bytes.upTo(workers * (long) SMALL_BYTES));
    }

    /** A sample is full either with its quota of small cascades, or with a few that are as large as can be. */
    private Bytes searching(Bytes items, Bytes drawing) {
        CascadeQuota made = quota(Purpose.SELECTION);
        CascadeQuota judged = quota(Purpose.COMPARISON);
        long madeSize = size(made);
        long keptJudged = size(judged) * KEPT_BYTES_PER_SIZE;
        long ofSmall = ((long) made.most() + judged.most()) * KEPT_BYTES_PER_CASCADE
                + (long) made.most() * SEARCH_BYTES_PER_CASCADE;
        long ofLarge = workers * threadBytes(keptArcs());
        long pieces = has(Trait.UNKNOWN_SOURCE) ? Pieces.mostBytes(model, nodes, arcs, has(Trait.LINKS)) : 0;
        Bytes search = Bytes.upTo(items.most() * SEARCH_BYTES_PER_ITEM + madeSize * SEARCH_BYTES_PER_SIZE);
        // The judge may draw again: under a target during the search, and otherwise after it.
        Bytes again = drawing.plus(Bytes.upTo(keptJudged));
        return (has(Trait.TARGET) ? search.plus(again) : search.orLater(again))
                .plus(Bytes.upTo(madeSize * KEPT_BYTES_PER_SIZE + keptJudged + Math.max(ofSmall, ofLarge) + pieces));
    }

    private CascadeQuota quota(Purpose purpose) {
        return CascadeQuota.of(
                purpose,
                has(Trait.UNKNOWN_SOURCE) ? (int) Math.max(1, nodes) : 1,
                instances,
                model.isRandom() && has(Trait.ADAPTIVE),
                CascadeQuota.times(!has(Trait.UNKNOWN_SOURCE), has(Trait.REFINE)));
    }

    /** The last batch of a sample can pass its quota by an eighth, or by a cascade. */
    private long size(CascadeQuota quota) {
        double largest = cascadeSize(keptArcs());
        double fewest = Math.min(Blocking.FEWEST_CASCADES_SIZE + largest, Blocking.FEWEST_CASCADES * largest);
        double full = quota.size() + Math.max(quota.size() / 8.0, largest);
        return (long) Math.min(quota.most() * largest, Math.max(quota.least() * largest, Math.max(fewest, full)));
    }

    /** How many arcs an instance keeps at most, on average. */
    private long keptArcs() {
        if (model.chance() == Chance.Rule.WEIGHTED_CASCADE
                || model.diffusion() == InstanceModel.Diffusion.LINEAR_THRESHOLD) {
            return Math.min(nodes, arcs);
        }
        return model.chance() instanceof Chance.Uniform uniform ? (long) Math.ceil(uniform.probability() * arcs) : arcs;
    }

    private long cascadeSize(long kept) {
        return vertices(kept) + cascadeArcs(kept);
    }

    private long threadBytes(long kept) {
        return THREAD_BYTES_PER_VERTEX * vertices(kept) + THREAD_BYTES_PER_ARC * cascadeArcs(kept);
    }

    /** Under time each arc has a vertex. With windows it also has one for its arrival, and one in a tree. */
    private long vertices(long kept) {
        return 1 + nodes + kept * (has(Trait.WINDOWS) ? 3 : has(Trait.DATED) ? 1 : 0);
    }

    /** Each of those vertices has about two arcs. */
    private long cascadeArcs(long kept) {
        return has(Trait.DATED) ? 2 * (vertices(kept) - nodes) : kept;
    }

    private boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
