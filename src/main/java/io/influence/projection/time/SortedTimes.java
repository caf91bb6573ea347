package io.influence.projection.time;

import io.influence.graph.GraphBuilder.ChunkEditor;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.tuning.Speed;
import it.unimi.dsi.fastutil.Swapper;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Distinct times, rising, each in the two parts of {@link TimeKind#split}. They are dealt into buckets of equal spans of time. Where
 * they are spread evenly, that leaves only a few to sort and to search among. Where they crowd, sorting takes O(times x log times).
 */
final class SortedTimes {
    /** A time takes two doubles, a third while one of their arrays is being trimmed, and a byte of its bucket's start. */
    static final int BYTES_PER_TIME = 3 * Double.BYTES + 1;

    /** With this many times in an average bucket, few are left to sort, and the buckets' starts take only a byte for each time. */
    private static final int TIMES_PER_BUCKET = 4;

    private double[] coarse;
    private double[] fine;

    /** A bucket's places end where those of the next begin. */
    private final int[] starts;

    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;
    private final double bucketsPerUnit;

    /** @param chunks shows all times, of which there are at most so many, whenever it is called. Infinity is left out */
    SortedTimes(Consumer<ChunkEditor> chunks, int most, Job owner) {
        coarse = owner.doubles(most);
        fine = owner.doubles(most);
        starts = owner.ints(most / TIMES_PER_BUCKET + 2);
        chunks.accept((coarseParts, fineParts, size) -> {
            for (int at = 0; at < size; at++) {
                earliest = Math.min(earliest, coarseParts[at]);
                latest = Double.isFinite(coarseParts[at]) ? Math.max(latest, coarseParts[at]) : latest;
            }
        });
        bucketsPerUnit = bucketCount() / (latest - earliest);
        deal(chunks);
        sortBuckets(owner);
        dropRepeats();
        coarse = trimmed(coarse, owner);
        fine = trimmed(fine, owner);
    }

    /** The times stay with the graph, so the room that their repeats took is given back. */
    private double[] trimmed(double[] parts, Job owner) {
        owner.reserve((long) count() * Double.BYTES);
        double[] distinct = Arrays.copyOf(parts, count());
        owner.release((long) parts.length * Double.BYTES);
        return distinct;
    }

    private int bucketCount() {
        return starts.length - 1;
    }

    /** A later time never gets an earlier bucket. A span of 0, or one that overflows, may give NaN, which the cast makes 0. */
    private int bucketOf(double coarsePart) {
        return Math.max(0, Math.min(bucketCount() - 1, (int) ((coarsePart - earliest) * bucketsPerUnit)));
    }

    /** Each bucket is filled from its end backwards, so that its cursor finishes at its start. */
    private void deal(Consumer<ChunkEditor> chunks) {
        chunks.accept((coarseParts, fineParts, size) -> {
            for (int at = 0; at < size; at++) {
                starts[bucketOf(coarseParts[at])] += Double.isFinite(coarseParts[at]) ? 1 : 0;
            }
        });
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        chunks.accept((coarseParts, fineParts, size) -> {
            for (int at = 0; at < size; at++) {
                if (Double.isFinite(coarseParts[at])) {
                    int place = --starts[bucketOf(coarseParts[at])];
                    coarse[place] = coarseParts[at];
                    fine[place] = fineParts[at];
                }
            }
        });
    }

    private void sortBuckets(Job run) {
        // One bucket can hold nearly all times, so its sort checks for cancellation as it compares.
        IntComparator byTime = (left, right) -> {
            run.checkAt(left);
            return compare(left, coarse[right], fine[right]);
        };
        Swapper bothParts = (left, right) -> {
            DoubleArrays.swap(coarse, left, right);
            DoubleArrays.swap(fine, left, right);
        };
        run.forEachRange(bucketCount(), Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int bucket = from; bucket < to; bucket++) {
                run.checkAt(bucket);
                it.unimi.dsi.fastutil.Arrays.quickSort(starts[bucket], starts[bucket + 1], byTime, bothParts);
            }
        });
    }

    private void dropRepeats() {
        int distinct = 0;
        for (int bucket = 0; bucket < bucketCount(); bucket++) {
            int first = starts[bucket];
            starts[bucket] = distinct;
            for (int at = first; at < starts[bucket + 1]; at++) {
                if (distinct == 0 || compare(distinct - 1, coarse[at], fine[at]) != 0) {
                    coarse[distinct] = coarse[at];
                    fine[distinct++] = fine[at];
                }
            }
        }
        starts[bucketCount()] = distinct;
    }

    int count() {
        return starts[bucketCount()];
    }

    double coarse(int place) {
        return coarse[place];
    }

    double fine(int place) {
        return fine[place];
    }

    /** The first place at or after this time. */
    int firstFrom(double coarsePart, double finePart) {
        int bucket = bucketOf(coarsePart);
        return Bisection.first(starts[bucket], starts[bucket + 1], place -> compare(place, coarsePart, finePart) >= 0);
    }

    private int compare(int place, double coarsePart, double finePart) {
        return coarse[place] == coarsePart
                ? Double.compare(fine[place], finePart)
                : coarse[place] < coarsePart ? -1 : 1;
    }
}
