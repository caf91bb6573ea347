package io.influence.block.search;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.block.problem.Problem;
import io.influence.graph.Adjacency;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

/**
 * The critical node problem, and its twin for links, by ruin and recreate on {@link Components}. It removes everything and gives
 * back the least harmful first. Then, again and again, it removes a ball from a large component and gives back as much. Simulated
 * annealing decides whether the result stays.
 */
public final class CriticalNodes {
    /** Copying a node's state costs this many times less than reading an arc. */
    private static final int COPIES_PER_ARC = 8;

    /** An item's way through the heap costs as much as reading this many. */
    private static final int ARCS_PER_QUEUING = 6;

    /** Harms that differ by less are in a random order, and an entry of the heap that is stale by less still counts. */
    private static final double NOISE = 0.01;

    /** The same for stale entries once the work is spent. Each node that joins a giant component makes all of them stale. */
    private static final double LATE_SLACK = 2;

    private final Problem problem;
    private final Items items;
    private final Components components;
    private final Job run;
    private final KeyHeap heap;
    private final Marks ball;
    private final long allowed;

    /** By item of the plan, its harm when that was last found. A round changes few components, so most stay true. */
    private final double[] harms;

    private Goal goal;
    private long draws;
    private long queued;

    public CriticalNodes(Problem problem, Items items, Components components, Job run) {
        this.problem = problem;
        this.items = items;
        this.components = components;
        this.run = run;
        this.heap = new KeyHeap(run);
        this.ball = new Marks(problem.graph().nodeCount(), run);
        this.harms = run.doubles(items.count());
        this.allowed = Blocking.COMPONENT_WORK * (problem.refine() ? Blocking.REFINE_TIMES : 1);
        this.goal = problem.goal();
    }

    public IntList plan() {
        IntList all = IntArrayList.toList(IntStream.range(0, items.count()));
        components.reset(all);
        if (goal.hasTarget()) {
            goal = new Goal(goal.budget(), Math.max(goal.maxInfluence(), components.influence()));
        }
        all.forEach(this::findHarm);
        IntList start = giveBack(all, components.work() + allowed / 8);
        return start.isEmpty() ? start : anneal(start);
    }

    private IntList anneal(IntList start) {
        int nodes = problem.graph().nodeCount();
        Components.State saved = new Components.State(nodes, items.count(), run);
        saved.copy(components.state());
        double[] savedHarms = run.doubles(items.count());
        start.forEach((int item) -> savedHarms[item] = findHarm(item));
        IntList plan = start;
        IntList best = start;
        Goal.Outcome current = outcome(plan);
        Goal.Outcome bestOutcome = current;
        long before = components.work();
        queued = 0;
        double rounds = (double) Blocking.COMPONENT_ROUNDS_PER_NODE * nodes * allowed / Blocking.COMPONENT_WORK;
        double done = 0;
        for (long round = 1; done < 1; round++) {
            IntList trial = ruin(plan, round % 2 == 0);
            trial = giveBack(trial, before + allowed);
            Goal.Outcome outcome = outcome(trial);
            // What an average item prevents is about the influence over the plan's size.
            double heat = Blocking.HEAT * (1 - done) * current.influence() / Math.max(1, plan.size());
            double excused = goal.isMetBy(current.influence()) ? 0 : -heat * StrictMath.log(1 - Hash.fraction(draw()));
            if (goal.prefers(current, new Goal.Outcome(outcome.cost(), Math.max(0, outcome.influence() - excused)))) {
                components.state().copy(saved);
                plan.forEach((int item) -> harms[item] = savedHarms[item]);
            } else {
                saved.copy(components.state());
                trial.forEach((int item) -> savedHarms[item] = harms[item]);
                plan = trial;
                current = outcome;
                if (goal.prefers(outcome, bestOutcome)) {
                    best = trial;
                    bestOutcome = outcome;
                }
            }
            long work = components.work() - before + round * (nodes / COPIES_PER_ARC) + queued * ARCS_PER_QUEUING;
            done = Math.max(round / rounds, (double) work / allowed);
            run.check();
            run.report(Progress.Phase.REFINING, (long) (100 * Math.min(1, done)), 100);
        }
        return best;
    }

    private Goal.Outcome outcome(IntList plan) {
        return new Goal.Outcome(items.cost(plan), Math.max(0, components.influence()));
    }

    /**
     * The plan with the items of a ball, whose size is as likely to be of any order of magnitude. One that stays in its component can
     * split that. One that goes {@code across} the plan's items can move the borders between several.
     */
    private IntList ruin(IntList plan, boolean across) {
        Adjacency out = problem.graph().out();
        int first = Hash.below(draw(), problem.graph().nodeCount());
        int second = Hash.below(draw(), problem.graph().nodeCount());
        int centre = components.valueAt(first) >= components.valueAt(second) ? first : second;
        if (components.valueAt(centre) == 0) {
            return plan;
        }
        int size = (int) StrictMath.pow(Blocking.LARGEST_BALL, Hash.fraction(draw()));
        IntList gone = new IntArrayList();
        ball.clear();
        ball.add(centre);
        for (int at = 0; at < Math.min(size, ball.size()); at++) {
            int node = ball.get(at);
            int previous = items.ofNode(node);
            if (previous != Items.NONE && !components.isGone(previous)) {
                gone.add(previous);
            }
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                int item = items.ofArc(arc);
                if (across || !components.isGone(item)) {
                    ball.add(out.neighbors()[arc]);
                }
                if (items.areLinks() && item != Items.NONE && !components.isGone(item)) {
                    gone.add(item);
                }
            }
        }
        if (gone.isEmpty()) {
            return plan;
        }
        IntList more =
                items.areLinks() ? IntArrayList.toList(gone.intStream().sorted().distinct()) : gone;
        Marks border = components.remove(more);
        for (int at = 0; at < border.size(); at++) {
            findHarm(border.get(at));
        }
        more.addAll(plan);
        return more;
    }

    /** Lazy reverse greedy. */
    private IntList giveBack(IntList plan, long workLimit) {
        long seed = draw();
        heap.clear();
        plan.forEach((int item) -> queue(item, seed));
        double cost = items.cost(plan);
        while (!heap.isEmpty() && (goal.hasTarget() || !goal.affords(cost))) {
            int item = heap.topNode();
            heap.pop();
            double harm = findHarm(item);
            if ((goal.affords(cost) || items.cost(item) == 0) && !goal.isMetBy(components.influence() + harm)) {
                continue;
            }
            double slack = components.work() < workLimit ? 1 + NOISE : LATE_SLACK;
            if (!heap.isEmpty() && key(harm / slack, item, seed) > heap.topKey()) {
                queue(item, seed);
            } else {
                components.restore(item);
                cost -= items.cost(item);
            }
        }
        IntList kept = new IntArrayList(plan);
        kept.removeIf((int item) -> !components.isGone(item));
        return kept;
    }

    private void queue(int item, long seed) {
        heap.push(key(harms[item], item, seed), item);
        queued++;
    }

    private double findHarm(int item) {
        harms[item] = components.harm(item);
        return harms[item];
    }

    private long key(double harm, int item, long seed) {
        return Double.doubleToRawLongBits(items.perCost(harm, item) * (1 + NOISE * Hash.fraction(Hash.of(seed, item))));
    }

    private long draw() {
        return Hash.of(problem.model().seed(), draws++);
    }
}
