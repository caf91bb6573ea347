package io.influence.oracle.rank;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@link Ranks} where all arcs are equally long and paths are short, by HyperBall (Boldi and Vigna). Each node has a
 * HyperLogLog counter of the nodes within h hops of it. The counter for h + 1 is the union of its own and its in-neighbours', which
 * takes a few word operations an arc. So a social graph costs about ten passes, where pruned searches would take hundreds. Counts below
 * the sketch size come from short searches, and are exact.
 *
 * <p>A counter's estimate never falls as its set grows, which a search up to a horizon relies on.
 */
public final class HopCounters {
    /** A counter with m registers is off by 1.04 / sqrt(m), and a little more where m is small. */
    private static final double REGISTERS_PER_SIZE = 1.12;

    private static final long TOP_BITS = 0x8080808080808080L;

    private final Instances.Arcs arcs;
    private final int instance;
    private final int code;
    private final int nodes;
    private final int sketchSize;
    private final int words;
    private final Job run;
    private final PerWorker<int[]> keptArcs;
    private final RankSteps[] pages;

    /** By node, the first hop at which the count is not below the sketch size; -1 if there is none. */
    private final int[] firstEstimated;

    /** By the number of empty registers, their term in Ertl's estimator, which needs no other correction for small sets. */
    private final double[] emptyTerms;

    /** The steps of one page's nodes, each node's in order. */
    private final class RankSteps {
        long[] nodesAndHops = run.longs(0);
        double[] counts = run.doubles(0);
        int size;

        void add(int node, int hop, double count) {
            nodesAndHops = run.grow(nodesAndHops, size < counts.length ? 0 : size + Ranks.PAGE_NODES);
            counts = run.grow(counts, nodesAndHops.length);
            nodesAndHops[size] = (long) (node % Ranks.PAGE_NODES) << Integer.SIZE | hop;
            counts[size++] = count;
        }

        Ranks.Page toPage(long hopKey, Job owner) {
            int[] starts = owner.ints(Ranks.PAGE_NODES + 1);
            owner.reserve(2 * Job.ARRAY_HEADER_BYTES + (long) size * Ranks.BYTES_PER_STEP);
            Ranks.Page page = new Ranks.Page(starts, new long[size], new float[size]);
            for (int step = 0; step < size; step++) {
                starts[(int) (nodesAndHops[step] >>> Integer.SIZE)]++;
            }
            for (int slot = 0; slot < Ranks.PAGE_NODES; slot++) {
                starts[slot + 1] += starts[slot];
            }
            for (int step = size - 1; step >= 0; step--) {
                int place = --starts[(int) (nodesAndHops[step] >>> Integer.SIZE)];
                page.keys()[place] = (int) nodesAndHops[step] * hopKey;
                page.counts()[place] = (float) counts[step];
            }
            return page;
        }
    }

    public HopCounters(Instances instances, int instance, int sketchSize, Job run) {
        this.arcs = instances.arcs(Direction.REVERSE);
        this.instance = instance;
        this.code = instances.code(instance);
        this.nodes = instances.graph().nodeCount();
        this.sketchSize = sketchSize;
        this.words = words(nodes, sketchSize);
        this.run = run;
        this.keptArcs = new PerWorker<>(run, () -> run.ints(arcs.adjacency().maxDegree()));
        this.pages = new RankSteps[(nodes + Ranks.PAGE_NODES - 1) / Ranks.PAGE_NODES];
        Arrays.setAll(pages, page -> new RankSteps());
        this.firstEstimated = run.ints(nodes);
        this.emptyTerms = run.doubles(words * Long.BYTES);
        Arrays.setAll(emptyTerms, empty -> emptyTerms.length * sigma((double) empty / emptyTerms.length));
    }

    private static int words(int nodes, int sketchSize) {
        return (int) Math.ceil(REGISTERS_PER_SIZE * Math.max(16, Math.min(nodes, sketchSize)) / Long.BYTES);
    }

    private static double sigma(double share) {
        double sum = share;
        double weight = 1;
        for (double power = share * share; power > 0; power *= power) {
            sum += power * weight;
            weight *= 2;
        }
        return sum;
    }

    /** Null if the paths prove too long. */
    @Nullable
    public Ranks build(long seed, long hopKey, Function<Job, ReverseAccess> newSearch, Job owner) {
        try (Job scratch = run.scope()) {
            PerWorker<ReverseAccess> searches = new PerWorker<>(run, () -> newSearch.apply(scratch));
            forEachNode((worker, node) -> countExactly(node, searches.get(worker), hopKey));
        }
        if (Arrays.stream(firstEstimated).anyMatch(hop -> hop >= 0) && !estimate(seed)) {
            return null;
        }
        Ranks.Page[] finished = new Ranks.Page[pages.length];
        run.forEach(pages.length, (worker, page) -> finished[page] = pages[page].toPage(hopKey, owner));
        return new Ranks(finished, owner);
    }

    /** A page is in one worker's hands at a time. */
    private void forEachNode(Job.Task task) {
        run.forEach(pages.length, (worker, page) -> {
            for (int node = page * Ranks.PAGE_NODES; node < Math.min(nodes, (page + 1) * Ranks.PAGE_NODES); node++) {
                task.run(worker, node);
            }
        });
    }

    private void countExactly(int node, ReverseAccess search, long hopKey) {
        RankSteps steps = pages[node / Ranks.PAGE_NODES];
        long key = 0;
        int count = 0;
        for (search.start(instance, node, Oracle.NO_KEY); count < sketchSize && search.next(); count++) {
            if (search.key() > key) {
                steps.add(node, (int) (key / hopKey), count);
                key = search.key();
            }
        }
        firstEstimated[node] = count < sketchSize ? -1 : (int) (key / hopKey);
        if (count < sketchSize) {
            steps.add(node, (int) (key / hopKey), count);
        }
    }

    /** Returns false if it gave up. */
    private boolean estimate(long seed) {
        long[][] counters = {run.longs(Limits.table(nodes, words, "rankSketchSize")), run.longs(nodes * words)};
        long[][] changed = {run.longs(nodes / Long.SIZE + 1), run.longs(nodes / Long.SIZE + 1)};
        Arrays.fill(changed[0], -1);
        forEachNode((worker, node) -> {
            long hash = Hash.of(seed, node);
            int register = Hash.below(hash, emptyTerms.length);
            counters[0][node * words + register / Long.BYTES] =
                    (1L + Integer.numberOfLeadingZeros((int) hash)) << (register % Long.BYTES * Byte.SIZE);
        });
        int lastFirst = Arrays.stream(firstEstimated).max().orElseThrow();
        Pacer pacer = new Pacer(run);
        double passes = 0;
        long changes = nodes;
        for (int hop = 1; changes > 0 || hop <= lastFirst; hop++) {
            run.report(Phase.SKETCHING_RANKS, nodes - changes, nodes);
            // An unchanged counter costs its readers a look; a changed one a union, and itself an estimate.
            passes += 1
                    + changes
                            * (words
                                    + (double) emptyTerms.length
                                            * nodes
                                            / (nodes + arcs.adjacency().neighbors().length))
                            / nodes;
            if (passes > Tuned.HOP_COUNTER_PASSES * Math.max(sketchSize, Long.SIZE)) {
                return false;
            }
            HopRound round = new HopRound(
                    hop, counters[(hop + 1) % 2], counters[hop % 2], changed[(hop + 1) % 2], changed[hop % 2]);
            Arrays.fill(round.changing, 0);
            forEachNode(round);
            pacer.expanded(arcs.adjacency().neighbors().length);
            changes = Arrays.stream(round.changing).map(Long::bitCount).sum();
        }
        return true;
    }

    /** From the counters for one hop less to those for this one. */
    private final class HopRound implements Job.Task {
        private final int hop;
        private final long[] before;
        private final long[] after;
        private final long[] changed;
        private final long[] changing;

        HopRound(int hop, long[] before, long[] after, long[] changed, long[] changing) {
            this.hop = hop;
            this.before = before;
            this.after = after;
            this.changed = changed;
            this.changing = changing;
        }

        @Override
        public void run(int worker, int node) {
            int own = node * words;
            if ((changed[node / Long.SIZE] >>> node & 1) != 0) {
                System.arraycopy(before, own, after, own, words);
            }
            int[] kept = keptArcs.get(worker);
            int[] sources = arcs.adjacency().neighbors();
            int count = 0;
            for (int i = 0, end = arcs.filter().keep(node, code, kept); i < end; i++) {
                kept[count] = sources[kept[i]];
                count += (int) (changed[kept[count] / Long.SIZE] >>> kept[count] & 1);
            }
            long grown = 0;
            for (int i = 0; i < count; i++) {
                // Reading both ends of each counter, with no branch, has the processor fetch them all at once.
                grown |= (before[kept[i] * words] | before[kept[i] * words + words - 1]) & TOP_BITS;
            }
            for (int i = 0; i < count; i++) {
                for (int word = 0, other = kept[i] * words; word < words; word++) {
                    after[own + word] = larger(after[own + word], before[other + word]);
                }
            }
            for (int word = own; word < own + words && count > 0; word++) {
                grown |= after[word] ^ before[word];
            }
            changing[node / Long.SIZE] |= grown == 0 ? 0 : 1L << node;
            if (firstEstimated[node] >= 0
                    && (hop == firstEstimated[node] || (hop > firstEstimated[node] && grown != 0))) {
                pages[node / Ranks.PAGE_NODES].add(node, hop, Math.min(nodes, Math.max(sketchSize, count(after, own))));
            }
        }
    }

    /** Byte by byte, where no byte has its top bit. */
    private static long larger(long left, long right) {
        long leftWins = (((left | TOP_BITS) - right) & TOP_BITS) >>> 7;
        return right ^ ((left ^ right) & (leftWins * 0xFF));
    }

    private double count(long[] counters, int first) {
        long sum = 0;
        int empty = 0;
        for (int word = first; word < first + words; word++) {
            for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                int register = (int) (counters[word] >>> shift) & 0xFF;
                sum += 1L << 33 >>> register;
                empty += (register - 1) >>> 31;
            }
        }
        double registers = emptyTerms.length;
        return registers
                * registers
                / (2 * Math.log(2) * (1 + 1.079 / registers))
                / (sum * 0x1p-33 - empty + emptyTerms[empty]);
    }
}
