package io.influence.block.cascade;

import io.influence.block.problem.Judge;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Kept cascades, each as likely. They judge a plan by its mean over them. */
public final class Sample implements Judge {
    /** Each part has sums of its own, which are added in order. So threads cannot change a result. */
    private static final int PARTS = 16;

    /** A very long plan gets fewer parts, so that their sums stay near this many. */
    private static final int MOST_SUMS = 1 << 22;

    /** A variance this far below the squared mean is rounding. */
    private static final double ROUNDING = 1e-13;

    private interface Measure {
        void add(Flood flood, KeptCascade cascade, double[] first, double[] second);
    }

    private final Graph graph;
    private final List<KeptCascade> cascades;
    private final boolean exhaustive;
    private final boolean immune;
    private final int[] ranks;
    private final Job run;
    private long work;

    /** Searches often ask about the same plan twice in a row. */
    private IntList lastHarmed = IntList.of();

    private @Nullable Harms lastHarms;

    Sample(Graph graph, List<KeptCascade> cascades, boolean exhaustive, int[] ranks, Job run) {
        this(graph, cascades, exhaustive, false, ranks, run);
    }

    private Sample(Graph graph, List<KeptCascade> cascades, boolean exhaustive, boolean immune, int[] ranks, Job run) {
        this.immune = immune;
        this.graph = graph;
        this.cascades = cascades;
        this.exhaustive = exhaustive;
        this.ranks = ranks;
        this.run = run;
    }

    /** A sample is drawn without immunity. This one judges the same cascades with it, if the graph asks for that. */
    public Sample underImmunity() {
        return new Sample(graph, cascades, exhaustive, graph.timing().start().immune(), ranks, run);
    }

    /** Whether it has every source in every instance, so that its means are exact. */
    public boolean isExhaustive() {
        return exhaustive;
    }

    public int count() {
        return cascades.size();
    }

    /** The vertices and arcs of all its cascades. */
    public long size() {
        return cascades.stream().mapToLong(KeptCascade::size).sum();
    }

    KeptCascade cascade(int index) {
        return cascades.get(index);
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public Profile profile(IntList plan) {
        double[][] sums = sum(plan, plan.size() + 1, Flood::addProfile);
        double total = 0;
        double squares = 0;
        for (int length = plan.size(); length >= 0; length--) {
            total += sums[0][length];
            squares += sums[1][length];
            double mean = total / count();
            double variance = squares / count() - mean * mean;
            sums[0][length] = mean;
            sums[1][length] =
                    exhaustive || variance <= ROUNDING * mean * mean ? 0 : Math.sqrt(variance / (count() - 1));
        }
        return new Profile(sums[0], sums[1]);
    }

    @Override
    public Harms harms(IntList plan) {
        Harms last = lastHarms;
        if (last == null || !plan.equals(lastHarmed)) {
            double[][] sums = sum(plan, plan.size() + 1, Flood::addHarms);
            double[] each = new double[plan.size()];
            Arrays.setAll(each, place -> sums[1][place] == 0 ? UNTOUCHED : sums[0][place] / count());
            last = new Harms(sums[0][plan.size()] / count(), each);
            lastHarms = last;
            lastHarmed = new IntArrayList(plan);
        }
        return last;
    }

    @Override
    public double remaining(IntList plan) {
        return plan.equals(lastHarmed) && lastHarms != null
                ? lastHarms.remaining()
                : sum(plan, 1, (flood, cascade, total, unused) -> total[0] += flood.start(cascade, true))[0][0]
                        / count();
    }

    /** The full cut that lies closest to the sources. */
    public IntList firstItems() {
        IntList cut = new IntArrayList();
        try (Job scratch = run.scope()) {
            PlainFlood flood = new PlainFlood(ranks, scratch);
            for (KeptCascade cascade : cascades) {
                flood.forEachFirstItem(cascade, item -> {
                    if (ranks[item] == 0) {
                        ranks[item] = 1;
                        cut.add(item);
                    }
                });
            }
        }
        cut.forEach((int item) -> ranks[item] = 0);
        return cut;
    }

    private Flood newFlood(Job scratch) {
        if (immune) {
            return new ImmuneFlood(graph, ranks, scratch);
        }
        return graph.out().has(Column.CLOSING) ? new OpenFlood(graph, ranks, scratch) : new PlainFlood(ranks, scratch);
    }

    private double[][] sum(IntList plan, int length, Measure measure) {
        for (int place = 0; place < plan.size(); place++) {
            assert ranks[plan.getInt(place)] == 0 : "a plan has each item once";
            ranks[plan.getInt(place)] = place + 1;
        }
        int parts = Math.min(Math.min(PARTS, count()), 1 + MOST_SUMS / Math.max(1, length));
        try (Job scratch = run.scope()) {
            scratch.reserveArray(2L * parts * length, Double.BYTES);
            double[][][] sums = new double[parts][2][length];
            PerWorker<Flood> floods = new PerWorker<>(scratch, () -> newFlood(scratch));
            run.forEach(parts, (worker, part) -> {
                int end = (int) ((part + 1L) * count() / parts);
                for (int index = (int) ((long) part * count() / parts); index < end; index++) {
                    measure.add(floods.get(worker), cascades.get(index), sums[part][0], sums[part][1]);
                }
            });
            for (int part = 1; part < parts; part++) {
                for (int place = 0; place < length; place++) {
                    sums[0][0][place] += sums[part][0][place];
                    sums[0][1][place] += sums[part][1][place];
                }
            }
            work += floods.sum(Flood::work) + (long) parts * length;
            plan.forEach((int item) -> ranks[item] = 0);
            return sums[0];
        }
    }
}
