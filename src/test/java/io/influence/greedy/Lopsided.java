package io.influence.greedy;

import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.limit.Constraints;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Model;
import io.influence.model.WeightDistribution;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Puzzles built from stars, fans, chains and overlaps, with worths and costs many orders of magnitude apart. Uniform random
 * arcs make all nodes alike, and so hide every fault that needs one part to outweigh the rest.
 */
final class Lopsided {
    /** So few arcs are left to chance that every outcome can be tried. */
    private static final int UNCERTAIN_ARCS = 4;

    private static final int MOST_NODES = 36;

    private final Random random;
    private final List<Arc> arcs = new ArrayList<>();
    private int nodes = 1;

    private Lopsided(long seed) {
        random = new Random(new SplittableRandom(~seed).nextLong());
    }

    /** Under any utility, with nothing random. */
    static Puzzle certain(long seed) {
        return new Lopsided(seed)
                .build(Puzzle.random(seed, 1).withNothingRandom().model());
    }

    /** The same graph, in which a few arcs are all but certain, even bets, or all but impossible. */
    static Puzzle withRareArcs(long seed, int instances) {
        Puzzle certain = certain(seed);
        Random random = new Random(seed);
        for (int i = 0; i < UNCERTAIN_ARCS; i++) {
            int place = random.nextInt(certain.arcs().size());
            Arc arc = certain.arcs().get(place);
            double chance = Puzzle.pick(random, List.of(0x1p-20, 0x1p-10, 0x1p-7, 0.125, 0.5, 1 - 0x1p-10));
            certain.arcs().set(place, new Arc(arc.source(), arc.target(), arc.weight(), arc.instance(), chance));
        }
        InstanceModel drawn = new InstanceModel(
                new Chance.Stored(), Diffusion.INDEPENDENT_CASCADE, WeightDistribution.FIXED, instances, seed);
        return certain.with(
                new Model(drawn, certain.model().utility(), certain.model().aggregation()));
    }

    /** Prices of 0 to a billion, in whole tenths. */
    static Puzzle priced(Puzzle puzzle, long seed, double budget) {
        Random random = new Random(seed);
        double[] costs = IntStream.range(0, puzzle.nodes())
                .mapToDouble(node -> Puzzle.pick(random, List.of(0.0, 0.1, 1.0, 1.0, 7.0, 1e4, 1e9)))
                .toArray();
        return puzzle.with(
                new Constraints(costs, budget, null, new int[0], Constraints.UNLIMITED, Constraints.UNLIMITED));
    }

    private Puzzle build(Model model) {
        boolean hops = random.nextInt(3) == 0;
        boolean weighted = random.nextInt(3) > 0;
        List<Double> worths = new ArrayList<>(List.of(1.0));
        while (nodes < MOST_NODES - 12) {
            addPart(1 + random.nextInt(10));
            double worth = Puzzle.pick(random, List.of(0.0, 1e-9, 1.0, 1.0, 3.0, 1e9));
            worths.addAll(Collections.nCopies(nodes - worths.size(), worth));
        }
        arcs.replaceAll(arc -> hops ? new Arc(arc.source(), arc.target(), 1, arc.instance()) : arc);
        BitSet candidates = new BitSet();
        int oneIn = Puzzle.pick(random, List.of(1, 1, 3));
        IntStream.range(0, nodes).filter(node -> random.nextInt(oneIn) == 0).forEach(candidates::set);
        IntList existing = random.nextInt(3) == 0 ? IntList.of(random.nextInt(nodes)) : IntList.of();
        return new Puzzle(
                nodes, arcs, weighted ? worths : List.of(), false, model, new Selection(candidates, existing));
    }

    private void addPart(int size) {
        int anchor = random.nextInt(nodes);
        int hub = nodes++;
        double length = Puzzle.pick(random, List.of(0.1, 0.3, 1.0, 1.5));
        int kind = random.nextInt(4);
        for (int i = 0; i < size; i++) {
            int node = nodes++;
            switch (kind) {
                case 0 -> link(hub, node, length);
                case 1 -> link(node, hub, length);
                case 2 -> link(node - 1, node, length);
                default -> {
                    link(hub, node, length);
                    link(anchor, node, 1);
                }
            }
        }
        if (random.nextBoolean()) {
            link(anchor, hub, 1);
        }
        if (random.nextInt(3) == 0) {
            link(nodes - 1, anchor, 0.3);
        }
    }

    private void link(int source, int target, double length) {
        arcs.add(new Arc(source, target, length, arcs.size() / 2 + random.nextInt(8)));
    }
}
