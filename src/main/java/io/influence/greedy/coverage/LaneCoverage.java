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
import io.influence.runtime.tuning.Tuned;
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
    public interface Listener {
        Listener NONE = (worker, block, node, lanes, before, after) -> {};

        void lowered(int worker, int block, int node, long lanes, double before, double after);

        /** The worker has nothing more to tell for now. */
        default void caughtUp(int worker) {}
    }

    private static final int MOST_PARTS = 16;

    /** Entries are counted in loops of their own, in which the processor waits for many nodes' memory at once. */
    private static final int ENTRIES_AT_ONCE = 1024;

    private static final int NO_ITEM = -1;

    private final Lanes lanes;
    private final Job run;
    private final Listener listener;
    private final SeedCounts[] counts;
    private final Walls[] walls;
    private final PerWorker<LaneSearch> searches;
    private final PerWorker<Trail> spareTrails;
    private final @Nullable CoreGains coreGains;
    private final boolean countsOnly;
    private final int parts;
    private final long taskArcs;
    private final Reach searched;
    private final double[] blockGains;
    private final LongAdder work = new LongAdder();
    private final LongAdder cost = new LongAdder();
    private final Objective objective;

    private int probed = NO_ITEM;
    private double probedGain;

    /** The best guess at what the next item will cost. */
    private long lastWork = Long.MAX_VALUE;

    public LaneCoverage(Objective objective, Listener listener, boolean seeksCore, Job run) {
        Instances instances = objective.instances();
        this.lanes = new Lanes(instances.count());
        this.run = run;
        this.objective = objective;
        this.taskArcs = run.threshold(Threshold.TASK_ARCS);
        this.listener = listener;
        this.searches = new PerWorker<>(run, () -> new LaneSearch(instances, run));
        this.spareTrails = new PerWorker<>(run, () -> new Trail(run));
        double[] worths = SeedCounts.worths(objective.aggregation());
        this.counts = new SeedCounts[lanes.blocks()];
        run.forEach(counts.length, (worker, block) -> counts[block] = new SeedCounts(objective.nodes(), worths, run));
        this.walls = Arrays.stream(counts).map(block -> Walls.of(block.full())).toArray(Walls[]::new);
        Core core = seeksCore ? Core.find(instances, searches, run) : null;
        this.coreGains = core == null ? null : new CoreGains(core, lanes, counts, run);

        this.countsOnly = !objective.nodes().weighted() && worths[worths.length - 2] == 1;
        this.parts = Math.min(MOST_PARTS, counts.length);
        this.searched = new Reach(parts, counts.length, run);

        this.blockGains = run.doubles(counts.length);
    }

    /** What it holds from the start, and what trails, the core and the cache may add. */
    public static Bytes bytes(long nodes, long arcs, long instances, int depth, int workers) {
        long blocks = new Lanes((int) instances).blocks();
        long search = nodes * LaneSearch.BYTES_PER_NODE;
        // A trail has room for half as much again as it holds, and each worker may be copying one.
        long trails = nodes * (3 * blocks / 2 + 2L * workers) * Trail.BYTES_PER_ENTRY;
        return Bytes.exactly(blocks * SeedCounts.bytes(nodes, depth))
                .plus(new Bytes(search, workers * (search + LaneSearch.degreeBytes(nodes, arcs))))
                .plus(Bytes.upTo(trails + Core.bytes(nodes, instances)));
    }

    /** Null where there is no giant component. */
    public @Nullable CoreGains coreGains() {
        return coreGains;
    }

    /** The worker's search, which the listener may use too. */
    public LaneSearch search(int worker) {
        return searches.get(worker);
    }

    /** Never change them. */
    public SeedCounts counts(int block) {
        return counts[block];
    }

    @Override
    public double probe(int item) {
        if (item == probed) {
            return probedGain;
        }

        long before = work.sum();
        probed = item;
        forEachPart(lastWork, this::searchPart);
        lastWork = work.sum() - before;
        probedGain = Sums.of(blockGains) + gainThroughCore(item);
        return probedGain;
    }

    private double gainThroughCore(int item) {
        return coreGains == null ? 0 : coreGains.of(item);
    }

    private void forEachPart(long expectedWork, Job.Task task) {
        run.forEachRange(parts, expectedWork < 2 * taskArcs ? parts : 1, (worker, from, to) -> {
            for (int part = from; part < to; part++) {
                task.run(worker, part);
            }
            listener.caughtUp(worker);
        });
    }

    private void searchPart(int worker, int part) {
        Trail trail = searched.trail(part);
        trail.cutTo(0);
        for (int block = searched.firstBlock(part); block < searched.firstBlock(part + 1); block++) {
            blockGains[block] = searchBlock(worker, probed, block, trail);
            searched.setEnd(block, trail.size());
        }
    }

    private double searchBlock(int worker, int item, int block, Trail trail) {
        Core core = coreGains == null ? null : coreGains.core();
        LaneSearch search = searches.get(worker);
        long before = search.work();
        int start = trail.size();
        search.begin(
                Direction.FORWARD,
                block,
                core == null ? walls[block] : walls[block].and(core.downstream(block), core.upstream(block)[item]),
                trail);
        search.start(item, lanes.all(block));
        search.finish();
        work.add(search.work() - before + Long.SIZE);
        return gainOf(block, trail, start, trail.size());
    }

    private double gainOf(int block, Trail trail, int from, int to) {
        long elements = 0;
        long arcs = Long.SIZE;
        for (int at = from; at < to; at++) {
            elements += Long.bitCount(trail.lanes(at));
            arcs += objective.costOfReaching(trail.node(at), trail.lanes(at));
        }
        cost.add(arcs);
        if (countsOnly) {
            return (double) elements;
        }
        Sums gain = new Sums(1);
        for (int at = from; at < to; at++) {
            gain.add(0, counts[block].gain(trail.node(at), trail.lanes(at)));
        }
        return gain.take(0);
    }

    @Override
    public double add(int item) {
        double gain = probe(item);
        forEachPart(
                gainThroughCore(item) > 0 ? Long.MAX_VALUE : Tuned.ARCS_PER_VISIT * searched.entries(), this::addPart);

        probed = NO_ITEM;

        return gain;
    }

    private void addPart(int worker, int part) {
        Trail trail = searched.trail(part);
        int at = 0;
        for (int block = searched.firstBlock(part); block < searched.firstBlock(part + 1); block++) {
            cover(worker, block, trail, at, searched.end(block));
            at = searched.end(block);
            if (coreGains != null) {
                coverCore(worker, block, coreGains);
            }
        }
    }

    private void cover(int worker, int block, Trail trail, int first, int end) {
        for (int from = first; from < end; from += ENTRIES_AT_ONCE) {
            run.check();
            int to = Math.min(end, from + ENTRIES_AT_ONCE);
            for (int at = from; at < to; at++) {
                tellLowered(worker, block, trail.node(at), trail.lanes(at), coreGains);
            }
            for (int at = from; at < to; at++) {
                counts[block].add(trail.node(at), trail.lanes(at));
            }
        }
    }

    private void coverCore(int worker, int block, CoreGains core) {
        long throughHub = core.lanesOf(block, probed);
        long[] downstream = core.core().downstream(block);
        long[] full = counts[block].full();
        for (int node = 0; throughHub != 0 && node < full.length; node++) {
            run.checkAt(node);
            long reached = throughHub & downstream[node] & ~full[node];
            tellLowered(worker, block, node, reached, null);
            counts[block].add(node, reached);
        }
        core.refresh(worker, block, throughHub);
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

    /** Large searches are split by block and remembered; small ones are split by item. */
    @Override
    public double[] gains(int[] items) {
        double[] gains = new double[items.length];
        int done = 0;
        for (; done < items.length && (lastWork >= 2 * taskArcs || items.length == 1); done++) {
            gains[done] = probe(items[done]);
        }
        int first = done;
        long before = work.sum();
        run.forEachRange(items.length - first, (int) (taskArcs / (lastWork + 1.0)), (worker, from, to) -> {
            for (int i = first + from; i < first + to; i++) {
                gains[i] = gainAlone(worker, items[i]);
            }
        });
        lastWork = first < items.length ? (work.sum() - before) / (items.length - first) : lastWork;
        return gains;
    }

    private double gainAlone(int worker, int item) {
        Trail trail = spareTrails.get(worker);
        Sums sum = new Sums(1);

        for (int block = 0; block < counts.length; block++) {
            trail.cutTo(0);
            sum.add(0, searchBlock(worker, item, block, trail));
        }
        return sum.take(0) + gainThroughCore(item);
    }

    @Override
    public int sharedItems() {
        return 1;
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
