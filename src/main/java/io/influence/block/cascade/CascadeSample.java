package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Kept cascades, each as likely. They judge a plan by its mean over them. */
public final class CascadeSample implements Judge {
    /** The cascades are measured in this many parts, whose sums are added in order, so that threads cannot change a result. */
    private static final int PARTS = 16;

    /** A very long plan gets fewer parts, so that their sums stay near this many. */
    private static final int MOST_SUMS = 1 << 22;

    /** A variance this far below the squared mean is rounding. */
    private static final double ROUNDING = 1e-13;

    private interface Measure {
        void add(Flood flood, KeptCascade cascade, double[] first, double[] second);
    }

    /** How well a sample covers the outbreaks. */
    enum Extent {
        /** It has every source in every instance. */
        EXHAUSTIVE,
        /** It has as many cascades as were wanted. */
        FULL,
        /** It has fewer, because they are large. */
        THIN
    }

    /**
     * The cascades that were drawn.
     *
     * @param common how many come before those in which a rare route works, which were sought out and weigh less
     * @param doubt the relative standard error of the chance that a rare route works
     */
    record Drawn(List<KeptCascade> cascades, Extent extent, int common, double doubt) {}

    private final Graph graph;
    private final Drawn drawn;
    private final List<KeptCascade> cascades;
    private final boolean immune;
    private final int[] ranks;
    private final Job run;
    private long work;

    CascadeSample(Graph graph, Drawn drawn, int[] ranks, Job run) {
        this(graph, drawn, false, ranks, run);
    }

    private CascadeSample(Graph graph, Drawn drawn, boolean immune, int[] ranks, Job run) {
        this.graph = graph;
        this.drawn = drawn;
        this.cascades = drawn.cascades();
        this.immune = immune;
        this.ranks = ranks;
        this.run = run;
    }

    /** A sample is drawn without immunity. This one judges the same cascades with it, if the graph asks for that. */
    public CascadeSample underImmunity() {
        return new CascadeSample(graph, drawn, graph.timing().start().immune(), ranks, run);
    }

    /** Whether it has every source in every instance, so that its means are exact. */
    public boolean isExhaustive() {
        return drawn.extent() == Extent.EXHAUSTIVE;
    }

    boolean isThin() {
        return drawn.extent() == Extent.THIN;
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
    public PlanProfile profile(IntList plan) {
        double[] means = new double[plan.size() + 1];
        double[] variances = new double[means.length];
        addProfile(plan, cascades.subList(0, drawn.common()), 0, means, variances);
        if (drawn.common() < count()) {
            addProfile(plan, cascades.subList(drawn.common(), count()), drawn.doubt(), means, variances);
        }
        Arrays.setAll(variances, length -> isExhaustive() ? 0 : Math.sqrt(variances[length]));
        return new PlanProfile(means, variances);
    }

    /** Adds what cascades of one kind give to each mean, and to its variance. */
    private void addProfile(IntList plan, List<KeptCascade> kind, double doubt, double[] means, double[] variances) {
        double[][] sums = sum(plan, kind, means.length, Flood::addProfile);
        double share = (double) kind.size() / count();
        double total = 0;
        double squares = 0;
        for (int length = plan.size(); length >= 0; length--) {
            total += sums[0][length];
            squares += sums[1][length];
            double mean = total / kind.size();
            double spread = squares / kind.size() - mean * mean;
            double variance = spread <= ROUNDING * mean * mean ? 0 : spread / (kind.size() - 1);
            means[length] += share * mean;
            variances[length] += share * share * (variance + doubt * doubt * mean * mean);
        }
    }

    @Override
    public Harms harms(IntList plan) {
        double[][] sums = sum(plan, cascades, plan.size() + 1, Flood::addHarms);
        double[] each = new double[plan.size()];
        Arrays.setAll(each, place -> sums[1][place] == 0 ? UNTOUCHED : sums[0][place] / count());
        return new Harms(sums[0][plan.size()] / count(), each);
    }

    @Override
    public double remaining(IntList plan) {
        return sum(plan, cascades, 1, (flood, cascade, total, unused) -> total[0] += flood.start(cascade, true))[0][0]
                / count();
    }

    /** The items that any of its cascades has. */
    public IntList items() {
        BitSet items = new BitSet();
        cascades.forEach(cascade -> Arrays.stream(cascade.labels())
                .filter(label -> label != Items.NONE)
                .forEach(items::set));
        return IntArrayList.toList(items.stream());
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

    private double[][] sum(IntList plan, List<KeptCascade> some, int length, Measure measure) {
        for (int place = 0; place < plan.size(); place++) {
            assert ranks[plan.getInt(place)] == 0 : "a plan has each item once";
            ranks[plan.getInt(place)] = place + 1;
        }
        int parts = Math.min(Math.min(PARTS, some.size()), 1 + MOST_SUMS / Math.max(1, length));
        try (Job scratch = run.scope()) {
            scratch.reserveArray(2L * parts * length, Double.BYTES);
            double[][][] sums = new double[parts][2][length];
            PerWorker<Flood> floods = new PerWorker<>(scratch, () -> newFlood(scratch));
            run.forEach(parts, (worker, part) -> {
                int end = (int) ((part + 1L) * some.size() / parts);
                for (int index = (int) ((long) part * some.size() / parts); index < end; index++) {
                    measure.add(floods.get(worker), some.get(index), sums[part][0], sums[part][1]);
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
