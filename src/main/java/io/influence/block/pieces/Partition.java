package io.influence.block.pieces;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a division of a {@link Network}: each vertex is removed or belongs to a numbered <em>cell</em>, and no edge joins two cells. A
 * cell adds its possible sources times its weight, which is its part of the influence if every edge works. A cell need not be connected,
 * so that a change need not search it; the influence is then too high until {@link #renumber} is called. Changes can be undone.
 */
final class Partition {
    static final int REMOVED = -1;

    private final Network network;
    private final Pacer pacer;
    private final Job run;
    private final int[] cellOf;
    private final Marks around;
    private final int[] queue;

    /** By cell. */
    private int[] sources;

    private double[] weights;
    private int cellCount;

    /** The removed vertices, and each one's place among them. */
    private final int[] removed;

    private final int[] places;
    private int removedCount;
    private double cost;
    private double total;

    /** The changes since {@link #keep}: each a vertex and its former cell. */
    private int[] journal;

    private int journalSize;
    private int keptCellCount;
    private double keptCost;
    private double keptTotal;

    Partition(Network network, IntList plan, Pacer pacer, Job run) {
        this.network = network;
        this.pacer = pacer;
        this.run = run;
        cellOf = run.ints(network.count());
        // One move can make two new cells for each vertex.
        around = new Marks(3 * network.count() + 2, run);
        queue = run.ints(network.count());
        sources = run.ints(0);
        weights = run.doubles(0);
        removed = run.ints(network.count());
        places = run.ints(network.count());
        journal = run.ints(0);
        newCell();
        plan.forEach((int item) -> set(network.vertexOf(item), REMOVED));
        renumber();
    }

    int of(int vertex) {
        return cellOf[vertex];
    }

    /** Whether the numbers for new cells are about to run out. */
    boolean needRenumbering() {
        return cellCount > cellOf.length;
    }

    int removedCount() {
        return removedCount;
    }

    int removedAt(int place) {
        return removed[place];
    }

    double cost() {
        return cost;
    }

    double influence() {
        return Math.max(0, total) / network.ways;
    }

    Goal.PlanValue value() {
        return new Goal.PlanValue(cost, influence());
    }

    IntList plan() {
        return IntArrayList.toList(Arrays.stream(removed, 0, removedCount).map(vertex -> network.itemOf[vertex]));
    }

    /** What the vertex's cell adds to the influence, up to a factor. */
    double valueAt(int vertex) {
        return cellOf[vertex] == REMOVED ? 0 : sources[cellOf[vertex]] * weights[cellOf[vertex]];
    }

    /** Makes each connected part a cell of its own, numbered from 0, and drops what rounding has left in the sums. */
    void renumber() {
        int unseen = REMOVED - 1;
        total = 0;
        cost = 0;
        cellCount = 0;
        for (int vertex = 0; vertex < cellOf.length; vertex++) {
            cost += cellOf[vertex] == REMOVED ? network.cost(vertex) : 0;
            cellOf[vertex] = cellOf[vertex] == REMOVED ? REMOVED : unseen;
        }
        for (int vertex = 0; vertex < cellOf.length; vertex++) {
            if (cellOf[vertex] == unseen) {
                flood(vertex, newCell(), null);
                journalSize = 0;
            }
        }
        keep();
    }

    private int newCell() {
        sources = run.grow(sources, cellCount + 1);
        weights = run.grow(weights, cellCount + 1);
        sources[cellCount] = 0;
        weights[cellCount] = 0;
        return cellCount++;
    }

    /** Makes a new cell of each part that these removed vertices touch, and adds the other removed vertices around those parts. */
    void splitAround(Marks border) {
        int firstNew = cellCount;
        for (int at = 0, given = border.size(); at < given; at++) {
            for (int edge = network.offsets[border.get(at)]; edge < network.offsets[border.get(at) + 1]; edge++) {
                int next = network.neighbors[edge];
                if (cellOf[next] != REMOVED && cellOf[next] < firstNew) {
                    flood(next, newCell(), border);
                }
            }
        }
    }

    /** Moves the vertex to the cell, and with it all that it is connected to. The removed vertices next to those join the border. */
    private void flood(int start, int cell, @Nullable Marks border) {
        change(start, cell);
        queue[0] = start;
        for (int at = 0, end = 1; at < end; at++) {
            pacer.expanded(network.degree(queue[at]));
            for (int edge = network.offsets[queue[at]]; edge < network.offsets[queue[at] + 1]; edge++) {
                int next = network.neighbors[edge];
                if (cellOf[next] == REMOVED) {
                    if (border != null) {
                        border.add(next);
                    }
                } else if (cellOf[next] != cell) {
                    change(next, cell);
                    queue[end++] = next;
                }
            }
        }
    }

    /**
     * Gives a removed vertex back to the cell, and removes its neighbours in other cells, so that the wall between them moves a step. A
     * neighbour that may not go joins the cell too. Returns false, half done, if that takes more than so many removals.
     */
    boolean slide(int start, int cell, int mostRemovals) {
        int most = removedCount + mostRemovals;
        change(start, cell);
        queue[0] = start;
        for (int at = 0, end = 1; at < end; at++) {
            int vertex = queue[at];
            pacer.expanded(network.degree(vertex));
            for (int edge = network.offsets[vertex]; edge < network.offsets[vertex + 1]; edge++) {
                int next = network.neighbors[edge];
                if (cellOf[next] == REMOVED) {
                    // What stood only between this vertex and the cell is needed no more.
                    if (at > 0 && cellsAround(next).size() == 1) {
                        change(next, cell);
                    }
                } else if (cellOf[next] != cell && network.itemOf[next] == Items.NONE) {
                    change(next, cell);
                    queue[end++] = next;
                } else if (cellOf[next] != cell) {
                    change(next, REMOVED);
                    if (removedCount > most) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** How much the influence rises if this removed vertex is given back, and so joins the cells around it. */
    double harm(int vertex) {
        int count = network.sources[vertex];
        double weight = network.weights[vertex];
        double gained = count * weight;
        cellsAround(vertex);
        for (int at = 0; at < around.size(); at++) {
            int cell = around.get(at);
            gained += count * weights[cell] + weight * sources[cell];
            count += sources[cell];
            weight += weights[cell];
        }
        return Math.max(0, gained) / network.ways;
    }

    /** Gives the vertex back. The heaviest cell around it takes in the others, which are the quicker to search. */
    void restore(int vertex) {
        cellsAround(vertex);
        int heaviest = around.size() == 0 ? newCell() : around.get(0);
        for (int at = 1; at < around.size(); at++) {
            heaviest = weights[around.get(at)] > weights[heaviest] ? around.get(at) : heaviest;
        }
        flood(vertex, heaviest, null);
    }

    private Marks cellsAround(int vertex) {
        around.clear();
        pacer.expanded(network.degree(vertex));
        for (int edge = network.offsets[vertex]; edge < network.offsets[vertex + 1]; edge++) {
            if (cellOf[network.neighbors[edge]] != REMOVED) {
                around.add(cellOf[network.neighbors[edge]]);
            }
        }
        return around;
    }

    /** Makes the present state the one that {@link #undo} returns to. */
    void keep() {
        journalSize = 0;
        keptCellCount = cellCount;
        keptCost = cost;
        keptTotal = total;
    }

    void undo() {
        while (journalSize > 0) {
            journalSize -= 2;
            set(journal[journalSize], journal[journalSize + 1]);
        }
        cellCount = keptCellCount;
        cost = keptCost;
        total = keptTotal;
    }

    void change(int vertex, int cell) {
        if (journalSize + 2 > journal.length) {
            journal = run.grow(journal, journalSize + 2);
        }
        journal[journalSize++] = vertex;
        journal[journalSize++] = cellOf[vertex];
        set(vertex, cell);
    }

    private void set(int vertex, int cell) {
        if (cellOf[vertex] == REMOVED) {
            removed[places[vertex]] = removed[--removedCount];
            places[removed[removedCount]] = places[vertex];
            cost -= network.cost(vertex);
        } else if (cellOf[vertex] >= 0) {
            add(cellOf[vertex], -network.sources[vertex], -network.weights[vertex]);
        }
        cellOf[vertex] = cell;
        if (cell == REMOVED) {
            places[vertex] = removedCount;
            removed[removedCount++] = vertex;
            cost += network.cost(vertex);
        } else {
            add(cell, network.sources[vertex], network.weights[vertex]);
        }
    }

    private void add(int cell, int count, double weight) {
        total += count * weights[cell] + weight * (sources[cell] + count);
        sources[cell] += count;
        weights[cell] += weight;
    }
}
