package io.influence.graph.shape;

import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;

/**
 * The strongly connected components of a graph in compressed sparse rows, by Tarjan's algorithm without recursion, in linear
 * time. They are numbered so that every arc leads to its own component or to a lower one.
 */
public final class StrongComponents {
    public static final int BYTES_PER_NODE = 7 * Integer.BYTES;

    private static final int OPEN = -1;

    private final int[] component;
    private final int[] members;
    private final int[] starts;
    private int count;

    public StrongComponents(int nodes, int[] offsets, int[] neighbors, Job run) {
        component = run.ints(nodes);
        members = run.ints(nodes);
        starts = run.ints(nodes + 1);
        Arrays.fill(component, OPEN);
        try (Job scratch = run.scope()) {
            Walk walk = new Walk(nodes, offsets, neighbors, scratch);
            for (int node = 0; node < nodes; node++) {
                if (component[node] == OPEN) {
                    walk.from(node);
                }
            }
        }
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return component[node];
    }

    public int size(int number) {
        return starts[number + 1] - starts[number];
    }

    public int member(int number, int place) {
        return members[starts[number] + place];
    }

    private final class Walk {
        private final int[] offsets;
        private final int[] neighbors;
        private final Pacer pacer;

        /** The nodes that are found and in no component yet. */
        private final int[] open;

        /** By node, the lowest place among the open nodes that it is known to reach, from 1; 0 until it is found. */
        private final int[] lowest;

        private final int[] path;
        private final int[] nextArc;
        private int openCount;
        private int depth;

        Walk(int nodes, int[] offsets, int[] neighbors, Job run) {
            this.offsets = offsets;
            this.neighbors = neighbors;
            this.pacer = new Pacer(run);
            this.open = run.ints(nodes);
            this.lowest = run.ints(nodes);
            this.path = run.ints(nodes);
            this.nextArc = run.ints(nodes);
        }

        void from(int root) {
            enter(root);
            while (depth > 0) {
                int node = path[depth - 1];
                int arc = nextArc[depth - 1];
                if (arc == offsets[node + 1]) {
                    leave(node);
                } else if (lowest[neighbors[arc]] == 0) {
                    enter(neighbors[arc]);
                } else {
                    nextArc[depth - 1]++;
                    if (component[neighbors[arc]] == OPEN) {
                        lowest[node] = Math.min(lowest[node], lowest[neighbors[arc]]);
                    }
                }
            }
        }

        private void enter(int node) {
            pacer.expanded(offsets[node + 1] - offsets[node]);
            open[openCount++] = node;
            lowest[node] = openCount;
            path[depth] = node;
            nextArc[depth++] = offsets[node];
        }

        private void leave(int node) {
            depth--;
            int first = lowest[node] - 1;
            if (open[first] == node) {
                int size = openCount - first;
                System.arraycopy(open, first, members, starts[count], size);
                for (; openCount > first; openCount--) {
                    component[open[openCount - 1]] = count;
                }
                starts[count + 1] = starts[count] + size;
                count++;
            }
        }
    }
}
