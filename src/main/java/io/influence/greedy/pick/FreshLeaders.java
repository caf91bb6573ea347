package io.influence.greedy.pick;

import io.influence.graph.Adjacency;
import io.influence.graph.Graph;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.runtime.Job;

/** The candidates that a {@link Ledger} allows, in the order of their hits in {@link FreshSamples} for their price. */
final class FreshLeaders {
    private final FreshSamples samples;
    private final Ledger ledger;
    private final Prices prices;
    private final CandidateQueue queue;

    /** Candidates with fewer hits are not in the queue. */
    private int floor = Integer.MAX_VALUE;

    /** About the hits of the next leader, so that the queue is filled only with those who come near it. */
    private int expectedHits;

    /** Draws the first few samples. */
    FreshLeaders(Graph graph, FreshSamples samples, Ledger ledger, Prices prices, Job run) {
        this.samples = samples;
        this.ledger = ledger;
        this.prices = prices;
        Adjacency out = graph.out();
        // Of candidates with equal hits, the one with more arcs is likelier to be the better.
        this.queue = new CandidateQueue(item -> (long) -out.degree(item) << Integer.SIZE | item, run);
        deepen(2);
    }

    /** The candidate with the most hits for its price, or {@link Ledger#NOBODY} if none has a hit. */
    int leader() {
        while (!queue.settleTop(this::ratio, prices.differ() ? 0 : floor) && floor > 1) {
            // A cheap candidate can lead with any number of hits.
            floor = prices.differ() ? 1 : Math.max(1, Math.min(floor / 2, expectedHits) / 2);
            samples.forEachItemFrom(floor, item -> {
                if (ledger.allows(item)) {
                    queue.push(item, ratio(item));
                }
            });
        }
        expectedHits = queue.isEmpty() ? 0 : samples.hits(queue.top());
        return queue.isEmpty() ? Ledger.NOBODY : queue.top();
    }

    private double ratio(int item) {
        return ledger.allows(item) ? samples.hits(item) / prices.of(item) : 0;
    }

    /** Multiplies the number of samples by this factor. Any candidate's hits may rise, so the queue starts anew. */
    void deepen(double factor) {
        samples.deepen(factor);
        expectedHits = (int) Math.max(Pilot.HITS, factor * expectedHits);
        queue.clear();
        floor = Integer.MAX_VALUE;
    }
}
