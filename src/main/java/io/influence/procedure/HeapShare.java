package io.influence.procedure;

import io.influence.projection.reading.KeptReadings;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The part of the heap that all calls together may hold, with the graphs that are kept between them. Neo4j's own limits can be switched off, and in a small heap
 * their default leaves the server too little for itself.
 */
final class HeapShare {
    /** Left to Neo4j itself in a small heap. */
    private static final long SERVER_BYTES = 160L << 20;

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** 70% of a large heap, and at least a quarter of a small one. */
    static final long LIMIT = (long) Math.max(0.25 * HEAP, Math.min(0.7 * HEAP, 0.85 * HEAP - SERVER_BYTES));

    private static final AtomicLong HELD = new AtomicLong();

    /** Long enough for someone who reads one result and then asks the next question. */
    private static final Duration MOST_IDLE = Duration.ofMinutes(5);

    /** They take only what calls leave free, and at most a quarter of the heap. */
    static final KeptReadings KEPT = new KeptReadings(HEAP / 4, HeapShare::free, MOST_IDLE);

    private HeapShare() {}

    /** What a call could take, which includes the room of the kept graphs. */
    static long free() {
        return LIMIT - HELD.get();
    }

    static boolean take(long bytes) {
        boolean taken = HELD.getAndUpdate(held -> bytes <= LIMIT - held ? held + bytes : held) <= LIMIT - bytes;
        KEPT.fitRoom();
        return taken;
    }

    static void giveBack(long bytes) {
        HELD.addAndGet(-bytes);
    }
}
