package io.influence.bench.judges;

import it.unimi.dsi.fastutil.HashCommon;

/** The random numbers of one instance. They are hashes, so any seeds judged in that instance meet the same ones. */
record Luck(long salt) {
    static Luck of(long instance) {
        return new Luck(HashCommon.murmurHash3(instance + 1));
    }

    /** From 0 to below 1. */
    double uniform(long index) {
        return (HashCommon.murmurHash3(salt + index) >>> 11) * 0x1p-53;
    }

    /** With mean 1. */
    double exponential(long index) {
        return -Math.log1p(-uniform(index));
    }
}
