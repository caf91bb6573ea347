package io.influence.bench.judges;

import io.influence.bench.workloads.PickedSeeds;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * One contestant's influence as a share of another's. Both are judged in the same instances, so luck that helps both
 * cancels out, and far fewer instances are needed than for either influence alone.
 *
 * @param standardError from the draw of instances, or from the differences between runs if that is larger
 */
public record InfluenceShare(double share, double standardError) {
    private static final double ERROR_AIMED_FOR = 0.0005;
    private static final int FEWEST_INSTANCES = 16;

    /** Where instances are few, they may all agree by chance. So a small error is trusted only from this many. */
    private static final int TRUSTED_INSTANCES = 200;

    /** Each list holds one contestant's runs. Instances are added until the error is small or {@code patience} is over. */
    public static InfluenceShare of(
            InstanceJudge judge, List<PickedSeeds> ours, List<PickedSeeds> theirs, Duration patience) {
        if (!judge.isRandom()) {
            return ofFixed(judge, ours, theirs);
        }
        int runs = Math.max(ours.size(), theirs.size());
        int batch = runs * Math.max(1, FEWEST_INSTANCES / runs);
        long deadline = System.nanoTime() + patience.toNanos();
        var all = new SummaryStatistics();
        var base = new SummaryStatistics();
        double[] sumByRun = new double[runs];
        boolean enough = false;
        while (!enough) {
            int from = (int) all.getN();
            List<double[]> pairs = IntStream.range(from, from + batch)
                    .parallel()
                    .mapToObj(instance -> new double[] {
                        judge.influence(
                                instance,
                                ours.get(instance % runs % ours.size()).seeds()),
                        judge.influence(
                                instance,
                                theirs.get(instance % runs % theirs.size()).seeds())
                    })
                    .toList();
            for (double[] pair : pairs) {
                sumByRun[(int) (all.getN() % runs)] += pair[0] - pair[1];
                all.addValue(pair[0] - pair[1]);
                base.addValue(pair[1]);
            }
            enough = System.nanoTime() - deadline > 0
                    || (all.getN() >= TRUSTED_INSTANCES && errorOfMean(all) <= ERROR_AIMED_FOR * base.getMean());
        }
        var byRun = new SummaryStatistics();
        Arrays.stream(sumByRun).forEach(sum -> byRun.addValue(sum * runs / (double) all.getN()));
        double error = Math.max(errorOfMean(all), errorOfMean(byRun));
        return new InfluenceShare(1 + all.getMean() / base.getMean(), error / base.getMean());
    }

    private static InfluenceShare ofFixed(InstanceJudge judge, List<PickedSeeds> ours, List<PickedSeeds> theirs) {
        SummaryStatistics our = influences(judge, ours);
        SummaryStatistics their = influences(judge, theirs);
        return new InfluenceShare(
                our.getMean() / their.getMean(), Math.hypot(errorOfMean(our), errorOfMean(their)) / their.getMean());
    }

    private static SummaryStatistics influences(InstanceJudge judge, List<PickedSeeds> runs) {
        var statistics = new SummaryStatistics();
        runs.parallelStream()
                .mapToDouble(run -> judge.influence(0, run.seeds()))
                .forEachOrdered(statistics::addValue);
        return statistics;
    }

    private static double errorOfMean(SummaryStatistics values) {
        return values.getStandardDeviation() / Math.sqrt((double) values.getN());
    }
}
