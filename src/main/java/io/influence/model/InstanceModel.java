package io.influence.model;

/**
 * How instances are made from a graph. A graph with an instance column overrides it: there, each arc belongs to the
 * one instance that it names.
 */
public record InstanceModel(
        Chance chance, Diffusion diffusion, WeightDistribution weights, int simulations, long seed) {
    /** How the chances of a node's incoming arcs combine. */
    public enum Diffusion {
        /** Each arc is kept on its own. */
        INDEPENDENT_CASCADE,
        /** A node keeps at most one incoming arc. */
        LINEAR_THRESHOLD
    }

    /** Whether every instance keeps the same arcs: all of them or none. */
    public boolean hasCertainArcs() {
        return diffusion == Diffusion.INDEPENDENT_CASCADE
                && chance instanceof Chance.Uniform uniform
                && (uniform.probability() == 0 || uniform.probability() == 1);
    }

    public boolean isRandom() {
        return !hasCertainArcs() || weights.isRandom();
    }
}
