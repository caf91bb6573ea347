package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.runtime.tuning.Tuned;

/** The best of the candidates that one pick has measured so far. */
final class Lead {
    private final Measurements measured;
    private final Prices prices;
    private final double margin;
    private int item = Ledger.NOBODY;
    private double ratio;
    private double cost;
    private int offers;

    /** How many measured candidates about tie with the leader. */
    private int alike;

    /** Only a candidate whose ratio of gain to price is above {@code ratioToBeat} can lead. */
    Lead(Measurements measured, Prices prices, PickEffort effort, double ratioToBeat) {
        this.margin = effort.alike();
        this.measured = measured;
        this.prices = prices;
        this.ratio = ratioToBeat;
    }

    /** Enters a candidate that was just measured. */
    void offer(int candidate) {
        double itsRatio = measured.lastGain(candidate) / prices.of(candidate);
        offers++;
        alike = itsRatio > ratio * (1 + margin) ? 0 : alike;
        alike += itsRatio >= ratio * (1 - margin) ? 1 : 0;
        if (isBeatenBy(candidate, itsRatio)) {
            item = candidate;
            ratio = itsRatio;
            cost = measured.cost();
        }
    }

    private boolean isBeatenBy(int candidate, double itsRatio) {
        return itsRatio > ratio
                || (itsRatio == ratio
                        && item != Ledger.NOBODY
                        && candidate != Ledger.NOBODY
                        && measured.tieRank(candidate) < measured.tieRank(item));
    }

    /**
     * By what share of the leader's ratio a rival with this bound could beat it. It is infinite without a leader, and just above 0
     * for an equal rival that goes first among ties.
     */
    double doubtFrom(int rival, double bound) {
        return isBeatenBy(rival, bound) ? Math.max(Double.MIN_VALUE, bound / ratio - 1) : 0;
    }

    /** Whether so many have proved as good as the leader that the rest are taken to be like them. A giant component holds thousands. */
    boolean isOnPlateau() {
        return margin > 0 && alike > Tuned.PLATEAU;
    }

    int item() {
        return item;
    }

    double ratio() {
        return ratio;
    }

    /** Without a leader, the gain to beat. */
    double gain() {
        return item == Ledger.NOBODY ? ratio : measured.lastGain(item);
    }

    /** About what measuring the leader cost. */
    double cost() {
        return cost;
    }

    int offers() {
        return offers;
    }

    /** The leader's share of the influence, once it is a seed on top of this much. */
    double shareOnTopOf(double influence) {
        return gain() / (influence + gain());
    }
}
