package io.influence.procedure;

import io.influence.runtime.Bytes;
import java.util.Comparator;
import java.util.List;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/**
 * Charges one call's memory to its transaction and to the {@link HeapShare}. The methods are synchronized because workers
 * call them and Neo4j's tracker is not thread-safe.
 */
final class MemoryAccount implements AutoCloseable {
    private final ProcedureMemoryTracker tracker;
    private final String advice;
    private long held;
    private boolean closed;

    /** {@code advice} ends each refusal, and says which keys to lower. */
    MemoryAccount(ProcedureMemoryTracker tracker, String advice) {
        this.tracker = tracker;
        this.advice = advice;
    }

    /** Refuses a call that cannot fit under one of the limits even at best. The need includes what it holds already. */
    synchronized void admit(Bytes need, List<MemoryLimit> limits) {
        MemoryLimit tightest =
                limits.stream().min(Comparator.comparingLong(MemoryLimit::free)).orElseThrow();
        if (need.least() - held > tightest.free()) {
            boolean couldEverFit = limits.stream().allMatch(limit -> need.least() <= limit.size());
            throw new MemoryRefusedException(
                    "This call needs at least " + Bytes.format(need.least()) + " of memory, but " + describe(tightest)
                            + ". " + advice,
                    statusFor(couldEverFit));
        }
    }

    /** Drivers retry a transient status, which helps only when other queries hold the memory. */
    private static Status statusFor(boolean couldFitLater) {
        return couldFitLater ? Status.General.MemoryPoolOutOfMemoryError : Status.General.TransactionOutOfMemoryError;
    }

    private String describe(MemoryLimit limit) {
        return Bytes.format(Math.max(0, limit.free() + held)) + " is free for it (the limit is "
                + Bytes.format(limit.size()) + ": " + limit.name() + ")";
    }

    synchronized void reserve(long bytes) {
        if (!HeapShare.take(bytes)) {
            throw grewTooLarge(bytes, describe(MemoryLimit.heapShare()), statusFor(held + bytes <= HeapShare.LIMIT));
        }
        boolean charged = false;
        try {
            tracker.allocateHeap(bytes);
            charged = true;
        } catch (MemoryLimitExceededException overLimit) {
            throw grewTooLarge(bytes, "Neo4j refused: " + overLimit.getMessage(), overLimit.status());
        } finally {
            if (charged) {
                held += bytes;
            } else {
                HeapShare.giveBack(bytes);
            }
        }
    }

    private MemoryRefusedException grewTooLarge(long bytes, String reason, Status status) {
        return new MemoryRefusedException(
                "This call grew to need " + Bytes.format(held + bytes) + " of memory, but " + reason + ". " + advice,
                status);
    }

    /** For when the heap holds much that no limit counts, such as GDS graphs. */
    synchronized MemoryRefusedException heapRanOut() {
        return grewTooLarge(0, "the heap has no more room", Status.General.MemoryPoolOutOfMemoryError);
    }

    synchronized void release(long bytes) {
        if (!closed) {
            held -= bytes;
            HeapShare.giveBack(bytes);
            tracker.releaseHeap(bytes);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            HeapShare.giveBack(held);
            tracker.close();
        }
    }
}
