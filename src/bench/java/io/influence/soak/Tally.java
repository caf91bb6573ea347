package io.influence.soak;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.neo4j.driver.exceptions.Neo4jException;

/** Counts how calls ended, and keeps the endings that no call should have. */
final class Tally {
    private static final Pattern INTERNAL = Pattern.compile("\\bjava\\.[a-z.]+\\.\\w+(Exception|Error)\\b");

    enum Ending {
        ANSWERED,
        REFUSED,
        NO_MEMORY,
        STOPPED,
        RETRYABLE,
        INTERNAL;

        static Ending of(Neo4jException error) {
            String message = String.valueOf(error.getMessage());
            if (Tally.INTERNAL.matcher(message).find()) {
                return INTERNAL;
            }
            if (error.code().contains("OutOfMemory")) {
                return NO_MEMORY;
            }
            if (error.code().matches(".*(Terminated|TimedOut|LockClientStopped).*")) {
                return STOPPED;
            }
            if (error.code().contains("TransientError") || error.code().endsWith("EntityNotFound")) {
                return RETRYABLE;
            }
            if (message.contains("InfluenceException")) {
                return message.matches("(?s).*\\b(memory|heap)\\b.*") ? NO_MEMORY : REFUSED;
            }
            return INTERNAL;
        }
    }

    enum Kind {
        GOOD,
        BAD,
        OVERSIZED,
        CANCELLED,
        JOB,
        UPDATE,
        REUSE,
        FILL;

        /** Must happen at least once, or the soak has not tried what it claims to. */
        Ending usualEnding() {
            return switch (this) {
                case GOOD, JOB, UPDATE, REUSE, FILL -> Ending.ANSWERED;
                case BAD -> Ending.REFUSED;
                case OVERSIZED -> Ending.NO_MEMORY;
                case CANCELLED -> Ending.STOPPED;
            };
        }

        /** Any call may find the memory taken or the graph changing, and one may finish before it is cancelled. */
        boolean mayEnd(Ending ending) {
            return ending == usualEnding()
                    || ending == Ending.NO_MEMORY
                    || ending == Ending.RETRYABLE
                    || (this == CANCELLED && ending == Ending.ANSWERED);
        }
    }

    private final Map<Kind, SortedMap<Ending, Integer>> counts = new TreeMap<>();
    private final Set<String> faults = new TreeSet<>();

    static boolean namesInternalException(String message) {
        return INTERNAL.matcher(message).find();
    }

    synchronized void count(Kind kind, Ending ending, String detail) {
        counts.computeIfAbsent(kind, unused -> new TreeMap<>()).merge(ending, 1, Integer::sum);
        if (!kind.mayEnd(ending)) {
            fault(kind + " call ended " + ending + ": " + detail);
        }
    }

    synchronized void fault(String description) {
        faults.add(description);
    }

    synchronized Set<String> faults() {
        Set<String> all = new TreeSet<>(faults);
        for (Kind kind : Kind.values()) {
            if (!counts.getOrDefault(kind, new TreeMap<>()).containsKey(kind.usualEnding())) {
                all.add("No " + kind + " call ended " + kind.usualEnding());
            }
        }
        return all;
    }

    @Override
    public synchronized String toString() {
        StringBuilder table = new StringBuilder();
        counts.forEach((kind, endings) -> table.append("%-10s %s%n".formatted(kind, endings)));
        return table.toString().toLowerCase(Locale.ROOT);
    }
}
