package io.influence.oracle.utility;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.column.ColumnFacts;
import io.influence.graph.shape.StrongComponents;
import io.influence.model.ArcWeights;
import io.influence.model.Decay;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.StoredWeights;
import io.influence.runtime.Job;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * A bound on the longest finite distance of any instance, in near-linear time. Inside a strong component, no way is longer
 * than that from the farthest node to a hub and on to the farthest. A shortest path crosses each component at most once. On an
 * undirected graph that is at most twice the longest distance.
 */
public final class LongestDistance {
    private static final Decay ENDLESS = new Decay(Decay.Shape.HARMONIC, /* rate= */ 1, Double.POSITIVE_INFINITY);

    private final Graph graph;
    private final Oracle oracle;
    private final ArcWeights weights;
    private final StrongComponents components;
    private final ForwardSearch outward;
    private final ForwardSearch inward;

    private LongestDistance(Graph graph, InstanceModel model, Job run) {
        Instances instances = new Instances(graph, model, Instances.Purpose.SELECTION, run);
        this.graph = graph;
        this.oracle = new DistanceOracle(instances, ENDLESS);
        this.weights = instances.arcs(Direction.FORWARD).weights();
        this.components = new StrongComponents(
                graph.nodeCount(), graph.out().offsets(), graph.out().neighbors(), run);
        this.outward = oracle.newForwardSearch(run);
        this.inward = oracle.newBackwardSearch(run);
    }

    /** Above 0. Where instances differ, any path may be the shortest in one, so the bound is that of all simple paths. */
    public static double bound(Graph graph, InstanceModel model, Job run) {
        double bound;
        if (model.isRandom() || graph.out().has(Column.INSTANCE)) {
            ColumnFacts stored = StoredWeights.of(graph);
            bound = stored.largest() * model.weights().largestSum(stored.rowMaxima());
        } else {
            try (Job scratch = run.scope()) {
                bound = new LongestDistance(graph, model, scratch).acrossComponents(scratch);
            }
        }
        // The first rounding drops the noise of adding doubles, and the second keeps the result a bound.
        return bound == 0
                ? 1
                : BigDecimal.valueOf(Math.min(bound, 1e308))
                        .round(new MathContext(15))
                        .round(new MathContext(12, RoundingMode.CEILING))
                        .doubleValue();
    }

    private double acrossComponents(Job run) {
        Adjacency out = graph.out();
        double[] longestFrom = run.doubles(components.count());
        for (int component = 0; component < longestFrom.length; component++) {
            double onward = 0;
            int hub = components.member(component, 0);
            for (int place = 0; place < components.size(component); place++) {
                int node = components.member(component, place);
                run.checkAt(node);
                hub = out.degree(node) > out.degree(hub) ? node : hub;
                for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                    int next = components.of(out.neighbors()[arc]);
                    onward = next == component ? onward : Math.max(onward, weights.of(arc, 0) + longestFrom[next]);
                }
            }
            longestFrom[component] =
                    onward + (components.size(component) > 1 ? farthest(inward, hub) + farthest(outward, hub) : 0);
        }
        return Arrays.stream(longestFrom).max().orElse(0);
    }

    private double farthest(ForwardSearch search, int hub) {
        long key = 0;
        for (search.start(0, hub, node -> components.of(node) == components.of(hub) ? Oracle.NO_KEY : 0);
                search.next(); ) {
            key = search.key();
        }
        return oracle.distance(key);
    }
}
