package io.influence.procedure.writeback;

import io.influence.projection.NodeIds;

/**
 * Compares stored integers with the ranking that a call computes: most seeds must be stored near their new place.
 *
 * <p>A loose likeness is not enough. In many graphs the oldest nodes are the hubs, so serial numbers are loosely like a
 * ranking too.
 */
final class Resemblance {
    private static final double LEAST_SHARE = 0.6;

    /** Under so many values, chance alone puts a good share of them in place. */
    private static final int FEW = 16;

    private static final double LEAST_SHARE_OF_FEW = 0.8;

    /** What it takes to believe that values which follow the node ids are ranks. */
    private static final int LEAST_UNTIED_PLACES = 8;

    private final StoredRanking stored;
    private final RankShape shape;

    Resemblance(StoredRanking stored, RankShape shape) {
        this.stored = stored;
        this.shape = shape;
    }

    boolean holdsFor(NewRanking ranking) {
        return isKeptBy(ranking)
                || agreesUpTo(Guard.PLACES, ranking)
                || agreesUpTo(Math.max(Guard.PLACES, ranking.size()), ranking);
    }

    /** Whether writing the ranking would leave every stored rank as it is. */
    private boolean isKeptBy(NewRanking ranking) {
        int kept = 0;
        for (int place = 0; place < ranking.size(); place++) {
            int holder = holderAt(ranking, place);
            kept += holder >= 0 && stored.ranks().number(holder) == place + 1 ? 1 : 0;
        }
        return kept == shape.count();
    }

    private boolean agreesUpTo(int limit, NewRanking ranking) {
        int places = Math.min(limit, shape.distinct());
        boolean few = places < FEW;
        // Equal gains go to the lowest node id, so there serial numbers would match for no good reason.
        boolean ignoreTies = shape.mostlyRisesWithNodeId();
        int next = 0;
        int ignored = 0;
        int near = 0;
        for (int place = 0; place < ranking.size() && next < places; place++) {
            int holder = holderAt(ranking, place);
            if (holder < 0 && !few) {
                // A node that is new since the last write should not push all later seeds out of place.
                continue;
            }
            if (ignoreTies && isTied(ranking, place)) {
                ignored++;
            } else if (holder >= 0 && isNear(shape.placeOf(stored.ranks().number(holder)), next)) {
                near++;
            }
            next++;
        }
        return near >= (few ? LEAST_SHARE_OF_FEW : LEAST_SHARE) * (places - ignored)
                && (!ignoreTies || near >= LEAST_UNTIED_PLACES);
    }

    /** Later seeds differ less in gain and so move further, but never by much of the whole ranking. */
    private boolean isNear(int storedPlace, int place) {
        return Math.abs(storedPlace - place) <= Math.min(shape.distinct() / 8, 2 + place / 3);
    }

    private static boolean isTied(NewRanking ranking, int place) {
        double gain = ranking.gains().getDouble(place);
        return (place > 0 && ranking.gains().getDouble(place - 1) == gain)
                || (place + 1 < ranking.size() && ranking.gains().getDouble(place + 1) == gain);
    }

    private int holderAt(NewRanking ranking, int place) {
        int node = ranking.nodeIn(stored, place);
        return node == NodeIds.ABSENT ? -1 : stored.ranks().find(node);
    }
}
