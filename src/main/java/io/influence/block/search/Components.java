package io.influence.block.search;

import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.block.problem.Marks;
import io.influence.block.problem.Problem;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The connected components of an undirected graph without a plan, in a union-find. Where every arc works, an outbreak is its
 * source's component, so a component adds its possible sources times its weight, and plans are judged exactly.
 */
public final class Components implements Judge {

    private final Problem problem;
    private final Items items;
    private final int[] offsets;
    private final int[] neighbors;
    private final Pacer pacer;
    private final Job run;
    private final Marks sources;
    private final Marks seen;
    private final Marks border;
    private final State state;

    /** By link; empty for nodes. */
    private final int[] tails;

    /** All that a change touches, so that it can be undone by a copy. */
    static final class State {
        private final int[] parents;
        private final boolean[] removed;

        /** By root. */
        private final int[] sourceCounts;

        private final double[] weights;
        private double total;

        State(int nodes, int items, Job run) {
            parents = run.ints(nodes);
            sourceCounts = run.ints(nodes);
            weights = run.doubles(nodes);
            run.reserveArray(items, 1);
            removed = new boolean[items];
        }

        void copy(State other) {
            System.arraycopy(other.parents, 0, parents, 0, parents.length);
            System.arraycopy(other.sourceCounts, 0, sourceCounts, 0, parents.length);
            System.arraycopy(other.weights, 0, weights, 0, parents.length);
            System.arraycopy(other.removed, 0, removed, 0, removed.length);
            total = other.total;
        }
    }

    public Components(Problem problem, Items items, Job run) {
        int nodes = problem.graph().nodeCount();
        this.problem = problem;
        this.items = items;
        this.run = run;
        offsets = problem.graph().out().offsets();
        neighbors = problem.graph().out().neighbors();
        pacer = new Pacer(run);
        sources = new Marks(nodes, run);
        problem.origin().nodes().forEach((int source) -> sources.add(source));
        seen = new Marks(nodes, run);
        border = new Marks(items.count(), run);
        state = new State(nodes, items.count(), run);
        tails = run.ints(items.areLinks() ? items.count() : 0);
        for (int node = 0; node < nodes && items.areLinks(); node++) {
            pacer.expanded(offsets[node + 1] - offsets[node]);
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                if (items.ofArc(arc) != Items.NONE && neighbors[arc] > node) {
                    tails[items.ofArc(arc)] = node;
                }
            }
        }
    }

    /** Whether outbreaks are components. */
    public static boolean suit(Problem problem) {
        Graph graph = problem.graph();
        return !problem.origin().known()
                && problem.keepsAllArcs()
                && !problem.isDated()
                && problem.removal().kind() != Problem.Kind.LINKS
                && Arrays.equals(graph.out().offsets(), graph.in().offsets())
                && Arrays.equals(graph.out().neighbors(), graph.in().neighbors());
    }

    @Override
    public long work() {
        return pacer.arcs();
    }

    @Override
    public Profile profile(IntList plan) {
        reset(plan);
        double[] influence = new double[plan.size() + 1];
        influence[plan.size()] = influence();
        for (int place = plan.size() - 1; place >= 0; place--) {
            restore(plan.getInt(place));
            influence[place] = influence();
        }
        return new Profile(influence, new double[influence.length]);
    }

    @Override
    public Harms harms(IntList plan) {
        return new Harms(
                remaining(plan), plan.intStream().mapToDouble(this::harm).toArray());
    }

    @Override
    public double remaining(IntList plan) {
        reset(plan);
        return influence();
    }

    /** Whether one component still makes up nearly all that the plan leaves, and half of what there was. */
    public boolean leavesGiant(IntList plan) {
        double before = remaining(IntList.of());
        reset(plan);
        double largest = IntStream.range(0, state.parents.length)
                .mapToDouble(this::valueAt)
                .max()
                .orElse(0);
        return 2 * largest > before * problem.origin().ways();
    }

    State state() {
        return state;
    }

    double influence() {
        return state.total / problem.origin().ways();
    }

    /** What the node's component adds, times the number of possible sources. */
    double valueAt(int node) {
        return isGone(items.ofNode(node)) ? 0 : value(root(node));
    }

    boolean isGone(int item) {
        return item != Items.NONE && state.removed[item];
    }

    void reset(IntList plan) {
        Arrays.fill(state.removed, false);
        plan.forEach((int item) -> state.removed[item] = true);
        state.total = 0;
        seen.clear();
        for (int node = 0; node < state.parents.length; node++) {
            gather(node);
        }
    }

    /** Removes more items. Returns all removed items that touch their components, since those harms may have fallen. */
    Marks remove(IntList gone) {
        seen.clear();
        gone.forEach((int item) -> seen.add(root(items.head(item))));
        for (int at = 0; at < seen.size(); at++) {
            state.total -= value(seen.get(at));
        }
        gone.forEach((int item) -> state.removed[item] = true);
        seen.clear();
        border.clear();
        gone.forEach((int item) -> {
            border.add(item);
            int head = items.head(item);
            if (items.areLinks()) {
                gather(head);
                gather(tails[item]);
            } else {
                pacer.expanded(offsets[head + 1] - offsets[head]);
                for (int arc = offsets[head]; arc < offsets[head + 1]; arc++) {
                    if (isOpen(arc)) {
                        gather(neighbors[arc]);
                    }
                }
            }
        });
        return border;
    }

    double harm(int item) {
        return join(item, false) / problem.origin().ways();
    }

    void restore(int item) {
        state.total += join(item, true);
        state.removed[item] = false;
    }

    /** What the total gains if the item joins the components around it. */
    private double join(int item, boolean forGood) {
        int head = items.head(item);
        seen.clear();
        int count = 0;
        double weight = 0;
        if (items.areLinks()) {
            pacer.expanded(2);
            seen.add(root(head));
            seen.add(root(tails[item]));
        } else {
            count = sources.has(head) ? 1 : 0;
            weight = problem.graph().nodes().weight(head);
            pacer.expanded(offsets[head + 1] - offsets[head]);
            for (int arc = offsets[head]; arc < offsets[head + 1]; arc++) {
                if (!isGone(items.ofNode(neighbors[arc]))) {
                    seen.add(root(neighbors[arc]));
                }
            }
        }
        double gained = count * weight;
        int root = seen.size() == 0 ? head : seen.get(0);
        for (int at = 0; at < seen.size(); at++) {
            int other = seen.get(at);
            gained += count * state.weights[other] + weight * state.sourceCounts[other];
            count += state.sourceCounts[other];
            weight += state.weights[other];
            root = state.sourceCounts[other] > state.sourceCounts[root] ? other : root;
        }
        if (forGood) {
            state.parents[head] = root;
            settle(root, 0, count, weight);
        }
        return gained;
    }

    /** Finds the node's component anew, unless it is seen already. */
    private void gather(int start) {
        if (seen.has(start) || isGone(items.ofNode(start))) {
            return;
        }
        int first = seen.size();
        int count = 0;
        double weight = 0;
        seen.add(start);
        for (int at = first; at < seen.size(); at++) {
            int node = seen.get(at);
            count += sources.has(node) ? 1 : 0;
            weight += problem.graph().nodes().weight(node);
            pacer.expanded(offsets[node + 1] - offsets[node]);
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                if (isOpen(arc)) {
                    seen.add(neighbors[arc]);
                }
            }
        }
        settle(start, first, count, weight);
        state.total += value(start);
    }

    /** If it is not, its item joins the border. */
    private boolean isOpen(int arc) {
        int item = items.ofArc(arc);
        if (isGone(item)) {
            border.add(item);
            return false;
        }
        return true;
    }

    /** Makes this the root of all that was seen from a place on. */
    private void settle(int root, int firstSeen, int count, double weight) {
        for (int at = firstSeen; at < seen.size(); at++) {
            run.checkAt(at);
            state.parents[seen.get(at)] = root;
        }
        state.sourceCounts[root] = count;
        state.weights[root] = weight;
    }

    private double value(int root) {
        return state.sourceCounts[root] * state.weights[root];
    }

    private int root(int node) {
        int[] parents = state.parents;
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
