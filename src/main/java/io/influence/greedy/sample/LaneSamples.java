package io.influence.greedy.sample;

import io.influence.graph.Nodes;
import io.influence.greedy.coverage.CoreGains;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Entrances;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.ShortSearch;
import io.influence.greedy.search.Trail;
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
import org.jspecify.annotations.Nullable;

/**
 * The samples under reachability: the fast path. All items that reach an element gain the same there, so the element
 * is in the samples of all of them or of none, and nothing need be stored for it. When its count changes, because τ fell
 * or a seed came, one reverse search finds those items again. So each sampled element costs a search on the way in and
 * at most one on the way out. The memory is a counter or two for each node and worker, and what {@link LongSamples} keep.
 *
 * <p>An item's count is the sum of the workers' whole numbers, so the order of the searches cannot matter.
 */
public final class LaneSamples implements Samples, LaneCoverage.Listener {

    private final Objective objective;

    private final Nodes nodes;
    private final Lanes lanes;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final LaneCoverage coverage;
    private final LaneSampler[] samplers;
    private final double lastWorth;
    private final double totalWeight;
    private final double largestGain;

    /** From this τ down, every element is sampled. */
    private final double leastGain;

    private @Nullable Entrances entrances;
    private final Estimates estimates;
    private double threshold = Double.MAX_VALUE;
    private long sweeps;
    private double arcsPerEntry = Tuned.ARCS_PER_VISIT;

    public LaneSamples(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.nodes = objective.nodes();
        this.lanes = new Lanes(objective.instances().count());
        this.sketchSize = sketchSize;
        this.run = run;
        this.order = new ElementOrder(objective.instances());
        this.coverage = new LaneCoverage(objective, this, true, run);
        this.samplers = new LaneSampler[run.workers()];
        LongSamples kept =
                new LongSamples(nodes.count(), objective.instances().graph().arcCount(), run);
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
        LaneSampler.Shared shared = new LaneSampler.Shared(coverage, estimates, order, kept, codes);
        Arrays.setAll(samplers, worker -> new LaneSampler(shared, objective.instances(), worker, run));
    }

    /** What it holds besides its coverage. */
    public static Bytes bytes(long nodes, long arcs, long instances, int workers) {
        long more = nodes * (Long.BYTES + ShortSearch.MOST_BYTES_PER_NODE)
                + Bytes.whileGrowing(nodes * Trail.BYTES_PER_ENTRY);
        return Bytes.exactly(nodes * Integer.BYTES)
                .plus(Bytes.upTo(more))
                .times(workers)
                .plus(Bytes.exactly(instances * Integer.BYTES))
                .plus(Bytes.upTo(Entrances.bytes(nodes, instances) + LongSamples.mostBytes(nodes, arcs)));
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
        return sweeps > 0;
    }

    @Override
    public boolean isComplete() {
        return hasBegun() && threshold <= leastGain;
    }

    @Override
    public void deepen(double factor) {
        // No item can have k samples before k elements are drawn.
        lowerTo(sweeps == 0 ? totalWeight * lanes.instances() / sketchSize : threshold / factor);
    }

    /** Samples down to this τ, which is below the present one. */
    public void lowerTo(double wanted) {
        double next = Math.max(leastGain, wanted);
        if (entrances == null && totalWeight / next > (double) nodes.count() / Speed.ENTRANCES_DIVISOR) {
            entrances = Entrances.find(objective.instances(), run);
        }
        Arrays.stream(samplers).forEach(sampler -> sampler.entrances = entrances);
        if (next < largestGain) {
            estimates.countInFull();
        }
        double from = sweeps == 0 ? Double.POSITIVE_INFINITY : threshold;

        threshold = next;
        sweeps++;
        run.forEachRange((nodes.count() - 1) / ElementOrder.RUN + 1, 1, (worker, first, end) -> {
            for (int part = first; part < end; part++) {
                run.check();
                sample(samplers[worker], part * ElementOrder.RUN, from);
            }
            samplers[worker].flush();
        });
        arcsPerEntry = estimates.arcsPerEntry(objective, Limits.ARCS);
    }

    /** Walks a run's elements that may be sampled now and may not have been at the earlier τ, or not in the same way. */
    private void sample(LaneSampler sampler, int firstNode, double earlier) {
        int[] phases = sampler.phases;
        order.phases(firstNode, phases);
        double weight = 0;
        long from = 0;
        long to = 0;
        for (int i = 0, count = Math.min(phases.length, nodes.count() - firstNode); i < count; i++) {
            int node = firstNode + i;
            if (nodes.weight(node) != weight) {
                weight = nodes.weight(node);
                boolean mayTurnCertain = weight > threshold && weight * lastWorth <= earlier;
                from = mayTurnCertain ? 0 : order.positionAfter(weight * lastWorth / earlier);
                to = order.positionAfter(weight / threshold);
            }
            int firstRound = ElementOrder.roundsBefore(from, phases[i]);
            int endRound = ElementOrder.roundsBefore(to, phases[i]);
            if (firstRound < endRound) {
                sampleRounds(sampler, node, order.hash(node, phases[i]), firstRound, endRound, earlier);
            }
        }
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
                        order.lanesBefore(sampler.earlierCutoff.at(earlier).ofSmall(gain), hash, first),
                        order.lanesBefore(sampler.cutoff.at(threshold).ofSmall(gain), hash, first),
                        units(gain, threshold) - units(gain, earlier));
                left &= ~same;
            }
        }
    }

    private long units(double gain, double atThreshold) {
        return gain > atThreshold ? estimates.unitsOf(gain) : 0;
    }

    @Override
    public void lowered(int worker, int block, int node, long inLanes, double before, double after) {
        if (sweeps == 0) {
            return;
        }
        long hash = order.hash(node);
        int first = lanes.firstInstance(block);
        LaneSampler sampler = samplers[worker];
        long wereSmall = order.lanesBefore(sampler.cutoff.at(threshold).ofSmall(before), hash, first);
        long areSmall = after == 0
                ? 0
                : order.lanesBefore(sampler.earlierCutoff.at(threshold).ofSmall(after), hash, first);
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
