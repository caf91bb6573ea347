package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;

/**
 * A contest that {@link FreshSamples} alone decide. They come from far more instances than are measured, so a measurement would
 * tell less than they do. The leader is the candidate in the most samples, and the doubt is the error of that count.
 */
final class SampledContest implements Contest {
    private final FreshSamples samples;
    private final Ledger ledger;
    private final Rule rule;
    private final Adjacency out;
    private final CandidateQueue queue;

    /** Candidates in fewer samples are not in the queue. */
    private int floor = Integer.MAX_VALUE;

    /** About that of the leader. */
    private int expectedCount;

    /** Of equal candidates, the one with more arcs is likelier to be the better. */
    SampledContest(Objective objective, FreshSamples samples, Ledger ledger, Rule rule, Job run) {
        this.out = objective.instances().graph().out();
        this.samples = samples;
        this.ledger = ledger;
        this.rule = rule;
        this.queue = new CandidateQueue(item -> (long) -out.degree(item) << Integer.SIZE | item, run);
    }

    @Override
    public Standing standing(double influence, int seeds) {
        while (!queue.settleTop(this::count, floor) && floor > 1) {
            floor = Math.max(1, Math.min(floor / 2, expectedCount) / 2);
            samples.forEachItemFrom(floor, item -> {
                if (ledger.allows(item)) {
                    queue.push(item, samples.count(item));
                }
            });
        }
        int count = queue.isEmpty() ? 0 : samples.count(queue.top());
        expectedCount = count;
        double gain = count * samples.threshold();
        double never = Double.POSITIVE_INFINITY;
        // Where sampling must stop, there is no doubt left that it could settle.
        double doubt = samples.canDeepen() ? rule.zScore() / Math.sqrt(count) : 0;
        return new Standing(
                doubt,
                gain,
                influence + gain,
                seeds + 1,
                count,
                0,
                new Standing.Costs(never, (double) samples.cost(), never, 0, never));
    }

    private double count(int item) {
        return ledger.allows(item) ? samples.count(item) : 0;
    }

    @Override
    public void sample(Standing standing) {
        double wanted = standing.gain() == 0 ? 4 : 1.1 * Math.pow(standing.doubt() / rule.noticeable(standing), 2);
        deepen(Math.max(1.25, Math.min(4, wanted)));
    }

    void deepen(double factor) {
        samples.deepen(factor);
        expectedCount = (int) Math.max(Tuned.PILOT_SAMPLES, factor * expectedCount);
        queue.clear();
        floor = Integer.MAX_VALUE;
    }

    @Override
    public void measure(Standing standing) {
        throw new IllegalStateException("Measuring is never the cheaper way here");
    }

    @Override
    public Rule rule() {
        return rule;
    }

    @Override
    public int leader() {
        return queue.isEmpty() ? Ledger.NOBODY : queue.top();
    }

    /** Of the candidates within a standard error of the leader, the one with the most arcs. */
    int bestConnectedNearLeader() {
        int[] best = {leader()};
        samples.forEachItemFrom(
                (int) (expectedCount - Math.sqrt(expectedCount)),
                item -> best[0] = ledger.allows(item) && out.degree(item) > out.degree(best[0]) ? item : best[0]);
        return best[0];
    }
}
