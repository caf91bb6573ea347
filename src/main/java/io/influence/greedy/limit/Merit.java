package io.influence.greedy.limit;

/**
 * How good a set of seeds is. Without a target, more influence is better. With one, reaching it comes first, then a
 * lower cost, and then more influence.
 *
 * @param value a total over all instances, like {@code target}
 */
public record Merit(double value, double cost, double target) {
    /** Differences below this share are rounding. No higher, since a far horizon leaves only the last digits to tell sets apart. */
    private static final double NOISE = 1e-14;

    public boolean reachesTarget() {
        return value >= target;
    }

    public Merit changedBy(double gain, double expense) {
        return new Merit(value + gain, cost + expense, target);
    }

    public boolean beats(Merit other) {
        if (reachesTarget() != other.reachesTarget()) {
            return reachesTarget();
        }
        if (reachesTarget() && Math.abs(cost - other.cost) > NOISE * other.cost) {
            return cost < other.cost;
        }
        return value > other.value * (1 + NOISE);
    }
}
