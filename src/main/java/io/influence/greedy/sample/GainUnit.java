package io.influence.greedy.sample;

/**
 * The unit in which gains that count in full are added up. Whole numbers of it leave no residue when a gain is taken
 * out again, and their sum does not depend on the order, and so not on the threads.
 */
record GainUnit(double size) {
    /** The finest unit in which this total cannot overflow. */
    static GainUnit forTotal(double total) {
        return new GainUnit(Math.scalb(1.0, Math.getExponent(total) - 60));
    }

    /** This unit while it is still far below τ; otherwise one that is. */
    GainUnit fitTo(double threshold) {
        return size <= threshold * 0x1p-20 ? this : new GainUnit(Math.scalb(1.0, Math.getExponent(threshold) - 30));
    }

    /** Rounded up, so that an estimate with no sampling error is never too low. */
    long count(double gain) {
        return (long) Math.ceil(gain / size);
    }

    /** A sum that has overflowed is billions of times τ. Taking it for endless has its item measured exactly. */
    double gain(long units) {
        return units < 0 ? Double.POSITIVE_INFINITY : units * size;
    }
}
