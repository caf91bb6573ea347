package io.influence.block.pieces;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.Progress;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Improves the walls of a {@link Partition} by simulated annealing. It lowers the influence plus the cost at some <em>price</em>, and steers
 * that price so that the plan stays near its budget or target. It has two moves. One <em>slides</em> a wall by one vertex, which straightens
 * walls and evens out cells. The other <em>rebuilds</em>: it removes a ball of vertices and gives back the least harmful, which
 * splits and joins cells.
 */
final class Annealing {
    /** At first, a change stays that is worse by about this share of what an item is worth. Walls on a grid then still move freely. */
    private static final double FIRST_HEAT = 0.4;

    /** At the end, a change stays only if it is worse by about this share of what an item is worth, since the parts of a chain must differ by no more than a few percent. */
    private static final double LAST_HEAT = 0.025;

    /** An item is taken to be worth at most this many times its share of the influence. On social graphs it is worth about seven. */
    private static final double HIGHEST_WORTH = 10;

    /** The work is done in this many batches. After each, the heat falls and the price is steered. */
    private static final int BATCHES = 2000;

    /** The price rises or falls by this factor after a batch, so it can double within 2% of the work. */
    private static final double PRICE_STEP = 1.02;

    /** A rebuild removes up to this many items, which is enough to take a dense community out of a social graph. */
    private static final int LARGEST_BALL = 512;

    /** A ball that goes across walls has up to this many items. Each cell that it touches is searched, so larger ones cost more than they find. */
    private static final int LARGEST_BALL_ACROSS = 64;

    /** Rebuilds get this share of the work. Social graphs gain from them alone, but grids need slides as well. */
    private static final double REBUILD_SHARE = 0.75;

    /** A slide is given up once it has removed this many more than it gave back, since it would never stay. */
    private static final int MOST_REMOVALS = 16;

    /** Cells that have fallen apart are found after work of this many passes over the network. Finding them takes one. */
    private static final int PASSES_PER_RENUMBERING = 16;

    /** A move, or a step in the heap, takes about as long as reading this many edges. */
    private static final int EDGES_PER_STEP = 4;

    private final Network network;
    private final Goal goal;
    private final Job run;
    private final Pacer pacer;
    private final Partition cells;
    private final Marks ball;

    /** The removed vertices that a rebuild may give back. */
    private final Marks border;

    private final KeyHeap heap;
    private long draws;
    private double price;
    private IntList best;
    private Goal.PlanValue bestValue;
    private long workAtBest;

    private Annealing(Network network, IntList start, Goal goal, Job run) {
        this.network = network;
        this.goal = goal;
        this.run = run;
        pacer = new Pacer(run);
        cells = new Partition(network, start, pacer, run);
        ball = new Marks(network.count(), run);
        border = new Marks(network.count(), run);
        heap = new KeyHeap(run);
        best = start;
        bestValue = cells.value();
        price = cells.influence() / cells.cost();
    }

    /** The best plan that it meets within this work, if every edge works. The start must be within the budget. */
    static IntList improve(Network network, IntList start, Goal goal, long work, Job run) {
        try (Job scratch = run.scope()) {
            Annealing annealing = new Annealing(network, start, goal, scratch);
            return annealing.price > 0 && Double.isFinite(annealing.price) ? annealing.anneal(work) : start;
        }
    }

    private IntList anneal(long work) {
        long renumbered = 0;
        long rebuilding = 0;
        for (long before = pacer.arcs(); before < work; before = pacer.arcs()) {
            double share = FIRST_HEAT * StrictMath.pow(LAST_HEAT / FIRST_HEAT, (double) before / work);
            double heat = share * worthOfAnItem();
            boolean rebuilds = rebuilding < REBUILD_SHARE * before;
            while (pacer.arcs() <= before + work / BATCHES && !cells.needRenumbering()) {
                pacer.expanded(EDGES_PER_STEP);
                move(rebuilds || cells.removedCount() == 0, heat);
            }
            rebuilding += rebuilds ? pacer.arcs() - before : 0;
            price *= !goal.affords(cells.cost()) || goal.isMetBy(cells.influence()) ? PRICE_STEP : 1 / PRICE_STEP;
            if (cells.needRenumbering() || pacer.arcs() - renumbered > PASSES_PER_RENUMBERING * network.size()) {
                cells.renumber();
                renumbered = pacer.arcs();
            }
            run.report(Progress.Phase.REFINING, before, work);
        }
        return best;
    }

    /** The influence for each item of the plan, or an item's cost at the present price if that is more. The price can swing far. */
    private double worthOfAnItem() {
        double influence = bestValue.influence();
        return Math.max(influence, Math.min(HIGHEST_WORTH * influence, price * bestValue.cost()))
                / Math.max(1, best.size());
    }

    private void move(boolean rebuilds, double heat) {
        double influence = cells.influence();
        double cost = cells.cost();
        if (rebuilds) {
            rebuild();
        }
        if ((rebuilds || slide()) && accepts(cells.influence() - influence + price * (cells.cost() - cost), heat)) {
            cells.keep();
            noteIfBest();
        } else {
            cells.undo();
        }
    }

    /** The rule of Metropolis. The logarithm is slow, and at most 1 / x - 1, which rules out most moves sooner. */
    private boolean accepts(double loss, double heat) {
        double luck = 1 - Hash.fraction(draw());
        return loss <= 0 || (loss * luck < heat && loss < -heat * StrictMath.log(luck));
    }

    /** A long plan is copied no more often than the work in between pays for. */
    private void noteIfBest() {
        if (pacer.arcs() - workAtBest > cells.removedCount()
                && goal.affords(cells.cost())
                && goal.prefers(cells.value(), bestValue)) {
            IntList plan = cells.plan();
            workAtBest = pacer.arcs();
            // The running cost can lose small items beside a huge one.
            if (goal.affords(network.items.cost(plan))) {
                best = plan;
                bestValue = cells.value();
            }
        }
    }

    private boolean slide() {
        int vertex = cells.removedAt(below(cells.removedCount()));
        int cell = network.degree(vertex) == 0
                ? Partition.REMOVED
                : cells.of(network.neighbors[network.offsets[vertex] + below(network.degree(vertex))]);
        return cell != Partition.REMOVED && cells.slide(vertex, cell, MOST_REMOVALS);
    }

    /** Half of the rebuilds must end no dearer than they began, since joining two cells pays only once their whole wall is given back. */
    private void rebuild() {
        double mostCost = below(2) == 0 ? cells.cost() : Goal.NO_BUDGET;
        removeBall();
        cells.splitAround(border);
        heap.clear();
        for (int at = 0; at < border.size(); at++) {
            heap.push(Pieces.key(harmPerCost(border.get(at)), draw()), border.get(at));
        }
        while (!heap.isEmpty() && (cells.cost() > mostCost || Double.longBitsToDouble(heap.topKey()) <= price)) {
            int vertex = heap.topNode();
            heap.pop();
            pacer.expanded(EDGES_PER_STEP);
            double harm = harmPerCost(vertex);
            if (!heap.isEmpty() && harm > Double.longBitsToDouble(heap.topKey())) {
                heap.push(Pieces.key(harm, draw()), vertex);
            } else if (harm <= price || cells.cost() > mostCost) {
                cells.restore(vertex);
            }
        }
    }

    /**
     * The ball's size is as likely to be of any order of magnitude, and its centre is more likely in a large cell. One that stays in
     * its cell can split that. One that goes across walls can move them.
     */
    private void removeBall() {
        int first = below(network.count());
        int second = below(network.count());
        boolean across = below(2) == 0;
        int size = (int) StrictMath.pow(across ? LARGEST_BALL_ACROSS : LARGEST_BALL, Hash.fraction(draw()));
        border.clear();
        ball.clear();
        ball.add(cells.valueAt(first) >= cells.valueAt(second) ? first : second);
        for (int at = 0; at < ball.size() && border.size() < size; at++) {
            int vertex = ball.get(at);
            pacer.expanded(network.degree(vertex));
            for (int edge = network.offsets[vertex]; edge < network.offsets[vertex + 1]; edge++) {
                if (across || cells.of(network.neighbors[edge]) != Partition.REMOVED) {
                    ball.add(network.neighbors[edge]);
                }
            }
            if (network.itemOf[vertex] != Items.NONE) {
                border.add(vertex);
                cells.change(vertex, Partition.REMOVED);
            }
        }
    }

    private double harmPerCost(int vertex) {
        return network.items.perCost(cells.harm(vertex), network.itemOf[vertex]);
    }

    private int below(int bound) {
        return Hash.below(draw(), bound);
    }

    private long draw() {
        return Hash.of(network.seed, draws++);
    }
}
