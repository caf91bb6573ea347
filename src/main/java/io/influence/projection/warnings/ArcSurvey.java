package io.influence.projection.warnings;

import io.influence.graph.Column;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The few facts about a graph's arcs that warnings need. They are gathered as the arcs go by, so an estimate, which
 * keeps no arc, has them too. It takes constant time an arc and two bits for each node and thread, and the order of arcs does not matter.
 */
public final class ArcSurvey {
    /** Weights are counted in buckets, by the top bits of their float form: eight buckets to each doubling. */
    private static final int BUCKET_SHIFT = 20;

    private static final int BUCKETS = 1 << (Integer.SIZE - 1 - BUCKET_SHIFT);

    private final long[] sources;
    private final long[] targets;
    private final int weightColumn;
    private final List<Tally> tallies = new ArrayList<>();
    private long arcs;
    private double lowWeight = 1;

    public ArcSurvey(int nodes, List<Column> columns, Job owner) {
        this.sources = owner.longs(words(nodes));
        this.targets = owner.longs(words(nodes));
        this.weightColumn = columns.indexOf(Column.WEIGHT);
    }

    private static int words(long nodes) {
        return (int) (nodes / Long.SIZE + 1);
    }

    public static long heldBytes(long nodes) {
        return 2 * ((long) words(nodes) * Long.BYTES + Job.ARRAY_HEADER_BYTES);
    }

    /** A sink for one thread that passes each arc on to {@code next}. {@code scratch} may close after {@link #finish}. */
    public synchronized ArcReader.Sink before(ArcReader.Sink next, Job scratch) {
        Tally tally = new Tally(next, scratch);
        tallies.add(tally);
        return tally;
    }

    /** Adds up what the threads saw. Call it once, after the last arc. */
    public synchronized void finish() {
        arcs = tallies.stream().mapToLong(tally -> tally.seen).sum();
        for (Tally tally : tallies) {
            Arrays.setAll(sources, word -> sources[word] | tally.ownSources[word]);
            Arrays.setAll(targets, word -> targets[word] | tally.ownTargets[word]);
        }
        // In a full table of distances most are long, and it is enough that each node has about one that is short.
        long few = Math.min(arcs / 4, count(sources));
        long passed = 0;
        for (int bucket = 0; weightColumn >= 0 && bucket < BUCKETS && passed <= few; bucket++) {
            lowWeight = Double.POSITIVE_INFINITY;
            for (Tally tally : tallies) {
                passed += tally.counts[bucket];
                lowWeight = Math.min(lowWeight, tally.least[bucket]);
            }
        }
        tallies.clear();
    }

    public long arcs() {
        return arcs;
    }

    /** The weight of a light arc: three quarters of them weigh at least this much, and all but one for each node that has any. */
    double lowWeight() {
        return lowWeight;
    }

    /** A path that repeats no node leaves another node with each hop, and enters another. */
    int mostHopsOfAPath() {
        return Math.min(count(sources), count(targets));
    }

    private static int count(long[] bits) {
        return Arrays.stream(bits).mapToInt(Long::bitCount).sum();
    }

    boolean anyArcLeaves(BitSet nodes) {
        return nodes.stream().anyMatch(node -> has(sources, node));
    }

    boolean anyArcEnters(BitSet nodes) {
        return nodes.stream().anyMatch(node -> has(targets, node));
    }

    private static boolean has(long[] bits, int node) {
        return (bits[node / Long.SIZE] & (1L << node)) != 0;
    }

    /** One thread's part of the survey. With shared bits, threads would spend much of a scan waiting for each other. */
    private final class Tally implements ArcReader.Sink {
        private final ArcReader.Sink next;
        private final long[] ownSources;
        private final long[] ownTargets;
        private final long[] counts;
        private final double[] least;
        private long seen;

        Tally(ArcReader.Sink next, Job scratch) {
            this.next = next;
            this.ownSources = scratch.longs(sources.length);
            this.ownTargets = scratch.longs(targets.length);
            this.counts = scratch.longs(weightColumn < 0 ? 0 : BUCKETS);
            this.least = scratch.doubles(counts.length);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        @Override
        public void add(int source, int target, double[] values) {
            seen++;
            ownSources[source >>> 6] |= 1L << source;
            ownTargets[target >>> 6] |= 1L << target;
            if (weightColumn >= 0) {
                double weight = values[weightColumn];
                int bucket = Float.floatToRawIntBits((float) weight) >>> BUCKET_SHIFT;
                counts[bucket]++;
                least[bucket] = Math.min(least[bucket], weight);
            }
            next.add(source, target, values);
        }
    }
}
