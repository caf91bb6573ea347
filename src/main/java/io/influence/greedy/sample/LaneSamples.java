package io.influence.greedy.sample;

import io.influence.graph.Nodes;
import io.influence.greedy.coverage.CoreGains;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.ShortSearch;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.math.Scan;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The samples under reachability: the <em>fast path</em>, and the paper's case of uniform utility. All items that reach an element gain the
 * same there, so the element is in the samples of all of them or of none, and the paper's inverted index is not needed. When what the
 * element adds to an estimate changes, one reverse search finds those items again. {@link #lowerTo} is the paper's MoveUp, and
 * {@link #lowered} its MoveDown. Under max and equal weights, an element is searched once on its way in and at most once on its way out.
 *
 * <p>{@link ElementOrder} gives each element its random rank, as a <em>position</em> in a row of <em>rounds</em> that each take every
 * node once. Instances come in <em>blocks</em> of up to 64, in which each is a <em>lane</em>: one bit of a long. Where instances have a
 * giant component, the <em>core</em>, what an item gains through it is known exactly from {@link CoreGains}, and is left out of the samples.
 */
public final class LaneSamples implements Samples, LaneCoverage.LaneListener {

    private final Objective objective;

    private final Nodes nodes;
    private final Lanes lanes;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final LaneCoverage coverage;
    private final LaneSampler[] samplers;

    /** The last weight of the aggregation. */
    private final double lastWorth;

    private final double totalWeight;
    private final double largestGain;

    /** From this τ down, every gain that counts at all is sampled. Infinite if no node is worth anything. */
    private final double leastGain;

    private final Estimates estimates;
    private double threshold = Double.MAX_VALUE;
    private long lowerings;
    private double arcsPerEntry = Tuned.ARCS_PER_VISIT;

    public LaneSamples(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.nodes = objective.nodes();
        this.lanes = new Lanes(objective.instances().count());
        this.sketchSize = sketchSize;
        this.run = run;
        this.order = new ElementOrder(objective.instances());
        this.coverage = new LaneCoverage(objective, this, run);
        this.samplers = new LaneSampler[run.workers()];

        int[] codes = run.ints(lanes.instances());
        Arrays.setAll(codes, objective.instances()::code);
        DoubleSummaryStatistics weights = nodes.weighted()
                ? IntStream.range(0, nodes.count())
                        .mapToDouble(nodes::weight)
                        .filter(weight -> weight > 0)
                        .summaryStatistics()
                : new DoubleSummaryStatistics(nodes.count(), 1, 1, nodes.count());
        this.lastWorth =
                objective.aggregation().weights().get(objective.aggregation().depth() - 1);
        this.totalWeight = weights.getSum();
        this.largestGain = weights.getMax();
        this.leastGain = Math.max(LOWEST_THRESHOLD, weights.getMin() * lastWorth);
        this.estimates = new Estimates(nodes.count(), totalWeight * lanes.instances(), run);
        LaneSampler.Shared shared = new LaneSampler.Shared(coverage, estimates, codes);
        Arrays.setAll(samplers, worker -> new LaneSampler(shared, objective.instances(), worker, run));
    }

    /** What it holds besides its coverage. */
    public static Bytes bytes(long nodes, long instances, int workers) {
        return Bytes.exactly(nodes * Integer.BYTES)
                .plus(Bytes.upTo(nodes * Long.BYTES + ShortSearch.mostBytes(nodes)))
                .times(workers)
                .plus(Bytes.exactly(instances * Integer.BYTES));
    }

    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public double certainGain(int item) {
        CoreGains core = coverage.coreGains();
        return estimates.certainGain(item) + (core == null ? 0 : core.of(item));
    }

    @Override
    public int smallGains(int item) {
        return estimates.smallGains(item);
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        CoreGains core = coverage.coreGains();
        if (core == null || !core.anyLeft()) {
            estimates.forEachItemFrom(estimate, threshold, action);
        } else {
            Scan.forEach(
                    nodes.count(),
                    item -> smallGains(item) * threshold + estimates.certainGain(item) + core.atMost(item)
                            >= estimate * (1 - 1e-9),
                    action,
                    run);
        }
    }

    @Override
    public boolean hasBegun() {
        return lowerings > 0;
    }

    @Override
    public boolean isComplete() {
        return hasBegun() && threshold <= leastGain;
    }

    @Override
    public void deepen(double factor) {
        // No item can have k samples before k elements are drawn.
        lowerTo(lowerings == 0 ? totalWeight * lanes.instances() / sketchSize : threshold / factor);
    }

    /** Samples down to this τ, which is below the present one. */
    public void lowerTo(double wanted) {
        double next = Math.max(leastGain, wanted);
        assert lowerings == 0 || next <= threshold : "τ only falls";

        if (next < largestGain) {
            estimates.countInFull();
        }
        double earlier = lowerings == 0 ? Double.POSITIVE_INFINITY : threshold;

        threshold = next;
        lowerings++;
        run.forEachRange(nodes.count(), Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                run.checkAt(node);
                sample(samplers[worker], node, earlier);
            }
            samplers[worker].flush();
        });
        arcsPerEntry = estimates.arcsPerEntry(objective, Limits.ARCS);
    }

    /** Walks those of the node's elements that may have joined the samples since the earlier τ, or begun to count in full. */
    private void sample(LaneSampler sampler, int node, double earlier) {
        double weight = nodes.weight(node);
        boolean mayTurnCertain = weight > threshold && weight * lastWorth <= earlier;
        long hash = order.hash(node);
        int firstRound =
                ElementOrder.roundsBefore(mayTurnCertain ? 0 : order.positionAfter(weight * lastWorth / earlier), hash);
        int endRound = ElementOrder.roundsBefore(order.positionAfter(weight / threshold), hash);
        sampleRounds(sampler, node, hash, firstRound, endRound, earlier);
    }

    /** A node's rounds take its instances in a row, so they are handled a block at a time. */
    private void sampleRounds(LaneSampler sampler, int node, long hash, int firstRound, int endRound, double earlier) {
        for (int round = firstRound, span; round < endRound; round += span) {
            if (round > firstRound) {
                run.check();
            }
            int instance = order.instance(hash, round);
            int block = lanes.block(instance);
            int first = lanes.firstInstance(block);
            span = Math.min(endRound - round, Math.min(lanes.instances(), lanes.firstInstance(block + 1)) - instance);
            SeedCounts seeds = coverage.counts(block);
            for (long left = (-1L >>> (Long.SIZE - span) << (instance - first)) & ~seeds.full()[node]; left != 0; ) {
                int count = seeds.count(node, left);
                long same = seeds.with(count, node, left);
                double gain = seeds.gain(node, count);
                sampler.change(
                        block,
                        node,
                        same,
                        order.lanesBefore(endOfSmall(gain, earlier), hash, first),
                        order.lanesBefore(endOfSmall(gain, threshold), hash, first),
                        units(gain, threshold) - units(gain, earlier));
                left &= ~same;
            }
        }
    }

    /** The elements with this gain that come before this position count as τ. A gain above τ never does. */
    private long endOfSmall(double gain, double atThreshold) {
        return gain > atThreshold ? 0 : order.positionAfter(gain / atThreshold);
    }

    private long units(double gain, double atThreshold) {
        return gain > atThreshold ? estimates.unitsOf(gain) : 0;
    }

    @Override
    public void lowered(int worker, int block, int node, long inLanes, double before, double after) {
        if (lowerings == 0) {
            return;
        }
        long hash = order.hash(node);
        int first = lanes.firstInstance(block);
        LaneSampler sampler = samplers[worker];
        long wereSmall = order.lanesBefore(endOfSmall(before, threshold), hash, first);
        long areSmall = order.lanesBefore(endOfSmall(after, threshold), hash, first);
        sampler.change(block, node, inLanes, wereSmall, areSmall, units(after, threshold) - units(before, threshold));
    }

    @Override
    public void caughtUp(int worker) {
        samplers[worker].flush();
    }

    @Override
    public double threshold() {
        return threshold;
    }

    /** The number of (item, element) pairs in all samples. */
    public long size() {
        return estimates.entries();
    }

    @Override
    public double halvingCost() {
        return (double) size() * arcsPerEntry + 2.0 * nodes.count();
    }

    @Override
    public double mostCost() {
        return (double) nodes.count() * (sketchSize + 1) * arcsPerEntry;
    }
}
