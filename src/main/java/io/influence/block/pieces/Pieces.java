package io.influence.block.pieces;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans against an unknown source, which break the graph into small pieces. Where arcs work both ways with the same chance, an outbreak
 * is distributed like its source's component once each edge is tossed. So a few tossed worlds show the outbreaks of all sources, however
 * large they are. Elsewhere that is only a likeness, which still gives good plans where the graph has a geometry; the judge decides.
 *
 * <p>One plan removes everything, and gives back what does the least harm in those worlds. It scatters its items, which is right where
 * chance ends most outbreaks. A second has walls that {@link Annealing} made straight, which is right where it does not.
 */
public final class Pieces {
    /** Harms that differ by less than this share are taken in a random order, so that equal ones follow no pattern. */
    private static final double NOISE = 0.01;

    /** Each vertex that joins a giant component raises every harm around it. After this many passes, harms may be off by half. */
    private static final int EXACT_PASSES = 12;

    /** Walls are not tried if their cells would be this many times the outbreaks that a scattered plan leaves. */
    private static final int WALLS_TOO_FAR = 20;

    /** What the network and annealing hold for each vertex. */
    private static final int BYTES_PER_VERTEX = 130;

    private final BlockProblem problem;
    private final Items items;
    private final Job run;
    private final Network network;

    /** The one world in which every edge works. */
    private final Components sure;

    private final Components tossed;

    private Pieces(BlockProblem problem, Items items, Job run) {
        this.problem = problem;
        this.items = items;
        this.run = run;
        int worlds = problem.isRandom() ? worldCount(problem.size()) : 1;
        network = new Network(problem, items, worlds, run);
        sure = new Components(network, /* worldCount= */ 1, run);
        tossed = worlds == 1 ? sure : new Components(network, worlds, run);
    }

    /** Null unless the source is unknown, and outbreaks may be components or the graph may have a geometry. */
    public static @Nullable Pieces ifSuited(BlockProblem problem, Items items, Job run) {
        return suit(problem) ? new Pieces(problem, items, run) : null;
    }

    /** The most that these hold on a graph of this size, which is nothing if it cannot suit them. */
    public static long mostBytes(InstanceModel model, long nodes, long arcs, boolean links) {
        if (model.isRandom() && isLargeAndDense(nodes, arcs)) {
            return 0;
        }
        long vertices = nodes + (links ? arcs : 0);
        long worlds = model.isRandom() ? 1 + worldCount(nodes + arcs) : 1;
        return vertices * (BYTES_PER_VERTEX + worlds * Components.BYTES_PER_VERTEX)
                + arcs * (links ? 2 : 1) * Network.BYTES_PER_EDGE
                + Instances.bytes(model, nodes, arcs);
    }

    /** A graph that can be drawn without crossings has at most six arcs for each node. */
    private static boolean isLargeAndDense(long nodes, long arcs) {
        return nodes + arcs >= Blocking.LARGE_GRAPH && arcs > 6 * nodes;
    }

    /** The worlds together are about twice a large graph, in which giving back takes a second. */
    private static int worldCount(long size) {
        return (int)
                Math.max(Blocking.FEWEST_WORLDS, Math.min(Long.SIZE, 2 * Blocking.LARGE_GRAPH / Math.max(1, size)));
    }

    private static boolean suit(BlockProblem problem) {
        Graph graph = problem.graph();
        boolean alike = problem.keepsAllArcs()
                || (problem.size() < Blocking.LARGE_GRAPH && !(problem.model().chance() instanceof Chance.Rule));
        return !problem.origin().known()
                && (hasFewNeighbors(graph)
                        || (alike
                                && isPlainCascade(problem)
                                && Arrays.equals(
                                        graph.out().offsets(), graph.in().offsets())
                                && Arrays.equals(
                                        graph.out().neighbors(), graph.in().neighbors())));
    }

    private static boolean isPlainCascade(BlockProblem problem) {
        return !problem.isDated()
                && !problem.graph().out().has(Column.INSTANCE)
                && problem.removal().kind() != BlockProblem.ItemKind.LINKS
                && problem.model().diffusion() == InstanceModel.Diffusion.INDEPENDENT_CASCADE;
    }

    /** Whether three quarters of all pairs of neighbours start at a node that has few. A few hubs do not change that. */
    private static boolean hasFewNeighbors(Graph graph) {
        Adjacency out = graph.out();
        if (isLargeAndDense(graph.nodeCount(), graph.arcCount())) {
            return false;
        }
        long balance = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            int distinct = 0;
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                distinct += arc == out.offsets()[node] || out.neighbors()[arc] != out.neighbors()[arc - 1] ? 1 : 0;
            }
            balance += distinct <= Blocking.FEW_NEIGHBORS ? distinct : -3L * distinct;
        }
        return balance > 0;
    }

    /** Whether an outbreak is exactly the component of its source, among the links that work. Otherwise pieces only suggest plans. */
    public boolean matchOutbreaks() {
        return network.isSymmetric() && isPlainCascade(problem) && (problem.isRandom() || problem.keepsAllArcs());
    }

    /** It is exact if outbreaks are components and nothing is random. */
    public Judge judge() {
        return tossed;
    }

    /**
     * Whether a search on cascades is unlikely to beat this plan. That search is better at chipping pieces off a giant component. Under
     * chance it also spends a budget better, by up to a sixth on social graphs, but it takes a fifth more items to meet a target.
     */
    public boolean needNoCascadeSearch(IntList plan) {
        return matchOutbreaks() && (!problem.isRandom() || problem.goal().hasTarget()) && !tossed.leavesGiant(plan);
    }

    /** A large dense graph takes long to search, which is in vain if removing by degree does not even break it. */
    public boolean mayBeat(IntList byDegree) {
        return !isLargeAndDense(problem.graph().nodeCount(), problem.graph().arcCount())
                || !tossed.leavesGiant(byDegree);
    }

    /** Plans within the budget. The judge says how much of each a target needs. */
    public List<IntList> plans(Judge judge) {
        Goal goal = problem.goal();
        if (goal.hasTarget() && judge != sure) {
            return plansForTarget(goal, judge);
        }
        if (goal.hasTarget()) {
            goal = new Goal(goal.budget(), Math.max(goal.maxInfluence(), sure.remaining(items.all())));
        }
        IntList start = start(sure, goal);
        if (problem.size() >= Blocking.LARGE_GRAPH && sure.leavesGiant(start)) {
            // The budget is too small to break this graph, and the steps below would take many passes to chip at it.
            return List.of(start);
        }
        List<IntList> plans = new ArrayList<>(List.of(tossed == sure ? start : start(tossed, goal)));
        if (wallsMayHelp(start, plans.get(0))) {
            plans.add(Annealing.improve(network, start, goal, work(), run));
        }
        return plans;
    }

    /** Walls are made as if every edge worked, and so cannot aim at the target. They get the scattered plan's cost, and are then fitted. */
    private List<IntList> plansForTarget(Goal goal, Judge judge) {
        IntList scattered = fitted(IntList.of(), goal, judge);
        Goal aim = Goal.within(items.cost(scattered));
        IntList walls = start(sure, aim);
        if (!wallsMayHelp(walls, scattered)) {
            return List.of(scattered);
        }
        return List.of(scattered, fitted(Annealing.improve(network, walls, aim, work(), run), goal, judge));
    }

    private boolean wallsMayHelp(IntList walls, IntList scattered) {
        return sure.remaining(walls) <= WALLS_TOO_FAR * tossed.remaining(scattered);
    }

    private long work() {
        long work = (long) (Blocking.ANNEALING_WORK_PER_ROOT * Math.sqrt((double) network.size()));
        return Math.min(Math.min(work, Blocking.MOST_ANNEALING_WORK), Blocking.ANNEALING_PASSES * network.size())
                * problem.effort();
    }

    /** What is left of all items once the least harmful are given back. */
    private IntList start(Components components, Goal goal) {
        IntList all = items.all();
        components.remaining(all);
        return without(all, giveBack(components, all, goal));
    }

    /** Orders all items by their use, those of this plan first, and takes as many as the goal needs. */
    private IntList fitted(IntList plan, Goal goal, Judge judge) {
        Goal anything = Goal.leaving(Double.POSITIVE_INFINITY);
        tossed.remaining(items.all());
        IntArrayList order = giveBack(tossed, without(items.all(), plan), anything);
        order.addAll(giveBack(tossed, plan, anything));
        IntArrays.reverse(order.elements(), 0, order.size());
        return judge.enoughOf(items.affordable(order, goal), goal);
    }

    /** Lazy reverse greedy. The plan must be all that is removed, or within the budget. Returns what it gave back, in order. */
    private IntArrayList giveBack(Components components, IntList plan, Goal goal) {
        long exactUntil = components.work() + EXACT_PASSES * components.size();
        IntArrayList restored = new IntArrayList();
        double cost = items.cost(plan);
        try (Job scratch = run.scope()) {
            KeyHeap heap = new KeyHeap(scratch);
            plan.forEach((int item) -> heap.push(key(components.harm(item), item), item));
            while (!heap.isEmpty()) {
                int item = heap.topNode();
                heap.pop();
                double harm = components.harm(item);
                if ((goal.affords(cost) || items.cost(item) == 0) && !goal.isMetBy(components.influence() + harm)) {
                    continue;
                }
                double slack = components.work() < exactUntil ? 1 + NOISE : 2;
                if (!heap.isEmpty() && key(harm / slack, item) > heap.topKey()) {
                    heap.push(key(harm, item), item);
                } else {
                    components.restore(item);
                    restored.add(item);
                    cost -= items.cost(item);
                }
            }
        }
        return restored;
    }

    private IntList without(IntList plan, IntList others) {
        BitSet gone = new BitSet();
        others.forEach((int item) -> gone.set(item));
        return IntArrayList.toList(plan.intStream().filter(item -> !gone.get(item)));
    }

    private long key(double harm, int item) {
        return key(items.perCost(harm, item), Hash.of(network.seed, ~item));
    }

    /** A key for a heap that puts the least harm first. Doubles of at least 0 are in the order of their bits. */
    static long key(double harmPerCost, long hash) {
        return Double.doubleToRawLongBits(harmPerCost * (1 + NOISE * Hash.fraction(hash)));
    }
}
