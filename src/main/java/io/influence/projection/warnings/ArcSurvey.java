package io.influence.projection.warnings;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.projection.GraphSpec;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.ArcValues;
import io.influence.projection.warnings.ArcFacts.Twins;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Gathers {@link ArcFacts} as the arcs go by, so an estimate, which keeps no arc, has them too. It takes constant time an arc, and the
 * order of arcs does not matter.
 *
 * <p>To tell whether all relationships have twins, each adds its own hash to a sum and takes away its twin's. The sum ends at 0 if they
 * do, and otherwise only by a chance of 2^-64.
 */
public final class ArcSurvey {
    /** Weights are counted in buckets, by the top bits of their float form: eight buckets to each doubling. */
    private static final int BUCKET_SHIFT = 20;

    private static final int BUCKETS = 1 << (Integer.SIZE - 1 - BUCKET_SHIFT);

    private final int nodes;
    private final int weightColumn;
    private final boolean seeksTwins;
    private final Job scratch;
    private final List<Tally> tallies = new ArrayList<>();
    private final List<Ends> threadsEnds = new ArrayList<>();
    private final Ends ends;

    public ArcSurvey(GraphSpec spec, int nodes, Job owner) {
        owner.reserve(heldBytes(nodes));
        this.nodes = nodes;
        this.weightColumn = spec.properties().columns().indexOf(Column.WEIGHT);
        // Only two warnings ask about twins and loops, so other graphs are spared the hashing, and seem to have
        // neither.
        this.seeksTwins = spec.loops() == GraphSpec.Loops.KEPT
                || (spec.orientation() == GraphSpec.Orientation.UNDIRECTED
                        && spec.queries().relationships() != null);
        this.scratch = owner.scope();
        this.ends = new Ends(new BitSet(nodes), new BitSet(nodes));
    }

    /** What the facts hold. */
    public static long heldBytes(long nodes) {
        return 2 * ((nodes / Long.SIZE + 1) * Long.BYTES + Job.ARRAY_HEADER_BYTES);
    }

    /** For one thread. */
    public synchronized ArcReader.Witness newWitness() {
        Tally tally = new Tally();
        tallies.add(tally);
        return tally;
    }

    /** Takes one thread's arcs where they are not kept. */
    public synchronized ArcReader.ArcSink newSink() {
        scratch.reserve(heldBytes(nodes));
        Ends own = new Ends(new BitSet(nodes), new BitSet(nodes));
        threadsEnds.add(own);
        return own;
    }

    /** For arcs that were kept. Their rows tell which nodes have any. */
    public ArcFacts finish(Graph kept, ArcValues converter) {
        for (int node = 0; node < nodes; node++) {
            ends.sources.set(node, kept.out().degree(node) > 0);
            ends.targets.set(node, kept.in().degree(node) > 0);
        }
        return finish(converter);
    }

    /** Adds up what the threads saw. */
    public synchronized ArcFacts finish(ArcValues converter) {
        for (Ends own : threadsEnds) {
            ends.sources.or(own.sources);
            ends.targets.or(own.targets);
        }
        scratch.close();
        long arcs = sum(tally -> tally.arcs);
        Twins twins = sum(tally -> tally.others) == 0 || sum(tally -> tally.hashOfEnds) != 0
                ? Twins.NOT_ALL
                : sum(tally -> tally.hashWithValues) == 0 ? Twins.ALL_WITH_EQUAL_VALUES : Twins.ALL;
        return new ArcFacts(
                arcs,
                lowWeight(arcs),
                ends.sources,
                ends.targets,
                twins,
                sum(tally -> tally.loops) > 0,
                converter.givenInstances(),
                converter.listedInstance());
    }

    private long sum(ToLongFunction<Tally> figure) {
        return tallies.stream().mapToLong(figure).sum();
    }

    private double lowWeight(long arcs) {
        // In a full table of distances most are long, and it is enough that each node has about one that is short.
        long few = Math.min(arcs / 4, ends.sources.cardinality());
        double low = 1;
        long passed = 0;
        for (int bucket = 0; weightColumn >= 0 && bucket < BUCKETS && passed <= few; bucket++) {
            low = Double.POSITIVE_INFINITY;
            for (Tally tally : tallies) {
                passed += tally.counts[bucket];
                low = Math.min(low, tally.least[bucket]);
            }
        }
        return low;
    }

    private record Ends(BitSet sources, BitSet targets) implements ArcReader.ArcSink {
        @Override
        public void add(int source, int target, double[] values) {
            sources.set(source);
            targets.set(target);
        }
    }

    /** One thread's part of the survey. */
    private final class Tally implements ArcReader.Witness {
        final long[] counts = scratch.longs(weightColumn < 0 ? 0 : BUCKETS);
        final double[] least = scratch.doubles(counts.length);
        long arcs;
        long loops;
        long others;
        long hashOfEnds;
        long hashWithValues;

        Tally() {
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        @Override
        public void saw(int start, int end, double[] values, int arcsMade) {
            arcs += arcsMade;
            if (weightColumn >= 0) {
                double weight = values[weightColumn];
                int bucket = Float.floatToRawIntBits((float) weight) >>> BUCKET_SHIFT;
                counts[bucket] += arcsMade;
                least[bucket] = Math.min(least[bucket], weight);
            }
            if (seeksTwins && start == end) {
                loops++;
            } else if (seeksTwins) {
                long salt = 0;
                for (double value : values) {
                    salt = Hash.of(salt, Double.doubleToLongBits(value));
                }
                others++;
                hashOfEnds += hash(0, start, end) - hash(0, end, start);
                hashWithValues += hash(salt, start, end) - hash(salt, end, start);
            }
        }

        private static long hash(long salt, int source, int target) {
            return Hash.of(salt, (long) source << Integer.SIZE | target);
        }
    }
}
