package io.influence.greedy;

import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Problem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/** Who may be a seed, who is one already (each listed once), and what else the seeds must respect. */
public record Selection(BitSet candidates, IntList existingSeeds, Constraints constraints) {
    public Selection(BitSet candidates, IntList existingSeeds) {
        this(candidates, existingSeeds, Constraints.NONE);
    }

    public static Selection ofAll(int nodes) {
        BitSet all = new BitSet(nodes);
        all.set(0, nodes);
        return new Selection(all, IntList.of());
    }

    /** The existing seeds, then those of {@code seeds} that are new. */
    public IntList withExistingSeeds(IntList seeds) {
        BitSet existing = new BitSet();
        existingSeeds.forEach((int seed) -> existing.set(seed));
        IntList all = new IntArrayList(existingSeeds.size() + seeds.size());
        all.addAll(existingSeeds);
        seeds.intStream().filter(seed -> !existing.get(seed)).forEach(all::add);
        return all;
    }

    Problem problem(int limit) {
        return new Problem(eligible(), existingSeeds, limit, constraints);
    }

    /** A new set of the candidates that are not seeds already. */
    BitSet eligible() {
        BitSet eligible = (BitSet) candidates.clone();
        existingSeeds.forEach((int seed) -> eligible.clear(seed));
        return eligible;
    }
}
