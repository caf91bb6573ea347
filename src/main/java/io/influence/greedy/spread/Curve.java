package io.influence.greedy.spread;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Estimate;
import io.influence.greedy.score.Evaluator;
import io.influence.greedy.score.Uncertainty;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The influence of what has arrived, row by row. Once everything has, it is the {@link Evaluator}'s, error and all. */
public final class Curve {
    /** Instances are added up in this many parts, so that the sums are the same at any concurrency. */
    private static final int PARTS = 64;

    /** So many parts are held at once for each worker. */
    static final int PARTS_PER_WORKER = 8;

    /** The standard error is NaN for one random instance. */
    public record Point(double influence, double standardError, double share) {}

    private final Objective objective;
    private final int instances;
    private final double ceiling;
    private final Point end;

    /** The most influence that may in truth arrive sooner, by an arc too rare for the instances to show. */
    private final double shortcut;

    private final Profile reference;
    private final Gaps gaps;

    /** What the best and the worst of luck give. */
    private final List<Profile> extremes;

    /** @param firstRow by arrival, the first row that includes it */
    Curve(Estimate estimate, int[] seeds, double shortcut, LongToIntFunction firstRow, Job run) {
        this.objective = estimate.objective();
        this.instances = objective.instances().count();
        this.ceiling = objective.ceiling();
        this.end = point(estimate.influence(), estimate.standardError());
        this.shortcut = shortcut;
        this.reference = new Profile(objective, firstRow, run);
        this.gaps = new Gaps(run);
        try (Job scratch = run.scope()) {
            reference.of(0, new Waves(objective, seeds, scratch).of(0, 0));
        }
        gaps.add(reference, reference);
        try (Job scratch = run.scope()) {
            addOthers(seeds, firstRow, scratch);
        }
        gaps.finish();
        this.extremes = objective.instances().isRandom() ? extremes(seeds, firstRow, run) : List.of();
    }

    /** The first instance is the reference, and has no gaps. */
    private void addOthers(int[] seeds, LongToIntFunction firstRow, Job run) {
        Waves waves = new Waves(objective, seeds, run);
        PerWorker<Profile> profiles = new PerWorker<>(run, () -> new Profile(objective, firstRow, run));
        List<Gaps> parts = Stream.generate(() -> new Gaps(run))
                .limit((long) PARTS_PER_WORKER * run.workers())
                .toList();
        int used = Math.min(PARTS, instances - 1);
        for (int done = 0; done < used; done += parts.size()) {
            int first = done;
            run.forEach(Math.min(parts.size(), used - done), (worker, part) -> {
                for (int instance = 1 + first + part; instance < instances; instance += PARTS) {
                    parts.get(part).add(profiles.get(worker).of(instance, waves.of(worker, instance)), reference);
                }
            });
            parts.forEach(gaps::takeOver);
        }
    }

    private List<Profile> extremes(int[] seeds, LongToIntFunction firstRow, Job run) {
        try (Job scratch = run.scope()) {
            Objective extreme = objective.on(objective.instances().extremes(), scratch);
            Wave wave = new Wave(extreme, seeds, scratch);
            return IntStream.range(0, extreme.instances().count())
                    .mapToObj(instance -> {
                        wave.spread(instance);
                        return new Profile(objective, firstRow, run).of(instance, wave);
                    })
                    .toList();
        }
    }

    /** The last of these is the first row by which everything has arrived. */
    public int rows() {
        return gaps.rows();
    }

    public Point at(int row) {
        if (row >= rows() - 1) {
            return end;
        }
        double influence = (reference.at(row) * instances + gaps.sum(row)) / instances;
        return point(Math.max(0, Math.min(influence, end.influence)), extremes.isEmpty() ? 0 : standardError(row));
    }

    /** Instances that all agree do not make a row exact. Only extremes that agree do. */
    private double standardError(int row) {
        DoubleSummaryStatistics possible =
                extremes.stream().mapToDouble(profile -> profile.at(row)).summaryStatistics();
        double range = Uncertainty.rangeOfLuck(objective, possible);
        double seen = gaps.standardError(row, instances);
        double mostUnseen = Uncertainty.unseenAtMost(range, instances);
        if (Double.isNaN(seen) || Uncertainty.range(reference.at(row), reference.at(row) + seen) > 0) {
            return Math.max(seen, Math.min(mostUnseen, shortcut));
        }
        return end.standardError > 0 ? Math.min(mostUnseen, Math.max(shortcut, end.standardError)) : mostUnseen;
    }

    private Point point(double influence, double standardError) {
        return new Point(influence, standardError, ceiling > 0 ? Math.min(1, influence / ceiling) : 1);
    }
}
