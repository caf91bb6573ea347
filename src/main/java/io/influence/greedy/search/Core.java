package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Hubs;
import io.influence.runtime.tuning.Threshold;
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
    /** How many well-connected nodes are tried, in turn, as an instance's hub. */
    private static final int HUBS = 4;

    /** A side of a hub is large from this share  of the nodes. */
    private static final int LARGE_SHARE = 256;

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
    public static @Nullable Core find(Instances instances, PerWorker<LaneSearch> searches, Job run) {
        Graph graph = instances.graph();
        if (instances.count() > MOST_INSTANCES || graph.nodeCount() < run.threshold(Threshold.CORE_NODES)) {
            return null;
        }
        int[] hubs = Hubs.best(
                HUBS,
                graph.nodeCount(),
                node -> (double) graph.in().degree(node) * graph.out().degree(node));
        Core core = new Core(new Lanes(instances.count()));
        try (Job scratch = run.scope()) {
            PerWorker<Finder> finders =
                    new PerWorker<>(run, worker -> new Finder(searches.get(worker), graph, scratch));
            if (!finders.get(0).looksGiant(hubs, core.lanes.all(0))) {
                return null;
            }
            run.forEach(core.upstream.length, (worker, block) -> {
                core.upstream[block] = run.longs(graph.nodeCount());
                core.downstream[block] = run.longs(graph.nodeCount());
                finders.get(worker).fill(core, block, hubs);
            });
        }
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

    private static final class Finder {
        private final LaneSearch search;
        private final Trail trail;
        private final int large;

        Finder(LaneSearch search, Graph graph, Job scratch) {
            this.search = search;
            this.trail = new Trail(scratch);
            this.large = Math.max((int) scratch.threshold(Threshold.CORE_NODES), graph.nodeCount() / LARGE_SHARE);
        }

        /** Tries a few instances, and stops each search as soon as it is large. */
        boolean looksGiant(int[] hubs, long all) {
            long tried = all & (1L << USEFUL_SHARE) - 1;
            for (int hub : hubs) {
                long giant = largeLanes(Direction.REVERSE, 0, hub, tried, stopWhenLarge());
                if (giant != 0 && largeLanes(Direction.FORWARD, 0, hub, giant, stopWhenLarge()) != 0) {
                    return true;
                }
            }
            return false;
        }

        private Walls stopWhenLarge() {
            long[] left = {4L * USEFUL_SHARE * large};
            return (nodes, inLanes, count) -> {
                left[0] -= count;
                return left[0] + count > 0 ? count : 0;
            };
        }

        void fill(Core core, int block, int[] hubs) {
            long open = core.lanes.all(block);
            for (int i = 0; i < hubs.length && open != 0; i++) {
                long up = largeLanes(Direction.REVERSE, block, hubs[i], open, Walls.NONE);
                store(core.upstream[block], up);
                long both = largeLanes(Direction.FORWARD, block, hubs[i], up, Walls.NONE);
                store(core.downstream[block], both);
                long[] upstream = core.upstream[block];
                for (int node = 0; up != both && node < upstream.length; node++) {
                    upstream[node] &= ~(up & ~both);
                }
                open &= ~both;
            }
        }

        private void store(long[] side, long inLanes) {
            for (int at = 0; at < trail.size(); at++) {
                side[trail.node(at)] |= trail.lanes(at) & inLanes;
            }
        }

        /** Searches from the hub, and tells from a sample of the trail which lanes found many nodes. */
        private long largeLanes(Direction direction, int block, int hub, long inLanes, Walls walls) {
            trail.cutTo(0);
            search.begin(direction, block, walls, trail);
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
