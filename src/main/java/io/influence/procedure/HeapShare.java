package io.influence.procedure;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The part of the heap that all calls together may hold. Neo4j's own limits can be switched off, and in a small heap
 * their default leaves the server too little for itself.
 */
final class HeapShare {
    /** Left to Neo4j itself in a small heap. */
    private static final long SERVER_BYTES = 160L << 20;

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** 70% of a large heap, and at least a quarter of a small one. */
    static final long LIMIT = (long) Math.max(0.25 * HEAP, Math.min(0.7 * HEAP, 0.85 * HEAP - SERVER_BYTES));

    private static final AtomicLong HELD = new AtomicLong();

    private HeapShare() {}

    static long free() {
        return LIMIT - HELD.get();
    }

    static boolean take(long bytes) {
        return HELD.getAndUpdate(held -> bytes <= LIMIT - held ? held + bytes : held) <= LIMIT - bytes;
    }

    static void giveBack(long bytes) {
        HELD.addAndGet(-bytes);
    }
}
