package io.influence.greedy;

import io.influence.greedy.audit.Audit;
import io.influence.greedy.audit.AuditedPicker;
import io.influence.greedy.certify.Certificate;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.fresh.SampleSource;
import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.pick.GreedyPicker;
import io.influence.greedy.refine.Refiner;
import io.influence.greedy.sample.LaneSamples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.greedy.score.Credits;
import io.influence.greedy.score.Scorer;
import io.influence.greedy.score.Uncertainty;
import io.influence.greedy.search.Core;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Trail;
import io.influence.greedy.spread.Spread;
import io.influence.model.Chance;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.Oracles;
import io.influence.oracle.RankSketches;
import io.influence.oracle.search.Footsteps;
import io.influence.oracle.search.HubArcs;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Threshold;

/**
 * What each {@link Engine} method will charge, from counts alone. The least is what it allocates whatever the graph's
 * shape. The most adds samples, sketches and heaps at the size that theory expects in the worst graph. Each part is sized
 * by the class that allocates it. Tables past the {@link Limits} are refused here, before any work.
 */
public record Footprint(Model model, long nodes, long arcs, long instances, boolean weightedNodes, int workers) {
    /** For each worker: the buffers that do not grow with the graph. */
    private static final long SMALL_THINGS = 1 << 18;

    public Bytes skim(int sketchSize) {
        Bytes samples = isFlat()
                ? LaneSamples.bytes(nodes, instances, workers)
                : WeightedSamples.bytes(nodes, workers).plus(perWorker(search()));
        // The first seeds' bounds have a coverage of their own, and samples while the usual ones are still few.
        boolean mayOpen = !isFlat() && nodes > Threshold.EXACT_GREEDY_NODES.usual();
        return greedy().plus(samples).plus(Bytes.upTo(mayOpen ? coverage().most() + samples.least() : 0));
    }

    /** As {@link #skim(Strategy, int)}, for the full ranking. */
    public Bytes skim(Strategy strategy) {
        return skim(strategy, Ranking.ALL);
    }

    /** For at most this many seeds. An adaptive strategy may take fewer instances, or fresh samples, and it audits the seeds. */
    public Bytes skim(Strategy strategy, int limit) {
        Bytes kept = skim(strategy.sketchSize());
        if (!strategy.adaptive() || !model.instances().isRandom()) {
            return kept;
        }
        boolean apart = AuditedPicker.choosesBeforeAuditing(limit);
        // Samples that skip arcs need no coins, but an audit beside them may have made some.
        Bytes coins = apart && SampleSource.skipsArcs(model) ? Bytes.exactly(0) : drawn();
        Bytes choosing = kept.orLater(
                coins.plus(FreshSamples.bytes(nodes, arcs, workers)).plus(perWorker(sampling())));
        Bytes both = apart ? choosing.orLater(drawn().plus(sketches(instances)).plus(audit())) : choosing.plus(audit());
        return new Bytes(nodes * workers * FreshSamples.LEAST_BYTES_PER_NODE, both.most());
    }

    /** What measuring the chosen seeds may hold on top of selection. */
    public Bytes audit() {
        return Bytes.upTo(perWorker(spreader().plus(sampling()))
                .plus(Audit.bytes(nodes, workers))
                .most());
    }

    public Bytes greedy() {
        return drawn().plus(sketches(instances)).plus(coverage()).plus(GreedyPicker.bytes(nodes));
    }

    public Bytes evaluate() {
        long atOnce = Math.min(workers, instances);
        Bytes all = perWorker(spreader()).plus(Bytes.upTo(atOnce * sketches(1).most()));
        return drawn().plus(Bytes.exactly(instances * Double.BYTES))
                .plus(all)
                .plus(Bytes.upTo(model.instances().isRandom() ? Uncertainty.bytes(nodes, arcs) : 0));
    }

    public Bytes explain() {
        Bytes creditor =
                (isFlat() ? laneSearch() : Bytes.exactly(0)).plus(search()).plus(Bytes.exactly(nodes * 2 * Long.BYTES));
        return drawn().plus(Bytes.exactly(nodes * Credits.BYTES_PER_NODE))
                .plus(sketches(instances))
                .plus(Bytes.upTo(
                        spreader().most() + workers * creditor.most() + (isFlat() ? Core.bytes(nodes, instances) : 0)))
                .plus(Bytes.exactly(search().least()));
    }

    public Bytes trace() {
        return drawn().plus(Spread.traceBytes(nodes, arcs)).plus(waves());
    }

    public Bytes curve() {
        return evaluate().orLater(drawn().plus(waves()).plus(Spread.curveBytes(nodes, workers)));
    }

    private Bytes waves() {
        return perWorker(search().plus(Spread.waveBytes(nodes)));
    }

    public Bytes certify() {
        return drawn().plus(Certificate.bytes(nodes, arcs)).plus(perWorker(search()));
    }

    public Bytes scores(int sketchSize) {
        Bytes keys = Bytes.exactly(BestKeys.bytes(isFlat(), nodes, depth()) + nodes * Integer.BYTES);
        return drawn().plus(Scorer.bytes(
                        nodes, arcs, instances, isFlat(), model.instances().isRandom(), sketchSize, workers))
                .plus(perWorker(keys.plus(search())
                        .plus(Bytes.upTo(search().most() + sketches(1).most()))));
    }

    /** What refining may hold on top of selection. */
    public Bytes refine() {
        return Bytes.upTo(Refiner.bytes(nodes, instances, depth(), workers)
                .plus(evaluate())
                .most());
    }

    private boolean isFlat() {
        return model.utility() instanceof Utility.Reachability;
    }

    /** More than one instance of a model that is not random must be given ones. */
    private boolean hasGivenInstances() {
        return instances > 1 && !model.instances().isRandom();
    }

    private Bytes drawn() {
        long index = hasGivenInstances() || model.utility() instanceof Utility.TimedReachability
                ? 2 * arcs * Integer.BYTES
                : 0;
        // Drawing chances, sorting a hub's arcs and explicit top utilities take some more.
        // The reverse arcs' half is made only for those who search against the arcs.
        long coins = Instances.bytes(model.instances(), nodes, arcs);
        boolean drawsMore = !isFlat()
                || model.instances().chance() == Chance.Rule.TRIVALENCY
                || model.instances().diffusion() == Diffusion.LINEAR_THRESHOLD;
        return new Bytes((coins + index) / 2, coins + index)
                .plus(Bytes.upTo(
                        (drawsMore ? 2 * arcs * Integer.BYTES + nodes * Double.BYTES : 0) + workers * SMALL_THINGS));
    }

    /** A small call may never start a second worker. */
    private Bytes perWorker(Bytes one) {
        return new Bytes(one.least(), one.most() * workers);
    }

    /** A search that never pauses remembers no hub's arcs. */
    private Bytes plainSearch() {
        return new Bytes(search().least(), search().most() - HubArcs.budgetBytes(arcs));
    }

    private Bytes search() {
        long fixed = Oracles.searchBytes(model.utility(), nodes);
        return new Bytes(fixed, 2 * fixed + Oracles.searchGrowthBytes(nodes, arcs));
    }

    /** The oracle's search that fresh samples take, unless they can skip arcs. */
    private Bytes sampling() {
        return SampleSource.skipsArcs(model) ? Bytes.exactly(0) : plainSearch();
    }

    private Bytes laneSearch() {
        return Bytes.exactly(nodes * (LaneSearch.BYTES_PER_NODE + Trail.BYTES_PER_NODE))
                .plus(Bytes.upTo(LaneSearch.degreeBytes(nodes, arcs)));
    }

    private int depth() {
        if (!isFlat()) {
            Limits.table((int) nodes, model.aggregation().depth(), "topL");
        }
        return model.aggregation().depth();
    }

    private Bytes spreader() {
        return isFlat()
                ? laneSearch()
                        .plus(Bytes.exactly(SeedCounts.bytes(nodes, depth())))
                        .plus(Bytes.upTo(nodes * Integer.BYTES))
                : plainSearch()
                        .plus(Bytes.exactly(BestKeys.bytes(false, nodes, depth()) + nodes * Integer.BYTES))
                        .plus(Bytes.upTo(nodes * Integer.BYTES));
    }

    private Bytes sketches(long held) {
        if (!(model.utility() instanceof Utility.ReverseRank rank)) {
            return Bytes.exactly(0);
        }
        Limits.table((int) nodes, (int) Math.min(rank.sketchSize(), nodes + 1), "rankSketchSize");
        long building = RankSketches.builderPeakBytes(nodes, arcs, rank.sketchSize(), workers);
        return new Bytes(RankSketches.leastBytes(nodes), RankSketches.mostBytes(nodes, rank.sketchSize()))
                .times(held)
                .plus(Bytes.upTo(building + instances * Job.REFERENCE_BYTES));
    }

    private Bytes coverage() {
        if (isFlat()) {
            return LaneCoverage.bytes(nodes, arcs, instances, depth(), workers);
        }
        boolean sparse = BestKeys.areSparse(hasGivenInstances(), nodes, arcs, instances);
        Bytes keys = BestKeys.lastingBytes(sparse, nodes, depth());
        return keys.times(instances)
                .plus(DigestCoverage.bytes(nodes, instances, workers))
                .plus(perWorker(plainSearch()));
    }

    /** What limited waiting adds to any method: heaps of arcs, and the footsteps of seeds, of sketches and of refining. */
    public Bytes limitedWaiting(int sketchSize) {
        Bytes lasting = Bytes.upTo(Footsteps.bytes(arcs, depth())).times(2 * instances);
        long series = Footsteps.bytes(arcs, Math.max(sketchSize, depth() + 1));
        return lasting.plus(Bytes.upTo(2 * series + 3 * (KeyHeap.peakBytes(arcs) + nodes * 2 * Integer.BYTES))
                .times(workers));
    }
}
