package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;

/**
 * Dominators where an item's arcs enter one vertex, by the simple algorithm of Lengauer and Tarjan, without recursion, in
 * O(arcs x log vertices). Vertices go by their number in a depth-first search.
 */
final class LengauerTarjan implements Savings.Finder {

    private static final int NIL = -1;

    private final Job run;
    private final Pacer pacer;

    /** By the cascade's vertex. */
    private int[] numbers = {};

    private int[] parents = {};
    private int[] semis = {};
    private int[] ancestors = {};
    private int[] lowest = {};
    private int[] dominators = {};
    private int[] buckets = {};
    private int[] stack = {};
    private int[] cursors = {};
    private double[] weights = {};

    /** The item on the arc from the parent, for as long as no way around it is known. */
    private int[] gates = {};

    /** The arcs into a vertex that are not in the search tree, as a linked list. */
    private int[] firstArcs = {};

    private int[] nextArcs = {};
    private int[] tails = {};
    private int count;

    LengauerTarjan(Job run) {
        this.run = run;
        this.pacer = new Pacer(run);
    }

    @Override
    public long work() {
        return pacer.arcs();
    }

    @Override
    public Savings find(KeptCascade cascade, Marks removed, Job owner) {
        makeRoom(cascade);
        search(cascade, removed);
        int[] nextInBucket = cursors;
        for (int vertex = count - 1; vertex > 0; vertex--) {
            run.checkAt(vertex);
            int parent = parents[vertex];
            int semi = semidominator(vertex, cascade.labels());
            semis[vertex] = semi;
            ancestors[vertex] = parent;
            if (semi == parent) {
                dominators[vertex] = parent;
            } else {
                nextInBucket[vertex] = buckets[semi];
                buckets[semi] = vertex;
            }
            for (int waiting = buckets[parent]; waiting != NIL; waiting = nextInBucket[waiting]) {
                int least = evaluate(waiting);
                dominators[waiting] = semis[least] < semis[waiting] ? least : parent;
            }
            buckets[parent] = NIL;
        }
        for (int vertex = 1; vertex < count; vertex++) {
            if (dominators[vertex] != semis[vertex]) {
                dominators[vertex] = dominators[dominators[vertex]];
            }
        }
        return Savings.ofTree(count, dominators, gates, weights, owner);
    }

    private int semidominator(int vertex, int[] labels) {
        int semi = parents[vertex];
        for (int arc = firstArcs[vertex]; arc != NIL; arc = nextArcs[arc]) {
            int from = tails[arc] < vertex ? tails[arc] : semis[evaluate(tails[arc])];
            semi = Math.min(semi, from);
            if (from < vertex && labels[arc] != gates[vertex]) {
                gates[vertex] = Items.NONE;
            }
        }
        return semi;
    }

    private void search(KeptCascade cascade, Marks removed) {
        int[] offsets = cascade.offsets();
        int[] heads = cascade.heads();
        int[] labels = cascade.labels();
        Arrays.fill(numbers, 0, cascade.vertices(), NIL);
        count = 0;
        int[] vertices = stack;
        int current = enter(cascade, Drawer.ROOT, NIL, Items.NONE);
        while (current != NIL) {
            int arc = cursors[current];
            int end = offsets[vertices[current] + 1];
            int next = parents[current];
            for (; arc < end; arc++) {
                if (labels[arc] != Items.NONE && removed.has(labels[arc])) {
                    continue;
                }
                int head = numbers[heads[arc]];
                if (head == NIL) {
                    cursors[current] = arc + 1;
                    next = enter(cascade, heads[arc], current, labels[arc]);
                    break;
                }
                tails[arc] = current;
                nextArcs[arc] = firstArcs[head];
                firstArcs[head] = arc;
            }
            current = next;
        }
    }

    private int enter(KeptCascade cascade, int vertex, int parent, int label) {
        int number = count++;
        numbers[vertex] = number;
        stack[number] = vertex;
        cursors[number] = cascade.offsets()[vertex];
        parents[number] = parent;
        gates[number] = label;
        weights[number] = cascade.weights()[vertex];
        lowest[number] = number;
        ancestors[number] = NIL;
        buckets[number] = NIL;
        firstArcs[number] = NIL;
        pacer.expanded(cascade.offsets()[vertex + 1] - cursors[number]);
        return number;
    }

    /** Of the finished vertices on the tree path above this finished one, that with the least semidominator. */
    private int evaluate(int vertex) {
        int depth = 0;
        for (int at = vertex; ancestors[ancestors[at]] != NIL; at = ancestors[at]) {
            stack[depth++] = at;
        }
        while (depth > 0) {
            int at = stack[--depth];
            int above = ancestors[at];
            if (semis[lowest[above]] < semis[lowest[at]]) {
                lowest[at] = lowest[above];
            }
            ancestors[at] = ancestors[above];
        }
        return lowest[vertex];
    }

    private void makeRoom(KeptCascade cascade) {
        int vertices = cascade.vertices();
        nextArcs = run.grow(nextArcs, cascade.heads().length);
        tails = run.grow(tails, cascade.heads().length);
        if (vertices > numbers.length) {
            numbers = run.grow(numbers, vertices);
            parents = run.grow(parents, vertices);
            semis = run.grow(semis, vertices);
            ancestors = run.grow(ancestors, vertices);
            lowest = run.grow(lowest, vertices);
            dominators = run.grow(dominators, vertices);
            buckets = run.grow(buckets, vertices);
            stack = run.grow(stack, vertices);
            cursors = run.grow(cursors, vertices);
            weights = run.grow(weights, vertices);
            gates = run.grow(gates, vertices);
            firstArcs = run.grow(firstArcs, vertices);
        }
    }
}
