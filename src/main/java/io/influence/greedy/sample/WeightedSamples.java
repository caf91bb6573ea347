package io.influence.greedy.sample;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;

/**
 * The samples for any objective. Only each item's estimate is stored. The paper also stores which items each element is in; here an
 * {@link ElementSampler} finds those again when it needs them, so the memory does not grow with the samples.
 *
 * <p>τ falls by a good factor each time, so it takes few values, and each gets one parallel sweep: over every node, through those of its
 * elements whose random rank is low enough to be sampled at all.
 */
public final class WeightedSamples implements Samples {
    /** A single node can take a search over the whole graph, so tasks are small. */
    private static final int NODES_PER_TASK = 4;

    /** At the very τ at which a sample changes, rounding could go either way. */
    private static final double JUST_BELOW = 0.999;

    private final Objective objective;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final DigestCoverage coverage;
    private final Estimates estimates;
    private final PerWorker<ElementSampler> samplers;

    private double threshold;

    /** As of the last sweep, the highest τ at which any sample would change. */
    private double wakeAt;

    private long elementsReached;
    private boolean begun;
    private double arcsPerEntry = Tuned.ARCS_PER_VISIT;

    public WeightedSamples(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.sketchSize = sketchSize;
        this.run = run;
        objective.instances().arcs(Direction.REVERSE);
        this.order = new ElementOrder(objective.instances());
        this.coverage = new DigestCoverage(objective, this::moveDown, run);
        double total = objective.totalTopWorth() * objective.instances().count();
        this.estimates = new Estimates(objective.nodeCount(), total, run);
        this.samplers = new PerWorker<>(run, worker -> new ElementSampler(objective, estimates, worker, run));
        estimates.countInFull();

        this.threshold = Math.max(LOWEST_THRESHOLD, total / Math.min(sketchSize, Tuned.FEW_SAMPLES));
    }

    /** What it holds besides its coverage and the oracle's searches. */
    public static Bytes bytes(long nodes, int workers) {
        return Bytes.exactly(nodes * workers * Estimates.BYTES_PER_NODE);
    }

    @Override
    public DigestCoverage coverage() {
        return coverage;
    }

    @Override
    public double certainGain(int item) {
        return estimates.certainGain(item);
    }

    @Override
    public int smallGains(int item) {
        return estimates.smallGains(item);
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        estimates.forEachItemFrom(estimate, threshold, action);
    }

    @Override
    public boolean hasBegun() {
        return begun;
    }

    /** At any higher τ, a new seed can turn a certain gain into one that is too small to be sampled. */
    @Override
    public boolean isComplete() {
        return begun && threshold <= LOWEST_THRESHOLD;
    }

    /** No sample changes above {@link #wakeAt}, so τ can fall that far for nothing. */
    @Override
    public void deepen(double factor) {
        double earlier = begun ? threshold : Double.POSITIVE_INFINITY;
        threshold = Math.max(LOWEST_THRESHOLD, begun ? Math.min(threshold / factor, JUST_BELOW * wakeAt) : threshold);
        sweep(earlier);
    }

    private void sweep(double earlier) {
        DoubleAccumulator highestWake = new DoubleAccumulator(Math::max, 0);
        LongAdder reached = new LongAdder();
        run.forEachRange(objective.nodeCount(), NODES_PER_TASK, (worker, from, to) -> {
            ElementSampler sampler = samplers.get(worker);
            double wake = 0;
            long elements = 0;
            for (int node = from; node < to; node++) {
                long hash = order.hash(node);
                double topWorth = objective.topWorth(node);
                // The margin lets in the elements at the very edge, where rounding could go either way.
                int rounds = ElementOrder.roundsBefore(order.positionAfter(topWorth / threshold * (1 + 0x1p-40)), hash);
                for (int round = 0; round < rounds; round++) {
                    run.checkAt((int) elements++);
                    wake = Math.max(wake, sampler.moveUp(element(node, hash, round), earlier, threshold));
                }
                if (rounds < objective.instances().count()) {
                    double next = topWorth / order.randomRank(hash, rounds);
                    wake = next > wake ? next : wake;
                }
            }
            highestWake.accumulate(wake);
            reached.add(elements);
        });
        wakeAt = highestWake.get();
        elementsReached = reached.sum();
        begun = true;
        // A search that ends just behind a hub reads few of its arcs.
        arcsPerEntry = estimates.arcsPerEntry(objective, 4 * run.threshold(Threshold.HUB_DEGREE));
    }

    private void moveDown(int worker, int instance, int node, long seedKey) {
        if (begun) {
            long hash = order.hash(node);
            samplers.get(worker).moveDown(element(node, hash, order.round(hash, instance)), seedKey, threshold);
        }
    }

    private ElementSampler.Element element(int node, long hash, int round) {
        int instance = order.instance(hash, round);
        return new ElementSampler.Element(instance, node, order.randomRank(hash, round), coverage.seeds(instance));
    }

    @Override
    public double threshold() {
        return threshold;
    }

    /** Each search finds its earlier items again. */
    @Override
    public double halvingCost() {
        return 1.5 * estimates.entries() * arcsPerEntry
                + 2.0 * objective.nodeCount()
                + (double) Tuned.ARCS_PER_VISIT * elementsReached;
    }

    @Override
    public double mostCost() {
        return 2.0 * objective.nodeCount() * (sketchSize + 1) * arcsPerEntry;
    }
}
