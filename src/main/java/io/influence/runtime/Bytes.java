package io.influence.runtime;

import java.util.Locale;

/** A range of memory. Sums and products stop at a size that no machine has, and so never overflow. */
public record Bytes(long least, long most) {
    private static final long HUGE = 1L << 61;
    private static final String[] UNITS = {"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

    public Bytes {
        least = Math.min(least, HUGE);
        most = Math.min(most, HUGE);
    }

    public static Bytes exactly(long bytes) {
        return new Bytes(bytes, bytes);
    }

    public static Bytes upTo(long bytes) {
        return new Bytes(0, bytes);
    }

    /** The peak of an array that grows to this size: the old one, and a new one half as long again. */
    public static long whileGrowing(long bytes) {
        return (long) (2.5 * bytes);
    }

    public Bytes plus(Bytes other) {
        return new Bytes(least + other.least, most + other.most);
    }

    public Bytes times(long count) {
        return new Bytes((long) ((double) least * count), (long) ((double) most * count));
    }

    /** The peak of two things held one after the other. */
    public Bytes orLater(Bytes other) {
        return new Bytes(Math.max(least, other.least), Math.max(most, other.most));
    }

    public static String format(long bytes) {
        if (bytes < 1024) {
            return bytes + " bytes";
        }
        int unit = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
        return String.format(Locale.ROOT, "%.1f %s", bytes / (double) (1L << (10 * unit)), UNITS[unit - 1]);
    }

    @Override
    public String toString() {
        return "[" + format(least) + " ... " + format(most) + "]";
    }
}
