package io.influence.greedy.sample;

import io.influence.graph.Nodes;
import io.influence.greedy.coverage.CoreGains;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.Trail;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The samples under reachability: the fast path. All items that reach an element gain the same there, so the element
 * is in the samples of all of them or of none, and nothing need be stored for it. When its count changes, because τ fell
 * or a seed came, one reverse search finds those items again. So each sampled element costs a search on the way in and
 * one on the way out, and the memory is a counter or two for each node and worker.
 *
 * <p>An item's count is the sum of the workers' whole numbers, so the order of the searches cannot matter.
 */
public final class LaneSamples implements Samples, LaneCoverage.Listener {
    private static final double LEAST_GROWTH = 1.2;
    private static final int NODES_PER_TASK = 256;
    private static final int NODES_PER_SCAN = 2048;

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

    private GainUnit unit;
    private double threshold = Double.MAX_VALUE;
    private long sweeps;

    public LaneSamples(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.nodes = objective.nodes();
        this.lanes = new Lanes(objective.instances().count());
        this.sketchSize = sketchSize;
        this.run = run;
        this.order = new ElementOrder(objective.instances());
        this.coverage = new LaneCoverage(objective, this, run);
        this.samplers = new LaneSampler[run.workers()];
        Arrays.setAll(samplers, worker -> new LaneSampler(coverage, objective.instances(), order, worker, run));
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
        this.unit = GainUnit.forTotal(totalWeight * lanes.instances());
    }

    /** What it holds besides its coverage. */
    public static Bytes bytes(long nodes, int workers) {
        long more = nodes * Long.BYTES + Bytes.whileGrowing(nodes * Trail.BYTES_PER_ENTRY);
        return Bytes.exactly(nodes * LaneSampler.BYTES_PER_NODE)
                .plus(Bytes.upTo(more))
                .times(workers);
    }

    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public double certainGain(int item) {
        CoreGains core = coverage.coreGains();
        return gainInUnits(item) + (core == null ? 0 : core.of(item));
    }

    private double gainInUnits(int item) {
        long units = 0;
        for (int worker = 0; threshold < largestGain && worker < samplers.length; worker++) {
            units += samplers[worker].units[item];
        }
        return unit.gain(units);
    }

    @Override
    public int smallGains(int item) {
        int count = 0;
        for (LaneSampler sampler : samplers) {
            count += sampler.smallGains[item];
        }
        return count;
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        CoreGains core = coverage.coreGains();
        boolean throughCore = core != null && core.anyLeft();
        if (!throughCore && threshold >= largestGain) {
            forEachItemWith((int) (estimate / threshold), action);
            return;
        }
        for (int item = 0; item < nodes.count(); item++) {
            run.checkAt(item);
            double atMost = smallGains(item) * threshold + gainInUnits(item) + (core == null ? 0 : core.atMost(item));
            if (atMost >= estimate * (1 - 1e-9)) {
                action.accept(item);
            }
        }
    }

    /** Adds the workers' counts up a stretch at a time, in loops simple enough for vector instructions. */
    private void forEachItemWith(int smallGains, IntConsumer action) {
        int[] sums = new int[NODES_PER_SCAN];
        for (int first = 0; first < nodes.count(); first += NODES_PER_SCAN) {
            run.check();
            int count = Math.min(NODES_PER_SCAN, nodes.count() - first);
            System.arraycopy(samplers[0].smallGains, first, sums, 0, count);
            for (int worker = 1; worker < samplers.length; worker++) {
                int[] part = samplers[worker].smallGains;
                for (int i = 0; i < count; i++) {
                    sums[i] += part[first + i];
                }
            }
            for (int i = 0; i < count; i++) {
                if (sums[i] >= smallGains) {
                    action.accept(first + i);
                }
            }
        }
    }

    @Override
    public double trustedEstimate() {
        return isComplete() ? Double.MIN_VALUE : sketchSize * threshold;
    }

    @Override
    public boolean isComplete() {
        return threshold <= leastGain;
    }

    @Override
    public boolean deepen(double bestEstimate) {
        double growth = bestEstimate == UNKNOWN ? 1 : trustedEstimate() / bestEstimate;
        return lowerBy(Math.max(1, Math.min(LOOK_AHEAD, growth)) * LEAST_GROWTH);
    }

    @Override
    public boolean halve() {
        return lowerBy(2);
    }

    private boolean lowerBy(double factor) {
        if (isComplete()) {
            return false;
        }
        // No item can have k samples before k elements are drawn.
        lowerTo(sweeps == 0 ? totalWeight * lanes.instances() / sketchSize : threshold / factor);
        return true;
    }

    /** Samples down to this τ, which is below the present one. */
    public void lowerTo(double wanted) {
        double next = Math.max(leastGain, wanted);
        GainUnit fitted = unit.fitTo(next);
        boolean afresh = !fitted.equals(unit) && threshold < largestGain;
        for (LaneSampler sampler : samplers) {
            if (next < largestGain) {
                sampler.countUnits();
            }
            if (afresh) {
                sampler.clear();
            }
        }
        double from = afresh || sweeps == 0 ? Double.POSITIVE_INFINITY : threshold;
        unit = fitted;
        threshold = next;
        sweeps++;
        run.forEachRange(nodes.count(), NODES_PER_TASK, (worker, first, end) -> {
            sample(samplers[worker], first, end, from);
            samplers[worker].flush();
        });
    }

    /** Walks the elements that may be sampled now and may not have been at the earlier τ, or not in the same way. */
    private void sample(LaneSampler sampler, int firstNode, int endNode, double earlier) {
        Cutoff was = sampler.earlierCutoff.at(earlier);
        Cutoff is = sampler.cutoff.at(threshold);
        double weight = 0;
        long from = 0;
        long to = 0;
        for (int node = firstNode; node < endNode; node++) {
            if (nodes.weight(node) != weight) {
                weight = nodes.weight(node);
                boolean mayTurnCertain = weight > threshold && weight * lastWorth <= earlier;
                from = mayTurnCertain ? 0 : order.positionAfter(weight * lastWorth / earlier);
                to = order.positionAfter(weight / threshold);
            }
            long hash = order.hash(node);
            int endRound = ElementOrder.roundsBefore(to, hash);
            for (int round = ElementOrder.roundsBefore(from, hash); round < endRound; round++) {
                run.checkAt(round);
                int instance = order.instance(hash, round);
                double gain = coverage.gainAt(instance, node);
                if (gain > 0) {
                    int smallChange = ElementOrder.oneIfBefore(is.ofSmall(gain), hash, round)
                            - ElementOrder.oneIfBefore(was.ofSmall(gain), hash, round);
                    long unitChange = units(gain, threshold) - units(gain, earlier);
                    if (smallChange != 0 || unitChange != 0) {
                        sampler.change(instance, node, smallChange, unitChange);
                    }
                }
            }
        }
    }

    private long units(double gain, double atThreshold) {
        return gain > atThreshold ? unit.count(gain) : 0;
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
        long unitChange = units(after, threshold) - units(before, threshold);
        for (long left = inLanes & (unitChange != 0 ? -1 : wereSmall ^ areSmall); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            sampler.change(first + lane, node, (int) ((areSmall >>> lane & 1) - (wereSmall >>> lane & 1)), unitChange);
        }
    }

    @Override
    public void caughtUp(int worker) {
        samplers[worker].flush();
    }

    @Override
    public double threshold() {
        return threshold;
    }

    @Override
    public long size() {
        return Arrays.stream(samplers).mapToLong(sampler -> sampler.pairs).sum();
    }

    @Override
    public long work() {
        long visited = Arrays.stream(samplers)
                .mapToLong(sampler -> sampler.pairsVisited)
                .sum();
        return visited * objective.arcsPerVisit() + 2 * sweeps * nodes.count();
    }

    @Override
    public long halvingCost() {
        return size() * objective.arcsPerVisit() + 2L * nodes.count();
    }
}
