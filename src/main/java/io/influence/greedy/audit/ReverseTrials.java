package io.influence.greedy.audit;

import io.influence.greedy.fresh.SampleSource;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Lazy;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trials that are fresh samples. The seeds in a sample fill its open places in the order of their rows, and each place counts
 * as the total worth of the graph. No trial can count for more, so a rare and large prize hides from them no better than a
 * common one. They suit gains that are a fair share of the graph.
 */
final class ReverseTrials implements Trials {
    /** Enough to tell the cost of a sample, and few enough to afford where each of them covers a giant component. */
    private static final int FEWEST = 16;

    /** Until a seed can expect this many hits, the gains that selection saw say more than its hits do. */
    private static final int HITS_TO_TELL = 8;

    private static final int FIRST_STREAM = 100;

    private final Batch batch;
    private final GainSums sums;
    private final Lazy<SampleSource> source;
    private final PerWorker<Counter> counters;
    private final double totalWorth;
    private final double leastCost;
    private long count;

    ReverseTrials(Objective objective, Batch batch, Job run) {
        this.batch = batch;
        this.sums = new GainSums(batch.rows(), run);
        this.totalWorth = objective.totalTopWorth();
        this.leastCost = SampleSource.ARCS_PER_DRAW + Tuned.ARCS_PER_VISIT;
        // A search may end at an earlier seed, or at the very first, since no other seed could take its place.
        int stoppers = Math.max(1, batch.first());
        Lazy<int[]> rowsByNode = new Lazy<>(() -> {
            int[] rows = run.ints(objective.nodeCount());
            IntStream.range(stoppers, batch.seeds().size())
                    .forEach(place -> rows[batch.seeds().getInt(place)] = place - batch.first() + 1);
            return rows;
        });
        this.counters = new PerWorker<>(
                run, () -> new Counter(rowsByNode.get(), batch.first() == 0, new GainSums(batch.rows(), run)));
        this.source = new Lazy<>(() -> {
            SampleSource samples = new SampleSource(objective, FIRST_STREAM + batch.first(), counters::get, run);
            batch.seeds().subList(0, stoppers).forEach(samples::addSeed);
            return samples;
        });
    }

    static long mostBytes(long nodes, int workers) {
        return nodes * Integer.BYTES + SampleSource.mostBytes(nodes, workers);
    }

    /** It adds only whole numbers, so the sums do not depend on which worker got which sample. */
    private static final class Counter implements SampleSource.Sink {
        /** By node, its row plus 1; or 0. */
        private final int[] rowsByNode;

        private final boolean isFirstBatch;
        private final GainSums sums;
        private final IntArrayList rows = new IntArrayList();

        Counter(int[] rowsByNode, boolean isFirstBatch, GainSums sums) {
            this.isFirstBatch = isFirstBatch;
            this.rowsByNode = rowsByNode;
            this.sums = sums;
        }

        @Override
        public void accept(int[] items, int from, int to, int filled, int open) {
            int before = isFirstBatch ? filled : 0;
            if (filled > 0) {
                sums.add(0, before, 0);
                sums.addEarlier(filled - before);
            }
            for (int at = from; at < to && open > 0; at++) {
                if (rowsByNode[items[at]] > 0) {
                    rows.add(rowsByNode[items[at]] - 1);
                }
            }
            if (!rows.isEmpty()) {
                Arrays.sort(rows.elements(), 0, rows.size());
                for (int place = 0; place < Math.min(open, rows.size()); place++) {
                    sums.add(rows.getInt(place), 1, before + place);
                }
                rows.clear();
            }
        }
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public long fewest() {
        return FEWEST;
    }

    @Override
    public double costOfEach() {
        return count == 0 ? leastCost : (double) source.get().cost() / count;
    }

    @Override
    public void run(long more) {
        count += source.get().draw(more);
        counters.made().forEach(counter -> sums.takeOver(counter.sums));
    }

    /** A seed that was never hit may still be worth about one hit, so each variance has that much at least. */
    @Override
    public Findings findings() {
        Findings findings = sums.findings(count, totalWorth);
        double oneHit = Math.pow(totalWorth / count, 2);
        for (double[] variances : List.of(findings.gainVariances, findings.totalVariances)) {
            Arrays.setAll(variances, row -> Math.max(oneHit, variances[row]));
        }
        return findings;
    }

    @Override
    public Findings forecast() {
        if (count * batch.guesses().doubleStream().sum() >= HITS_TO_TELL * batch.rows() * totalWorth && count > 0) {
            return findings();
        }
        double threshold = totalWorth / Math.max(1, count);
        Findings findings = new Findings(batch.rows(), batch.earlierInfluence());
        double total = 0;
        for (int row = 0; row < batch.rows(); row++) {
            findings.gains[row] = batch.guesses().getDouble(row);
            total += findings.gains[row];
            findings.gainVariances[row] = findings.gains[row] * threshold;
            findings.totalVariances[row] = total * threshold;
        }
        return findings;
    }
}
