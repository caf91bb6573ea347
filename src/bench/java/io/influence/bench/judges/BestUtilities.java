package io.influence.bench.judges;

/** The best few utilities that each node has from the seeds chosen so far. */
final class BestUtilities {
    private final double[] worths;
    private final double[] levels;

    /** By level, then by node. A node's utilities fall from one level to the next. */
    private final double[][] best;

    /** A node gains its worth times the sum of its best utilities, the first times {@code levels[0]} and so on. */
    BestUtilities(double[] worths, double[] levels) {
        this.worths = worths;
        this.levels = levels;
        best = new double[levels.length][worths.length];
    }

    /** What a seed with these utilities would add. */
    double gain(double[] utilities) {
        return insert(utilities, false);
    }

    /** Takes the seed, and returns what it added. */
    double add(double[] utilities) {
        return insert(utilities, true);
    }

    private double insert(double[] utilities, boolean keep) {
        double gain = 0;
        for (int node = 0; node < worths.length; node++) {
            double newcomer = utilities[node];
            for (int level = 0; level < levels.length && newcomer > 0; level++) {
                double held = best[level][node];
                if (newcomer > held) {
                    gain += worths[node] * levels[level] * (newcomer - held);
                    if (keep) {
                        best[level][node] = newcomer;
                    }
                    newcomer = held;
                }
            }
        }
        return gain;
    }
}
