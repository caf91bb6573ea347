package io.influence.projection.reading;

import io.influence.projection.GraphSpec;
import io.influence.projection.Property;
import io.influence.projection.store.KernelStamp;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The last {@link Reading} of each database, kept so that the next call need not read again. It must never hurt the server, so a reading
 * is held softly, and is dropped when it is idle, when its database stops, and when calls need its room. One lock guards all of it, and
 * nothing slow is done under that lock.
 */
public final class KeptReadings {
    /**
     * Every setting that shapes the nodes' numbers or the arcs.
     *
     * @param spelling the properties' settings as text. Cypher calls a start time of 1 equal to one of 1.0, but results show it as it was given
     */
    private record ReadingKey(
            Set<String> labels,
            Set<String> types,
            GraphSpec.Orientation orientation,
            GraphSpec.Loops loops,
            List<Property> properties,
            String spelling) {
        static ReadingKey of(GraphSpec spec) {
            List<Property> properties = spec.properties().ofArcs();
            return new ReadingKey(
                    Set.copyOf(spec.labels()),
                    Set.copyOf(spec.types()),
                    spec.orientation(),
                    spec.loops(),
                    properties,
                    properties.toString());
        }
    }

    /** @param ended completes when the entry is dropped or has been idle too long, which ends its timer and its listener */
    private record Entry(
            KernelStamp stamp,
            ReadingKey key,
            SoftReference<Reading> reading,
            long bytes,
            CompletableFuture<Void> ended) {}

    private final long mostBytes;
    private final LongSupplier room;
    private final Duration mostIdle;

    /** By database, the longest idle first. */
    private final Map<Object, Entry> entries = new LinkedHashMap<>();

    private volatile long bytes;

    /** @param room the memory that running calls leave free at the moment. Call {@link #fitRoom} whenever it shrinks. */
    public KeptReadings(long mostBytes, LongSupplier room, Duration mostIdle) {
        this.mostBytes = mostBytes;
        this.room = room;
        this.mostIdle = mostIdle;
    }

    /** One call's use of the kept readings, from before it reads its first node. */
    public Reuse reuseFor(KernelStamp stamp, GraphSpec spec) {
        ReadingKey key = ReadingKey.of(spec);
        return new Reuse(find(stamp, key), reading -> keep(stamp, key, reading));
    }

    private synchronized @Nullable Reading find(KernelStamp stamp, ReadingKey key) {
        Entry entry = entries.get(stamp.database());
        if (entry == null) {
            return null;
        }
        Reading reading = entry.reading.get();
        if (reading == null || !entry.stamp.isCurrent()) {
            drop(entry);
            return null;
        }
        if (!entry.stamp.equals(stamp) || !entry.key.equals(key)) {
            return null;
        }
        // Keeping it anew starts its idle time again.
        keep(stamp, key, reading);
        return reading;
    }

    /** Keeps nothing if there was a commit while the graph was read, since the reading may hold only a part of that commit. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for an entry to end.
    private synchronized void keep(KernelStamp stamp, ReadingKey key, Reading reading) {
        long size = reading.bytes() + reading.nodes().bytes();
        if (!stamp.isCurrent() || size > Math.min(mostBytes, room.getAsLong())) {
            return;
        }
        Entry entry = new Entry(stamp, key, new SoftReference<>(reading), size, new CompletableFuture<>());
        Runnable stopListening = stamp.onStop(() -> drop(entry));
        drop(entries.get(stamp.database()));
        entries.put(stamp.database(), entry);
        bytes += size;
        entry.ended
                .completeOnTimeout(null, mostIdle.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(() -> {
                    stopListening.run();
                    drop(entry);
                });
        if (!stamp.isCurrent()) {
            // The database may have stopped before the listener was in place.
            drop(entry);
        }
        fitRoom();
    }

    private synchronized void drop(@Nullable Entry entry) {
        if (entry != null && entries.remove(entry.stamp.database(), entry)) {
            bytes -= entry.bytes;
            entry.ended.complete(null);
        }
    }

    /** Drops the longest idle readings until the others fit. */
    public void fitRoom() {
        if (bytes > Math.min(mostBytes, room.getAsLong())) {
            shrinkTo(Math.min(mostBytes, room.getAsLong()));
        }
    }

    public synchronized void shrinkTo(long limit) {
        while (bytes > Math.max(0, limit)) {
            drop(entries.values().iterator().next());
        }
    }

    /** What the kept readings hold, unless the JVM has taken some. */
    public long bytes() {
        return bytes;
    }
}
