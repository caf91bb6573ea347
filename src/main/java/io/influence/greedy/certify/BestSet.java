package io.influence.greedy.certify;

import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeaps;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Given a score for each item, an upper bound on the total score of any set that the problem allows. Size and quotas
 * are met exactly, by taking the best items in turn. A budget is met by the best ratios in turn, with a fraction of the
 * last. Where there are both, each alone gives a bound, and the lower one serves.
 */
final class BestSet {
    /** The items of the set that gives the bound, and how much of each is in it. */
    record BoundedSet(double score, IntList items, double lastShare) {}

    private final Problem problem;
    private final Constraints constraints;
    private final int[] contenders;
    private final int[] heap;
    private final double[] keys;
    private final Job run;

    /** For each of the two orders, where it ended last time. Mostly only the items above half of that need sorting. */
    private final double[] lastKeys = new double[2];

    /** @param contenders the candidates that can have a score */
    BestSet(Problem problem, int[] contenders, int nodes, Job run) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.contenders = contenders;
        this.heap = run.ints(contenders.length);
        this.keys = run.doubles(nodes);
        this.run = run;
    }

    BoundedSet of(double[] scores) {
        BoundedSet bySize = choose(scores, false);
        if (!constraints.hasBudget()) {
            return bySize;
        }
        BoundedSet byBudget = choose(scores, true);
        return byBudget.score() < bySize.score() ? byBudget : bySize;
    }

    private BoundedSet choose(double[] scores, boolean byBudget) {
        BoundedSet choice =
                lastKeys[byBudget ? 1 : 0] > 0 ? choose(scores, byBudget, lastKeys[byBudget ? 1 : 0] / 2) : null;
        return choice != null ? choice : Objects.requireNonNull(choose(scores, byBudget, 0));
    }

    private int gather(double[] scores, boolean byBudget, double leastKey) {
        int size = 0;
        for (int item : contenders) {
            keys[item] = byBudget ? scores[item] / constraints.cost(item) : scores[item];
            if (scores[item] > 0 && keys[item] >= leastKey && constraints.cost(item) <= constraints.budget()) {
                heap[size++] = item;
            }
        }
        return size;
    }

    /** Null if the items from {@code leastKey} up do not fill the set, and there may be others. */
    private @Nullable BoundedSet choose(double[] scores, boolean byBudget, double leastKey) {
        int size = gather(scores, byBudget, leastKey);
        IntComparator order = (left, right) -> Double.compare(keys[right], keys[left]);
        IntHeaps.makeHeap(heap, size, order);
        Ledger places = new Ledger(problem.withoutCosts());
        IntList chosen = byBudget ? new IntArrayList() : places.seeds();
        IntConsumer take = byBudget ? chosen::add : places::add;
        double room = byBudget ? constraints.budget() : problem.limit();
        double score = 0;
        while (size > 0) {
            run.checkAt(size);
            int item = heap[0];
            heap[0] = heap[--size];
            IntHeaps.downHeap(heap, Math.max(1, size), 0, order);
            if (byBudget || places.allows(item)) {
                double price = byBudget ? constraints.cost(item) : 1;
                take.accept(item);
                if (price > 0 && price >= room) {
                    lastKeys[byBudget ? 1 : 0] = keys[item];
                    return new BoundedSet(score + scores[item] * room / price, chosen, room / price);
                }
                score += scores[item];
                room -= price;
            }
        }
        return leastKey > 0 ? null : new BoundedSet(score, chosen, /* lastShare= */ 1);
    }
}
