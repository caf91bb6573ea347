package io.influence.greedy.sample;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.CoreGains;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.search.Core;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.ShortSearch;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part of {@link LaneSamples}. It is told how what an element adds to an estimate changes, and passes that change on to
 * every item that reaches the element. Elements are searched 64 at a time, one in each lane, unless a {@link ShortSearch} does.
 */
final class LaneSampler implements Walls {

    private final LaneCoverage coverage;
    private final int[] allCodes;
    private final Lanes blocks;
    private final int worker;
    private final @Nullable Core core;
    private final @Nullable ShortSearch shortSearch;
    private final int[] roots = new int[Long.SIZE];
    private final int[] instances = new int[Long.SIZE];
    private final int[] codes = new int[Long.SIZE];
    private final long[] unitChanges = new long[Long.SIZE];
    private int size;

    /** The lanes whose element joins the small gains, leaves them, changes units, or lies downstream of the core. */
    private long joining;

    private long leaving;
    private long changingUnits;
    private long downstream;

    private final Estimates.Part own;
    private final int[] smallGains;

    /** What all workers' samplers have in common. Each instance has its code in {@code codes}. */
    @SuppressWarnings("ArrayRecordComponent") // Shared to save memory, and never compared.
    record Shared(LaneCoverage coverage, Estimates estimates, int[] codes) {}

    LaneSampler(Shared shared, Instances all, int worker, Job run) {
        this.coverage = shared.coverage();
        CoreGains coreGains = coverage.coreGains();
        this.worker = worker;
        this.core = coreGains == null ? null : coreGains.core();
        this.shortSearch = ShortSearch.of(all, run);
        this.own = shared.estimates().of(worker);
        this.smallGains = own.smallGains;
        this.allCodes = shared.codes();
        this.blocks = new Lanes(all.count());
    }

    /** Changes the node's elements in these lanes of a block, each by as many units. */
    void change(int block, int node, long inLanes, long wereSmall, long areSmall, long unitChange) {
        long changing = inLanes & (unitChange != 0 ? -1 : wereSmall ^ areSmall);
        if (changing == 0) {
            return;
        }

        int firstInstance = blocks.firstInstance(block);
        for (long left = changing; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            change(firstInstance + lane, node, (int) ((areSmall >>> lane & 1) - (wereSmall >>> lane & 1)), unitChange);
        }
    }

    /** @param smallChange 1 if the element becomes a small gain, -1 if it stops being one, otherwise 0 */
    private void change(int instance, int node, int smallChange, long unitChange) {
        boolean isDownstream = core != null && core.isDownstream(instance, node);
        if (!isDownstream && changeAtOnce(instance, node, smallChange, unitChange)) {
            return;
        }
        long lane = 1L << size;
        roots[size] = node;
        instances[size] = instance;
        codes[size] = allCodes[instance];
        unitChanges[size] = unitChange;
        joining |= smallChange > 0 ? lane : 0;
        leaving |= smallChange < 0 ? lane : 0;
        changingUnits |= unitChange != 0 ? lane : 0;
        downstream |= isDownstream ? lane : 0;
        if (++size == Long.SIZE) {
            flush();
        }
    }

    /** Returns false, and changes nothing, if the element has to wait for a search in lanes. */
    private boolean changeAtOnce(int instance, int node, int smallChange, long unitChange) {
        if (shortSearch == null) {
            return false;
        }
        int items = shortSearch.run(node, allCodes[instance]);
        if (items == ShortSearch.TOO_LONG) {
            return false;
        }
        for (int place = 0; place < items; place++) {
            smallGains[shortSearch.found(place)] += smallChange;
            if (unitChange != 0) {
                own.units[shortSearch.found(place)] += unitChange;
            }
        }
        own.entries += (long) smallChange * items;
        return true;
    }

    void flush() {
        if (size == 0) {
            return;
        }
        LaneSearch search = coverage.search(worker);
        Trail trail = coverage.trail(worker);
        search.begin(Direction.REVERSE, codes, downstream == 0 ? Walls.NONE : this, trail);
        for (int lane = 0; lane < size; lane++) {
            search.start(roots[lane], 1L << lane);
        }
        search.finish();
        tally(trail);

        size = 0;
        joining = 0;
        leaving = 0;
        changingUnits = 0;
        downstream = 0;
    }

    private void tally(Trail trail) {
        long net = 0;
        for (int at = 0; at < trail.size(); at++) {
            long lanes = trail.lanes(at);
            int change = Long.bitCount(lanes & joining) - Long.bitCount(lanes & leaving);
            smallGains[trail.node(at)] += change;
            net += change;
        }
        own.entries += net;
        for (int at = 0; changingUnits != 0 && at < trail.size(); at++) {
            for (long left = trail.lanes(at) & changingUnits; left != 0; left &= left - 1) {
                own.units[trail.node(at)] += unitChanges[Long.numberOfTrailingZeros(left)];
            }
        }
    }

    /** What items upstream of the core gain downstream of it is known exactly, so those searches leave them out. */
    @Override
    public int pass(int[] nodes, long[] lanes, int count) {
        Core known = Objects.requireNonNull(core);
        for (int i = 0; i < count; i++) {
            for (long left = lanes[i] & downstream; left != 0; left &= left - 1) {
                if (known.isUpstream(instances[Long.numberOfTrailingZeros(left)], nodes[i])) {
                    lanes[i] &= ~(left & -left);
                }
            }
        }
        return count;
    }
}
