package io.influence.greedy.coverage;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.Core;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Sums;
import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Coverage under reachability, where a count of seeds is all that an element needs. Measuring an item is one {@link
 * LaneSearch} for each block of instances, which stops at full elements and skips the {@link Core}. Workers share the
 * blocks, and gains are added up in block order, so they are the same to the bit at any concurrency.
 */
public final class LaneCoverage implements Coverage {
    /** Is told of the elements where a new seed lowers the gain of the next, on one thread at a time for each block. */
    public interface LaneListener {
        LaneListener NONE = (worker, block, node, lanes, before, after) -> {};

        void lowered(int worker, int block, int node, long lanes, double before, double after);

        /** The worker has nothing more to tell for now. */
        default void caughtUp(int worker) {}
    }

    /** An item's blocks are added up in at most this many parts, which is as many workers as can share one item. */
    private static final int MOST_PARTS = 16;

    private final Lanes lanes;
    private final Job run;
    private final LaneListener listener;
    private final SeedCounts[] counts;
    private final Walls[] walls;
    private final PerWorker<LaneSearch> searches;
    private final PerWorker<Trail> trails;

    /** What a new seed reaches. It is a copy, since the listener's own searches overwrite the trails while it is being told. */
    private final PerWorker<Trail> covered;

    private final @Nullable CoreGains coreGains;
    private final boolean countsOnly;
    private final int parts;
    private final long taskArcs;
    private final LongAdder work = new LongAdder();
    private final LongAdder cost = new LongAdder();
    private final Objective objective;

    /** The best guess at what the next item will cost. */
    private long lastWork = Long.MAX_VALUE;

    public LaneCoverage(Objective objective, LaneListener listener, Job run) {
        Instances instances = objective.instances();
        this.lanes = new Lanes(instances.count());
        this.run = run;
        this.objective = objective;
        this.taskArcs = run.threshold(Threshold.TASK_ARCS);
        this.listener = listener;
        this.searches = new PerWorker<>(run, () -> new LaneSearch(instances, run));
        this.trails = new PerWorker<>(run, () -> new Trail(objective.nodeCount(), run));
        this.covered = new PerWorker<>(run, () -> new Trail(/* nodeCount= */ 0, run));
        double[] worths = SeedCounts.worths(objective.aggregation());
        this.counts = new SeedCounts[lanes.blocks()];
        run.forEach(counts.length, (worker, block) -> counts[block] = new SeedCounts(objective.nodes(), worths, run));
        this.walls = Arrays.stream(counts).map(block -> Walls.of(block.full())).toArray(Walls[]::new);
        Core core = Core.find(instances, searches, trails, run);
        this.coreGains = core == null ? null : new CoreGains(core, lanes, counts, run);

        this.countsOnly = !objective.nodes().weighted() && worths[worths.length - 2] == 1;
        this.parts = Math.min(MOST_PARTS, counts.length);
    }

    /** What it holds from the start, and what more workers and the core may add. */
    public static Bytes bytes(long nodes, long arcs, long instances, int depth, int workers) {
        long blocks = new Lanes((int) instances).blocks();
        long search = nodes * (LaneSearch.BYTES_PER_NODE + Trail.BYTES_PER_NODE);
        return Bytes.exactly(blocks * SeedCounts.bytes(nodes, depth))
                .plus(new Bytes(search, workers * (search + LaneSearch.degreeBytes(nodes, arcs))))
                .plus(Bytes.upTo(workers * nodes * Trail.BYTES_PER_NODE))
                .plus(Bytes.upTo(Core.bytes(nodes, instances)));
    }

    /** Null where there is no giant component. */
    public @Nullable CoreGains coreGains() {
        return coreGains;
    }

    /** The worker's search, which the listener may use too. */
    public LaneSearch search(int worker) {
        return searches.get(worker);
    }

    /** The worker's trail, which the listener may use too. */
    public Trail trail(int worker) {
        return trails.get(worker);
    }

    /** Never change them. */
    public SeedCounts counts(int block) {
        return counts[block];
    }

    private double gainThroughCore(int item) {
        return coreGains == null ? 0 : coreGains.of(item);
    }

    @Override
    public double[] gains(int[] items) {
        double[] gains = new double[items.length];
        double[] byPart = forEachPart(items.length, (worker, index, block) -> search(worker, items[index], block));
        for (int index = 0; index < items.length; index++) {
            gains[index] = Sums.of(Arrays.copyOfRange(byPart, index * parts, (index + 1) * parts))
                    + gainThroughCore(items[index]);
        }
        return gains;
    }

    @Override
    public double add(int item) {
        double throughCore = gainThroughCore(item);
        lastWork = throughCore > 0 ? Long.MAX_VALUE : lastWork;
        return throughCore
                + Sums.of(forEachPart(1, (worker, index, block) -> {
                    double gain = search(worker, item, block);
                    covered.get(worker).copyFrom(trails.get(worker), run);
                    cover(worker, block, covered.get(worker));
                    if (coreGains != null) {
                        coverCore(worker, item, block, coreGains);
                    }
                    return gain;
                }));
    }

    private interface BlockGain {
        double of(int worker, int index, int block);
    }

    /** Shares out the blocks of this many items. Returns, item after item, the gain in each part of the blocks. */
    private double[] forEachPart(int items, BlockGain task) {
        double[] gains = new double[items * parts];
        long before = work.sum();
        run.forEachRange(gains.length, (int) (taskArcs * parts / (lastWork + 1.0)), (worker, from, to) -> {
            for (int at = from; at < to; at++) {
                for (int block = at % parts; block < counts.length; block += parts) {
                    gains[at] += task.of(worker, at / parts, block);
                }
            }
            listener.caughtUp(worker);
        });
        lastWork = (work.sum() - before) / items;
        return gains;
    }

    /** Leaves in the worker's trail what the item newly reaches in the block, but for the core, and returns the gain there. */
    private double search(int worker, int item, int block) {
        Trail trail = trails.get(worker);
        Core core = coreGains == null ? null : coreGains.core();
        LaneSearch search = searches.get(worker);
        long before = search.work();

        search.begin(
                Direction.FORWARD,
                block,
                core == null ? walls[block] : walls[block].and(core.downstream(block), core.upstream(block)[item]),
                trail);
        search.start(item, lanes.all(block));
        search.finish();
        work.add(search.work() - before + Long.SIZE);
        return gainOf(block, trail);
    }

    private double gainOf(int block, Trail trail) {
        long elements = 0;
        long arcs = Long.SIZE;
        for (int at = 0; at < trail.size(); at++) {
            elements += Long.bitCount(trail.lanes(at));
            arcs += objective.costOfReaching(trail.node(at), trail.lanes(at));
        }
        cost.add(arcs);
        if (countsOnly) {
            return (double) elements;
        }
        Sums gain = new Sums(1);
        for (int at = 0; at < trail.size(); at++) {
            gain.add(0, counts[block].gain(trail.node(at), trail.lanes(at)));
        }
        return gain.take(0);
    }

    private void cover(int worker, int block, Trail trail) {
        for (int at = 0; at < trail.size(); at++) {
            run.checkAt(at);
            tellLowered(worker, block, trail.node(at), trail.lanes(at), coreGains);
            counts[block].add(trail.node(at), trail.lanes(at));
        }
    }

    private void coverCore(int worker, int item, int block, CoreGains core) {
        long throughHub = core.lanesOf(block, item);
        long[] downstream = core.core().downstream(block);
        long[] full = counts[block].full();
        for (int node = 0; throughHub != 0 && node < full.length; node++) {
            run.checkAt(node);
            long reached = throughHub & downstream[node] & ~full[node];
            tellLowered(worker, block, node, reached, null);
            counts[block].add(node, reached);
        }
        core.refresh(block, throughHub);
    }

    private void tellLowered(int worker, int block, int node, long inLanes, @Nullable CoreGains toLower) {
        SeedCounts seeds = counts[block];
        for (long left = inLanes; left != 0; ) {
            int count = seeds.count(node, left);
            long same = seeds.with(count, node, left);
            double before = seeds.gain(node, count);
            double after = seeds.gain(node, count + 1);
            if (after < before) {
                listener.lowered(worker, block, node, same, before, after);
                if (toLower != null) {
                    toLower.lower(block, node, same, before - after);
                }
            }
            left &= ~same;
        }
    }

    @Override
    public long cost() {
        return cost.sum();
    }

    /** An element is taken at most as often as seeds can matter to it. */
    @Override
    public boolean isChurning() {
        return false;
    }
}
