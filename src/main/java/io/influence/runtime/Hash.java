package io.influence.runtime;

/** The source of all randomness: stateless, so that no result depends on which thread asks first. */
public final class Hash {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Hash() {}

    /** The {@code index}th output of the SplitMix64 generator that starts at {@code seed}. */
    public static long of(long seed, long index) {
        long bits = seed + (index + 1) * GOLDEN_RATIO;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    /** A number in [0, 1). */
    public static double fraction(long hash) {
        return (hash >>> 11) * 0x1p-53;
    }

    /** A number in [0, bound), from the high half of the hash. */
    public static int below(long hash, int bound) {
        return (int) (((hash >>> 32) * bound) >>> 32);
    }
}
