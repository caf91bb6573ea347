package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Textbook Dijkstra on an indexed binary heap. A search overwrites the results of the one before. */
public final class PlainDijkstra {
    final double[] distance;

    /** The nodes reached, nearest first. */
    final int[] order;

    private final ArcsBySource graph;
    private final DoubleHeapIndirectPriorityQueue heap;

    public PlainDijkstra(ArcsBySource graph) {
        this.graph = graph;
        distance = new double[graph.nodeCount()];
        order = new int[graph.nodeCount()];
        heap = new DoubleHeapIndirectPriorityQueue(distance, graph.nodeCount());
    }

    /** Returns how many nodes the source reaches. */
    public int search(int source, double[] lengths) {
        return search(List.of(source), lengths, Double::sum);
    }

    /** From the nearest of several sources. {@code extend} gives a path's length once an arc is added to it. */
    int search(List<Integer> sources, double[] lengths, DoubleBinaryOperator extend) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        sources.stream().distinct().forEach(source -> {
            distance[source] = 0;
            heap.enqueue(source);
        });
        int reached = 0;
        while (!heap.isEmpty()) {
            int node = heap.dequeue();
            order[reached++] = node;
            for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
                int target = graph.targets[arc];
                double through = extend.applyAsDouble(distance[node], lengths[arc]);
                if (through < distance[target]) {
                    distance[target] = through;
                    if (heap.contains(target)) {
                        heap.changed(target);
                    } else {
                        heap.enqueue(target);
                    }
                }
            }
        }
        return reached;
    }
}
