package io.influence.oracle.search;

import io.influence.graph.Direction;
import io.influence.model.ArcWeights;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;

/**
 * One large forward search on all workers, for a model with a single instance. It is ρ-stepping (Dong, Gu, Sun and Zhang): the best
 * few percent of the waiting nodes are relaxed together, in no order, and a node whose key then improves is relaxed again. That finds
 * the keys that Dijkstra's algorithm does, with no heap, and whatever the threads do.
 *
 * <p>On some graphs keys keep improving. The search then gives up after a few passes over the arcs, and is not tried again.
 */
public final class SharedSearch {
    private static final VarHandle KEYS = MethodHandles.arrayElementVarHandle(long[].class);

    private final int[] offsets;
    private final int[] neighbors;
    private final ArcWeights weights;
    private final int code;
    private final Metric metric;
    private final long[] keys;
    private final WorkerState[] shares;
    private final int taskArcs;
    private final Job run;
    private final Pacer pacer;

    /** Keys up to this one are relaxed in the present step. */
    private long ceiling;

    private boolean gaveUp;

    /** Nodes, each with the key at which it was listed. */
    private final class Frontier {
        int[] nodes = run.ints(0);
        long[] keys = run.longs(0);
        int size;

        void add(int node, long key) {
            if (size == nodes.length) {
                nodes = run.grow(nodes, size + Long.SIZE);
                keys = run.grow(keys, size + Long.SIZE);
            }
            nodes[size] = node;
            keys[size++] = key;
        }
    }

    /** What one worker has found. */
    private final class WorkerState {
        final Frontier later = new Frontier();
        final Frontier next = new Frontier();

        /** Those being relaxed. Each has here, in place of its key, the number of arcs up to and with its own. */
        final Frontier now = new Frontier();
    }

    /** @param instances a single one, which keeps all arcs */
    public SharedSearch(Instances instances, Metric metric, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
        this.weights = arcs.weights();
        this.code = instances.code(0);
        this.metric = metric;
        this.run = run;
        this.pacer = new Pacer(run);
        this.taskArcs = (int) run.threshold(Threshold.TASK_ARCS);
        this.keys = run.longs(offsets.length - 1);
        this.shares = new WorkerState[run.workers()];
        Arrays.setAll(shares, worker -> new WorkerState());
    }

    /** The most that it is expected to hold. */
    public static long mostBytes(long nodes) {
        return nodes * Long.BYTES + Bytes.whileGrowing(4 * nodes * (Integer.BYTES + Long.BYTES));
    }

    /** By node, the key that the last search found; or the node's bound, if it found none below that. Never write it. */
    public long[] keys() {
        return keys;
    }

    /** Returns false if it gave up. */
    public boolean search(int source, IntToLongFunction bounds) {
        if (gaveUp) {
            return false;
        }
        run.forEachRange(keys.length, taskArcs, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                keys[node] = bounds.applyAsLong(node);
            }
        });
        ceiling = 0;
        if (!metric.followsPaths()) {
            shares[0].now.size = 0;
            shares[0].now.add(source, offsets[source + 1] - offsets[source]);
            relaxAll();
            return true;
        }
        offer(shares[0], source, 0);
        long arcsLeft = Speed.SHARED_SEARCH_PASSES * ((long) keys.length + neighbors.length);
        while (!gaveUp && (count(share -> share.next) > 0 || raiseCeiling())) {
            forEachShare(count(share -> share.next) * Long.BYTES, this::takeNext);
            long arcs = relaxAll();
            pacer.expanded((int) Math.min(Limits.ARCS, arcs));
            arcsLeft -= arcs + 1;
            gaveUp = arcsLeft < 0;
        }
        return !gaveUp;
    }

    private long count(Function<WorkerState, Frontier> list) {
        long count = 0;
        for (WorkerState share : shares) {
            count += list.apply(share).size;
        }
        return count;
    }

    private void forEachShare(long cost, Consumer<WorkerState> action) {
        run.forEachRange(shares.length, cost < taskArcs ? shares.length : 1, (worker, from, to) -> {
            for (int share = from; share < to; share++) {
                action.accept(shares[share]);
            }
        });
    }

    /** Starts the next step, or returns false if no node waits. */
    private boolean raiseCeiling() {
        long waiting = count(share -> share.later);
        long stride = Math.max(1, waiting / Speed.STEP_DIVISOR);
        ceiling = Long.MAX_VALUE;
        long place = stride / 2;
        for (WorkerState share : shares) {
            for (; place < share.later.size; place += stride) {
                ceiling = Math.min(ceiling, share.later.keys[(int) place]);
            }
            place -= share.later.size;
        }
        forEachShare(waiting, this::takeDue);
        return waiting > 0;
    }

    private void takeDue(WorkerState share) {
        Frontier later = share.later;
        int kept = 0;
        for (int at = 0; at < later.size; at++) {
            if (later.keys[at] <= ceiling) {
                share.next.add(later.nodes[at], later.keys[at]);
            } else {
                later.nodes[kept] = later.nodes[at];
                later.keys[kept++] = later.keys[at];
            }
        }
        later.size = kept;
    }

    /** A node that was listed again, at a better key, is left to that entry. */
    private void takeNext(WorkerState share) {
        long arcs = 0;
        share.now.size = 0;
        for (int at = 0; at < share.next.size; at++) {
            int node = share.next.nodes[at];
            if (keys[node] == share.next.keys[at]) {
                arcs += offsets[node + 1] - offsets[node];
                share.now.add(node, arcs);
            }
        }
        share.next.size = 0;
    }

    /** The work is cut by arcs and not by nodes, so that threads share a hub too. Returns the number of arcs. */
    private long relaxAll() {
        long all = 0;
        for (WorkerState share : shares) {
            all += arcsOf(share.now);
        }
        long arcs = all;
        int tasks = (int) (arcs / taskArcs) + 1;
        run.forEach(tasks, (worker, task) -> {
            long first = 0;
            for (WorkerState share : shares) {
                relax(
                        share.now,
                        Math.max(0, arcs * task / tasks - first),
                        Math.min(arcsOf(share.now), arcs * (task + 1) / tasks - first),
                        shares[worker]);
                first += arcsOf(share.now);
            }
        });
        return arcs;
    }

    private static long arcsOf(Frontier now) {
        return now.size == 0 ? 0 : now.keys[now.size - 1];
    }

    /** Relaxes a range of the list's arcs. */
    private void relax(Frontier now, long from, long to, WorkerState finder) {
        long done = from;
        for (int at = Bisection.first(0, now.size, place -> now.keys[place] > from); done < to; at++) {
            int node = now.nodes[at];
            long key = metric.followsPaths() ? (long) KEYS.getOpaque(keys, node) : 0;
            long shift = offsets[node + 1] - now.keys[at];
            int end = (int) (Math.min(to, now.keys[at]) + shift);
            for (int arc = (int) (done + shift); arc < end; arc++) {
                int target = neighbors[arc];
                long further = metric.extend(key, weights.of(arc, code));
                if (further < keys[target]) {
                    offer(finder, target, further);
                }
            }
            done = now.keys[at];
        }
    }

    private void offer(WorkerState finder, int node, long key) {
        for (long old = (long) KEYS.getOpaque(keys, node);
                key < Math.min(old, metric.limit());
                old = (long) KEYS.getOpaque(keys, node)) {
            if (KEYS.compareAndSet(keys, node, old, key)) {
                if (metric.followsPaths()) {
                    (key <= ceiling ? finder.next : finder.later).add(node, key);
                }
            }
        }
    }
}
