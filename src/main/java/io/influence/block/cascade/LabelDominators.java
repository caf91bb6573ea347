package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;

/**
 * Dominators where an item labels arcs all over a cascade, as in a time-expanded graph. It is the data-flow algorithm, in one pass
 * in reverse postorder: the items that dominate a vertex are those that dominate it along each arc into it. Each such set is a path
 * to the root of one tree, so sets share what they have in common.
 *
 * <p>It is exact but for two things. A cycle, which takes arcs of one instant, can hide a way around an item. And where two ways
 * have parted, only their last {@link #COMPARED} items are compared.
 */
final class LabelDominators implements Savings.Finder {
    /** Comparing two ways costs the square of this, and ways that part seldom share an item much further back. */
    private static final int COMPARED = 32;

    private static final int UNSEEN = -3;
    private static final int FOUND = -2;
    private static final int DONE = -1;

    private final Job run;
    private final Pacer pacer;
    private final int[] ownEntries = new int[COMPARED];
    private final int[] otherItems = new int[COMPARED + 1];

    /** By vertex: its set, as the entry at which the path starts, or its state while it has none. */
    private int[] sets = {};

    private int[] postorder = {};
    private int[] stack = {};
    private int[] cursors = {};

    private int[] parents = {};
    private int[] items = {};
    private int[] depths = {};
    private double[] weights = {};

    /** Skew-binary jump pointers (Myers), which find a common ancestor in logarithmic time. */
    private int[] jumps = {};

    private int entries;

    LabelDominators(Job run) {
        this.run = run;
        this.pacer = new Pacer(run);
    }

    @Override
    public long work() {
        return pacer.arcs();
    }

    @Override
    public Savings find(KeptCascade cascade, Marks removed, Job owner) {
        int[] offsets = cascade.offsets();
        int count = search(cascade, removed);
        entries = 0;
        sets[Drawer.ROOT] = add(0, Items.NONE);
        for (int at = count - 1; at >= 0; at--) {
            int vertex = postorder[at];
            int set = sets[vertex];
            sets[vertex] = DONE;
            weights[set] += cascade.weights()[vertex];
            pacer.expanded(offsets[vertex + 1] - offsets[vertex]);
            for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
                int label = cascade.labels()[arc];
                int head = cascade.heads()[arc];
                if (sets[head] == DONE || (label != Items.NONE && removed.has(label))) {
                    continue;
                }
                if (sets[head] == FOUND) {
                    sets[head] = label == Items.NONE ? set : add(set, label);
                } else {
                    sets[head] = intersect(sets[head], set, label);
                }
            }
        }
        return Savings.ofTree(entries, parents, items, weights, owner);
    }

    private int search(KeptCascade cascade, Marks removed) {
        sets = run.grow(sets, cascade.vertices());
        postorder = run.grow(postorder, cascade.vertices());
        stack = run.grow(stack, cascade.vertices());
        cursors = run.grow(cursors, cascade.vertices());
        Arrays.fill(sets, 0, cascade.vertices(), UNSEEN);
        int count = 0;
        int top = 0;
        stack[0] = Drawer.ROOT;
        cursors[0] = 0;
        while (top >= 0) {
            int arc = cursors[top]++;
            run.checkAt(arc);
            if (arc == cascade.offsets()[stack[top] + 1]) {
                postorder[count++] = stack[top--];
                continue;
            }
            int head = cascade.heads()[arc];
            int label = cascade.labels()[arc];
            if (sets[head] == UNSEEN && (label == Items.NONE || !removed.has(label))) {
                sets[head] = FOUND;
                stack[++top] = head;
                cursors[top] = cascade.offsets()[head];
            }
        }
        return count;
    }

    /** The items of the first set that are in the other, or are the label. */
    private int intersect(int own, int other, int label) {
        int common = commonAncestor(own, other);
        int owned = 0;
        for (int entry = own; entry != common && owned < COMPARED; entry = parents[entry]) {
            ownEntries[owned++] = entry;
        }
        int others = 0;
        otherItems[others++] = label;
        for (int entry = other; entry != common && others <= COMPARED; entry = parents[entry]) {
            otherItems[others++] = items[entry];
        }
        int set = common;
        while (owned > 0) {
            int entry = ownEntries[--owned];
            if (strike(items[entry], others)) {
                set = parents[entry] == set ? entry : add(set, items[entry]);
            }
        }
        return set;
    }

    /** Whether the other set has the item. It then has it no more, so that a way that passes a node twice counts it once. */
    private boolean strike(int item, int others) {
        boolean found = false;
        for (int at = 0; at < others; at++) {
            if (otherItems[at] == item) {
                otherItems[at] = Items.NONE;
                found = true;
            }
        }
        return found;
    }

    private int commonAncestor(int first, int second) {
        int deep = depths[first] > depths[second] ? first : second;
        int shallow = deep == first ? second : first;
        while (depths[deep] > depths[shallow]) {
            deep = depths[jumps[deep]] >= depths[shallow] ? jumps[deep] : parents[deep];
        }
        while (deep != shallow) {
            int[] step = jumps[deep] == jumps[shallow] ? parents : jumps;
            deep = step[deep];
            shallow = step[shallow];
        }
        return deep;
    }

    private int add(int parent, int item) {
        if (entries == parents.length) {
            parents = run.grow(parents, entries + 1);
            items = run.grow(items, entries + 1);
            depths = run.grow(depths, entries + 1);
            jumps = run.grow(jumps, entries + 1);
            weights = run.grow(weights, entries + 1);
        }
        int jump = jumps[parent];
        jumps[entries] = depths[parent] - depths[jump] == depths[jump] - depths[jumps[jump]] ? jumps[jump] : parent;
        depths[entries] = entries == 0 ? 0 : depths[parent] + 1;
        parents[entries] = parent;
        items[entries] = item;
        weights[entries] = 0;
        return entries++;
    }
}
