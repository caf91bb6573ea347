package io.influence.projection.warnings;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The few facts about a graph's arcs that warnings need. They are gathered as the arcs go by, so an estimate, which keeps no arc, has them
 * too. It takes constant time an arc, and the order of arcs does not matter.
 */
public final class ArcSurvey {
    /** Weights are counted in buckets, by the top bits of their float form: eight buckets to each doubling. */
    private static final int BUCKET_SHIFT = 20;

    private static final int BUCKETS = 1 << (Integer.SIZE - 1 - BUCKET_SHIFT);

    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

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

    /** The end of the line for arcs that are not kept. It notes which nodes have any. All threads may share it. */
    public void noteEnds(int source, int target, double[] values) {
        set(sources, source);
        set(targets, target);
    }

    /** The same for arcs that were kept, whose rows tell it much sooner. */
    public void noteEnds(Graph graph) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            sources[node / Long.SIZE] |= (long) Integer.signum(graph.out().degree(node)) << node;
            targets[node / Long.SIZE] |= (long) Integer.signum(graph.in().degree(node)) << node;
        }
    }

    /** Looking first leaves the word in all threads' caches once its bits are set. */
    private static void set(long[] bits, int node) {
        if (!has(bits, node)) {
            WORDS.getAndBitwiseOr(bits, node / Long.SIZE, 1L << node);
        }
    }

    /** Adds up what the threads saw. Call it once, after the ends of the last arc were noted. */
    public synchronized void finish() {
        arcs = tallies.stream().mapToLong(tally -> tally.seen).sum();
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

    /** One thread's part of the survey. */
    private final class Tally implements ArcReader.Sink {
        private final ArcReader.Sink next;
        private final long[] counts;
        private final double[] least;
        private long seen;

        Tally(ArcReader.Sink next, Job scratch) {
            this.next = next;
            this.counts = scratch.longs(weightColumn < 0 ? 0 : BUCKETS);
            this.least = scratch.doubles(counts.length);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        @Override
        public void add(int source, int target, double[] values) {
            seen++;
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
