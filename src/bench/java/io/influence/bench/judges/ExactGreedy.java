package io.influence.bench.judges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;

/**
 * Knows the best next seed in a model with nothing random. It starts with a search from every candidate. After that it
 * measures again only those whose last gain could still be the best, since a gain never grows as seeds are added.
 */
public final class ExactGreedy {
    /** Up to this many candidates, all their utilities are kept instead of being searched for again. */
    private static final int MOST_KEPT = 5000;

    private final PlainModel model;
    private final List<Offer> firstOffers;
    private final IntFunction<double[]> utilities;

    private record Offer(int node, double gain) {}

    public ExactGreedy(PlainModel model) {
        Validate.isTrue(!model.isRandom(), "Exact greedy needs a model with nothing random.");
        this.model = model;
        List<Integer> candidates = model.candidates();
        Map<Integer, double[]> kept = new ConcurrentHashMap<>();
        utilities =
                candidates.size() > MOST_KEPT ? model::utilities : node -> kept.computeIfAbsent(node, model::utilities);
        BestUtilities empty = model.nobodyChosen();
        firstOffers = candidates.parallelStream()
                .map(node -> new Offer(node, empty.gain(utilities.apply(node))))
                .toList();
    }

    public List<Integer> choose(int count) {
        var round = new Rounds();
        List<Integer> seeds = new ArrayList<>();
        while (seeds.size() < count) {
            Offer best = round.best();
            if (best.gain == 0) {
                break;
            }
            round.take(best.node);
            seeds.add(best.node);
        }
        return seeds;
    }

    /**
     * The lowest share, over the picks, of the best gain that was left at the time. It is 0 if the picks stop short of
     * {@code count} while something could still be gained.
     */
    public double worstPick(List<Integer> picks, int count) {
        var round = new Rounds();
        double worst = 1;
        for (int pick : picks) {
            double best = round.best().gain;
            double gain = round.take(pick);
            worst = best == 0 ? worst : Math.min(worst, gain / best);
        }
        return picks.size() < count && round.best().gain > 0 ? 0 : worst;
    }

    /** The most influence that so many seeds can have, by trying every set. */
    public double optimum(int count) {
        return optimum(List.of(), model.candidates(), count);
    }

    private double optimum(List<Integer> chosen, List<Integer> others, int count) {
        if (chosen.size() == count || others.isEmpty()) {
            return model.influence(chosen);
        }
        List<Integer> rest = others.subList(1, others.size());
        List<Integer> withFirst =
                Stream.concat(chosen.stream(), Stream.of(others.get(0))).toList();
        return Math.max(optimum(withFirst, rest, count), optimum(chosen, rest, count));
    }

    /** The state of one ranking as it grows. */
    private final class Rounds {
        private final BestUtilities standing = model.nobodyChosen();
        private final PriorityQueue<Offer> lastKnown = new PriorityQueue<>(
                Comparator.comparingDouble(Offer::gain).reversed().thenComparingInt(Offer::node));

        Rounds() {
            lastKnown.addAll(firstOffers);
        }

        /** Its gain is 0 when no candidate is left. */
        Offer best() {
            while (!lastKnown.isEmpty()) {
                int node = lastKnown.remove().node;
                var fresh = new Offer(node, standing.gain(utilities.apply(node)));
                lastKnown.add(fresh);
                if (lastKnown.element().equals(fresh)) {
                    return fresh;
                }
            }
            return new Offer(-1, 0);
        }

        /** Returns the gain: none for a node that is taken already, or is no candidate. */
        double take(int node) {
            return lastKnown.removeIf(offer -> offer.node == node) ? standing.add(utilities.apply(node)) : 0;
        }
    }
}
