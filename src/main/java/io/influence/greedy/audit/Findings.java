package io.influence.greedy.audit;

/** For each seed of a batch: its estimated gain, and the variances of that gain and of the batch's gains up to and with it. */
final class Findings {
    static final int BYTES_PER_ROW = 3 * Double.BYTES;

    final double[] gains;
    final double[] gainVariances;
    final double[] totalVariances;

    /** The influence of the seeds of earlier batches, as the same trials had it. */
    final double earlier;

    Findings(int rows, double earlier) {
        this.gains = new double[rows];
        this.gainVariances = new double[rows];
        this.totalVariances = new double[rows];
        this.earlier = earlier;
    }
}
