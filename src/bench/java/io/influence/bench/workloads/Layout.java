package io.influence.bench.workloads;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A made-up graph with a geometry, on which a good plan can be made by hand.
 *
 * @param length the number of nodes, or for a grid those of one side
 */
public record Layout(Shape shape, int length) implements Dataset {
    /** A pipe mostly goes on from the node before, and otherwise branches off one of this many. */
    private static final int BRANCH_SPAN = 30;

    /** Only pipes are directed. */
    public enum Shape {
        CHAIN,
        GRID,
        /** A tree that flows away from its root. */
        PIPES
    }

    @Override
    public String name() {
        return shape.name().toLowerCase(Locale.ROOT) + "-" + nodeCount();
    }

    public int nodeCount() {
        return shape == Shape.GRID ? length * length : length;
    }

    @Override
    public boolean directed() {
        return shape == Shape.PIPES;
    }

    @Override
    public boolean weighted() {
        return false;
    }

    @Override
    public boolean isAvailable(Folders folders) {
        return true;
    }

    @Override
    public String version(Folders folders) {
        return "1";
    }

    @Override
    public EdgeList load(Folders folders) {
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        int[] parents = parents();
        for (int node = 1; node < nodeCount(); node++) {
            if (shape != Shape.GRID || node % length > 0) {
                sources.add(parents[node]);
                targets.add(node);
            }
            if (shape == Shape.GRID && node >= length) {
                sources.add(node - length);
                targets.add(node);
            }
        }
        return new EdgeList(nodeCount(), sources.toIntArray(), targets.toIntArray(), directed(), null, null);
    }

    private int[] parents() {
        var random = new SplittableRandom(length);
        return IntStream.range(0, nodeCount())
                .map(node -> Math.max(
                        0, node - 1 - (directed() && random.nextInt(4) == 0 ? random.nextInt(BRANCH_SPAN) : 0)))
                .toArray();
    }

    /** On a grid, the diagonals that are this far apart, both ways. Otherwise, from the leaves up, each node on which this many hang. */
    public List<Integer> byHand(int spacing) {
        IntStream nodes = IntStream.range(0, nodeCount());
        if (shape == Shape.GRID) {
            return nodes.filter(node -> (node / length + node % length) % spacing == 0
                            || (node / length - node % length) % spacing == 0)
                    .boxed()
                    .toList();
        }
        int[] parents = parents();
        int[] hanging = new int[length];
        for (int node = length - 1; node > 0; node--) {
            hanging[node]++;
            hanging[parents[node]] += hanging[node] < spacing ? hanging[node] : 0;
        }
        return nodes.filter(node -> node > 0 && hanging[node] >= spacing)
                .boxed()
                .toList();
    }
}
