package io.influence.bench.judges;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The true gain of every row of a ranking, from a plain simulation that runs until it is precise or out of time. */
public final class RankingJudge {
    private static final double RELATIVE_ERROR = 0.002;
    private static final int FIRST_INSTANCES = 64;

    /** What each seed adds, in the order given, in one instance. */
    public interface Model {
        double[] gains(int instance, List<Integer> seeds);
    }

    private final SummaryStatistics[] gains;
    private final SummaryStatistics[] totals;

    public RankingJudge(Model model, List<Integer> seeds, Duration patience) {
        gains = Stream.generate(SummaryStatistics::new).limit(seeds.size()).toArray(SummaryStatistics[]::new);
        totals = Stream.generate(SummaryStatistics::new).limit(seeds.size()).toArray(SummaryStatistics[]::new);
        long deadline = System.nanoTime() + patience.toNanos();
        for (int done = 0; done == 0 || (!isPrecise() && System.nanoTime() < deadline); ) {
            int count = Math.max(FIRST_INSTANCES, done / 4);
            IntStream.range(done, done + count)
                    .parallel()
                    .mapToObj(instance -> model.gains(instance, seeds))
                    .forEachOrdered(this::add);
            done += count;
        }
    }

    private void add(double[] ofInstance) {
        double total = 0;
        for (int row = 0; row < ofInstance.length; row++) {
            total += ofInstance[row];
            gains[row].addValue(ofInstance[row]);
            totals[row].addValue(total);
        }
    }

    private boolean isPrecise() {
        return IntStream.range(0, gains.length)
                .allMatch(row -> influenceError(row) <= RELATIVE_ERROR * influence(row)
                        && gainError(row) <= 10 * RELATIVE_ERROR * gain(row));
    }

    public double gain(int row) {
        return gains[row].getMean();
    }

    public double gainError(int row) {
        return error(gains[row]);
    }

    public double influence(int row) {
        return totals[row].getMean();
    }

    public double influenceError(int row) {
        return error(totals[row]);
    }

    private static double error(SummaryStatistics draws) {
        return draws.getStandardDeviation() / Math.sqrt((double) draws.getN());
    }
}
