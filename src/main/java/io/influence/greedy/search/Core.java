package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.shape.Hubs;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut through giant components. Where chances are high, most long searches in an instance find the same large
 * set of nodes. So each instance gets a hub, and two searches find once what lies downstream and upstream of it.
 *
 * <p>An item upstream of the hub reaches all that is downstream, so its search need only find the rest. Likewise, an
 * element downstream is reached by all that is upstream. That is exact whichever node is the hub; a poor hub only
 * saves less. It takes two bits for each element.
 */
public final class Core {

    /** A core is worth its memory if one instance in this many has one. */
    private static final int USEFUL_SHARE = 8;

    private static final int MOST_INSTANCES = 4096;
    private static final int ENTRIES_COUNTED = 2048;

    private final Lanes lanes;
    private final long[][] upstream;
    private final long[][] downstream;

    private Core(Lanes lanes) {
        this.lanes = lanes;
        this.upstream = new long[lanes.blocks()][];
        this.downstream = new long[lanes.blocks()][];
    }

    public static long bytes(long nodes, long instances) {
        return instances > MOST_INSTANCES ? 0 : 2 * nodes * Long.BYTES * new Lanes((int) instances).blocks();
    }

    /** Null if the instances have no giant components. */
    public static @Nullable Core find(
            Instances instances, PerWorker<LaneSearch> searches, PerWorker<Trail> trails, Job run) {
        Graph graph = instances.graph();
        if (instances.count() > MOST_INSTANCES || graph.nodeCount() < run.threshold(Threshold.LARGE_SEARCH_NODES)) {
            return null;
        }
        int[] hubs = Hubs.through(Tuned.CORE_HUBS, graph);
        Core core = new Core(new Lanes(instances.count()));

        PerWorker<CoreFinder> finders = new PerWorker<>(
                run, worker -> new CoreFinder(searches.get(worker), trails.get(worker), instances, run));
        double giantShare = finders.get(0).giantShare(hubs);
        if (giantShare == 0) {
            return null;
        }
        run.forEach(core.upstream.length, (worker, block) -> {
            core.upstream[block] = run.longs(graph.nodeCount());
            core.downstream[block] = run.longs(graph.nodeCount());
        });
        core.fill(hubs, giantShare >= 0.5, finders, run);
        return core;
    }

    /** By node, the lanes of the block in which it reaches the hub. Never write it. */
    public long[] upstream(int block) {
        return upstream[block];
    }

    /** By node, the lanes of the block in which the hub reaches it. Never write it. */
    public long[] downstream(int block) {
        return downstream[block];
    }

    public boolean isUpstream(int instance, int node) {
        return (upstream[lanes.block(instance)][node] >>> lanes.lane(instance) & 1) != 0;
    }

    public boolean isDownstream(int instance, int node) {
        return (downstream[lanes.block(instance)][node] >>> lanes.lane(instance) & 1) != 0;
    }

    /** A sweep costs the same for any number of lanes, so these searches take 64 instances each, however narrow the blocks are. */
    private void fill(int[] hubs, boolean mostAreGiant, PerWorker<CoreFinder> finders, Job run) {
        long[] open = new long[(lanes.instances() - 1) / Long.SIZE + 1];
        Arrays.setAll(open, word -> -1L >>> (Long.SIZE - Math.min(Long.SIZE, lanes.instances() - word * Long.SIZE)));
        long[] large = new long[2 * open.length];
        for (int hub : hubs) {
            // Both sides at once keep more threads busy. But where few lanes have a large upstream side, as under the
            // weighted cascade, most of the downstream search would be wasted.
            boolean atOnce = mostAreGiant && hub == hubs[0];
            Job.Task side = (worker, task) -> {
                boolean up = task % 2 == 0;
                long inLanes = up || atOnce ? open[task / 2] : large[task - 1];
                CoreFinder finder = finders.get(worker);
                large[task] = inLanes == 0
                        ? 0
                        : finder.largeLanes(
                                up ? Direction.REVERSE : Direction.FORWARD, task / 2, hub, inLanes, Walls.NONE);
                forEachBlock(
                        task / 2,
                        large[task],
                        (block, shift, inBlock) -> finder.store((up ? upstream : downstream)[block], shift, inBlock));
            };
            if (atOnce) {
                run.forEach(large.length, side);
            } else {
                run.forEach(open.length, (worker, word) -> {
                    side.run(worker, 2 * word);
                    side.run(worker, 2 * word + 1);
                });
            }
            for (int word = 0; word < open.length; word++) {
                forEachBlock(word, large[2 * word] ^ large[2 * word + 1], (block, shift, oneSided) -> {
                    Arrays.setAll(upstream[block], node -> upstream[block][node] & ~oneSided);
                    Arrays.setAll(downstream[block], node -> downstream[block][node] & ~oneSided);
                });
                open[word] &= ~(large[2 * word] & large[2 * word + 1]);
            }
        }
    }

    private interface BlockTask {
        /** @param shift where the block's lanes start among the 64 */
        void run(int block, int shift, long inBlock);
    }

    private void forEachBlock(int word, long inLanes, BlockTask task) {
        for (long left = inLanes; left != 0; ) {
            int block = lanes.block(word * Long.SIZE + Long.numberOfTrailingZeros(left));
            int shift = lanes.firstInstance(block) % Long.SIZE;
            task.run(block, shift, left >>> shift & lanes.all(block));
            left &= ~(lanes.all(block) << shift);
        }
    }

    private static final class CoreFinder {
        private final LaneSearch search;
        private final int instances;
        private final Trail trail;
        private final int large;

        CoreFinder(LaneSearch search, Trail trail, Instances all, Job run) {
            this.search = search;
            this.instances = all.count();
            this.trail = trail;
            this.large = Math.max(
                    (int) run.threshold(Threshold.LARGE_SEARCH_NODES),
                    all.graph().nodeCount() / Tuned.CORE_DIVISOR);
        }

        /** Of a few instances, at the first hub that has any. It stops each search as soon as it is large. */
        double giantShare(int[] hubs) {
            long tried = (1L << Math.min(instances, USEFUL_SHARE)) - 1;
            for (int hub : hubs) {
                long giant = probablyLarge(Direction.REVERSE, hub, tried);
                giant = giant == 0 ? 0 : probablyLarge(Direction.FORWARD, hub, giant);
                if (giant != 0) {
                    return (double) Long.bitCount(giant) / Long.bitCount(tried);
                }
            }
            return 0;
        }

        /** A search that has taken several times the steps of a large one in every lane is stopped, and all its lanes count as large. */
        private long probablyLarge(Direction direction, int hub, long inLanes) {
            long[] left = {4L * USEFUL_SHARE * large};
            long found = largeLanes(direction, 0, hub, inLanes, (nodes, stepLanes, count) -> {
                left[0] -= count;
                return left[0] > 0 ? count : 0;
            });
            return left[0] > 0 ? found : inLanes;
        }

        void store(long[] side, int shift, long inLanes) {
            for (int at = 0; at < trail.size(); at++) {
                side[trail.node(at)] |= trail.lanes(at) >>> shift & inLanes;
            }
        }

        /** Searches from the hub, and tells from a sample of the trail which lanes found many nodes. */
        private long largeLanes(Direction direction, int word, int hub, long inLanes, Walls walls) {
            search.begin(direction, word * Long.SIZE, Math.min(Long.SIZE, instances - word * Long.SIZE), walls, trail);
            search.start(hub, inLanes);
            search.finish();
            int stride = 1 + trail.size() / ENTRIES_COUNTED;
            int[] sizes = new int[Long.SIZE];
            long result = 0;
            for (int at = 0; at < trail.size(); at += stride) {
                for (long left = trail.lanes(at); left != 0; left &= left - 1) {
                    int lane = Long.numberOfTrailingZeros(left);
                    sizes[lane] += stride;
                    result |= sizes[lane] >= large ? 1L << lane : 0;
                }
            }
            return result;
        }
    }
}
