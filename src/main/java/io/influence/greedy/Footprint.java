package io.influence.greedy;

import io.influence.greedy.certify.Certificate;
import io.influence.greedy.coverage.BitCoverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.pick.LazyGreedy;
import io.influence.greedy.pick.Skim;
import io.influence.greedy.sample.Estimates;
import io.influence.greedy.sample.InvertedSample;
import io.influence.greedy.sample.SampleEditor;
import io.influence.greedy.sample.SampleStore;
import io.influence.greedy.sample.UniformSamples;
import io.influence.greedy.search.BlockSearch;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.Oracles;
import io.influence.oracle.RankSketches;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;

/**
 * What each {@link Engine} method will charge, from counts alone. The least is what it allocates whatever the graph's
 * shape. The most adds samples, sketches and heaps at the size that theory expects in the worst graph.
 * Tables past the {@link Limits} are refused here, before any work.
 */
public record Footprint(Model model, long nodes, long arcs, long instances, boolean weightedNodes, int workers) {
    /** τ halves, so an item can end with twice its k samples; L entries and array growth take the rest. */
    private static final int ENTRIES_PER_SKETCH_SLOT = 3;

    /** Growing an array holds the old one and one half as long again. */
    private static final double GROWTH = 2.5;

    private static final int HEAP_ENTRY_BYTES = Integer.BYTES + Long.BYTES;
    private static final long SMALL_THINGS = 4L * SampleEditor.CHARGE_BYTES;

    public Bytes skim(int sketchSize) {
        Bytes queue = new Bytes(nodes * Skim.BYTES_PER_NODE, nodes * (Skim.BYTES_PER_NODE + LazyGreedy.BYTES_PER_NODE));
        return selection().plus(queue).plus(isUniform() ? uniformSamples() : weightedSamples(sketchSize));
    }

    public Bytes greedy() {
        return selection()
                .plus(Bytes.upTo(nodes * Integer.BYTES))
                .plus(Bytes.exactly(nodes * (LazyGreedy.BYTES_PER_NODE - Integer.BYTES)));
    }

    public Bytes evaluate() {
        long atOnce = Math.min(workers, instances);
        Bytes all = perWorker(spreader()).plus(Bytes.upTo(atOnce * sketches(1).most()));
        return drawn().plus(Bytes.exactly(instances * Double.BYTES)).plus(all);
    }

    public Bytes explain() {
        Bytes creditor = search().plus(Bytes.exactly(nodes * Explanation.BYTES_PER_NODE_AND_WORKER));
        return drawn().plus(Bytes.exactly(nodes * Explanation.BYTES_PER_NODE))
                .plus(sketches(instances))
                .plus(spreader())
                .plus(perWorker(creditor));
    }

    public Bytes certify() {
        Bytes reader = search().plus(new Bytes(nodes * HEAP_ENTRY_BYTES, nodes * 2 * HEAP_ENTRY_BYTES));
        return drawn().plus(Bytes.exactly(nodes * Certificate.BYTES_PER_NODE)).plus(perWorker(reader));
    }

    private boolean isUniform() {
        return Engine.isUniform(model, weightedNodes);
    }

    private Bytes drawn() {
        // Drawing chances and explicit top utilities take some more.
        return Bytes.exactly(Instances.bytes(model.instances(), nodes, arcs))
                .plus(Bytes.upTo(arcs * Integer.BYTES + nodes * Double.BYTES + workers * SMALL_THINGS));
    }

    private Bytes selection() {
        return drawn().plus(sketches(instances)).plus(isUniform() ? bitCoverage() : digestCoverage());
    }

    /** A small call may never start a second worker. */
    private Bytes perWorker(Bytes one) {
        return new Bytes(one.least(), one.most() * workers);
    }

    private Bytes search() {
        long fixed = Oracles.searchBytes(model.utility(), nodes);
        return new Bytes(fixed, fixed + arcs * Integer.BYTES + (long) (GROWTH * nodes * HEAP_ENTRY_BYTES));
    }

    private long bestKeys() {
        boolean flat = model.utility() instanceof Utility.Reachability;
        if (!flat) {
            Limits.table((int) nodes, model.aggregation().depth(), "topL");
        }
        return BestKeys.bytes(flat, nodes, model.aggregation().depth());
    }

    private Bytes spreader() {
        return search().plus(Bytes.exactly(bestKeys() + nodes * Integer.BYTES));
    }

    private Bytes sketches(long held) {
        if (!(model.utility() instanceof Utility.ReverseRank rank)) {
            return Bytes.exactly(0);
        }
        Limits.table((int) nodes, (int) Math.min(rank.sketchSize(), nodes + 1), "rankSketchSize");
        long most = RankSketches.mostBytes(nodes, rank.sketchSize());
        long finds = (long) (GROWTH * nodes * Math.max(workers, rank.sketchSize() / 16) * HEAP_ENTRY_BYTES);
        long building = RankSketches.builderBytes(nodes, rank.sketchSize()) + most / 2 + finds;
        return new Bytes(RankSketches.leastBytes(nodes), most)
                .times(held)
                .plus(Bytes.upTo(building + instances * Job.REFERENCE_BYTES + workers * search().most()));
    }

    private Bytes bitCoverage() {
        long bits = BitCoverage.bitBytes(nodes, instances);
        Bytes searcher = Bytes.exactly(nodes * BlockSearch.BYTES_PER_NODE).plus(Bytes.upTo(arcs * Integer.BYTES));
        // A trail takes two bits for each element of a node that it holds.
        return new Bytes(bits, (long) ((1 + 2 * GROWTH) * bits)).plus(perWorker(searcher));
    }

    private Bytes uniformSamples() {
        long fixed = workers * nodes * UniformSamples.BYTES_PER_NODE_AND_WORKER + instances * Job.REFERENCE_BYTES;
        return Bytes.exactly(fixed)
                .plus(Bytes.upTo(SampleStore.budgetBytes(nodes, arcs) + workers * (nodes + arcs / 2 * Integer.BYTES)));
    }

    private Bytes digestCoverage() {
        long finds = DigestCoverage.keptFindsPerWorker(nodes, instances, workers) + nodes;
        Bytes searcher = search().plus(Bytes.upTo((long) (GROWTH * finds * DigestCoverage.BYTES_PER_FIND)));
        return Bytes.exactly(bestKeys() + DigestCoverage.BYTES_PER_INSTANCE)
                .times(instances)
                .plus(perWorker(searcher));
    }

    private Bytes weightedSamples(int sketchSize) {
        double elements = (double) nodes * instances;
        double entries = Math.min(elements * nodes, (double) nodes * sketchSize * ENTRIES_PER_SKETCH_SLOT);
        double samples = Math.min(elements, entries) * InvertedSample.OVERHEAD_BYTES
                + entries * InvertedSample.BYTES_PER_ENTRY
                + elements * Job.REFERENCE_BYTES
                + (double) nodes * Job.ARRAY_HEADER_BYTES;
        Bytes editor = search().plus(Bytes.upTo((long) (GROWTH * nodes * InvertedSample.BYTES_PER_ENTRY)));
        return Bytes.exactly(nodes * (workers * Estimates.BYTES_PER_NODE + Job.REFERENCE_BYTES))
                .plus(Bytes.upTo((long) samples))
                .plus(perWorker(editor));
    }
}
