package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Outbreak;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** Scores a plan by plain simulation. All plans meet the same coins, so their differences are more precise than their values. */
public final class OutbreakJudge {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final double AT_ONCE = Double.NEGATIVE_INFINITY;
    private static final int PARTS = 8;

    /** A link. */
    public record Pair(int source, int target) {}

    private record Visit(int node, double time) {}

    private final Outbreak outbreak;
    private final ArcsBySource arcs;

    /** By the node that an arc enters. */
    private final double[] chances;

    public OutbreakJudge(EdgeList edges, Outbreak outbreak) {
        this.outbreak = outbreak;
        arcs = new ArcsBySource(edges);
        chances = new double[edges.nodeCount()];
        edges.forEachArc((source, target, weight) -> chances[target]++);
        Arrays.setAll(chances, node -> outbreak.cascade().probability().orElse(1 / chances[node]));
    }

    /** The nodes with the most arcs out that are no sources, as many as the budget allows. */
    public List<Integer> byDegree() {
        return arcs.hubs(outbreak.budget() + outbreak.sources().size()).stream()
                .filter(node -> !outbreak.sources().contains(node))
                .limit(outbreak.budget())
                .toList();
    }

    /** The mean number reached. Without sources, the outbreaks start at nodes that are spread evenly over all. */
    public double remaining(Collection<Integer> removed, int outbreaks) {
        long total = IntStream.range(0, PARTS)
                .parallel()
                .mapToLong(part -> {
                    double[] arrivals = unreached(removed);
                    long sum = 0;
                    for (int draw = part; draw < outbreaks; draw += PARTS) {
                        List<Integer> starts = outbreak.sources().isEmpty()
                                ? List.of((int) ((long) draw * chances.length / outbreaks))
                                : outbreak.sources();
                        IntList reached = spread(starts, draw, arrivals, Set.of());
                        reached.forEach((int node) -> arrivals[node] = NEVER);
                        sum += reached.size();
                    }
                    return sum;
                })
                .sum();
        return (double) total / outbreaks;
    }

    /** On an undirected graph whose arcs all work. */
    public double connectedPairs(Collection<Integer> removed) {
        double[] arrivals = unreached(removed);
        return IntStream.range(0, chances.length)
                .mapToDouble(
                        node -> spread(List.of(node), 0, arrivals, Set.of()).size())
                .map(size -> size * (size - 1) / 2)
                .sum();
    }

    /** How many of the targets the sources still reach, where all arcs work. */
    public long targetsReached(Collection<Integer> removed, Set<Pair> cut, Collection<Integer> targets) {
        return spread(outbreak.sources(), 0, unreached(removed), cut)
                .intStream()
                .filter(Set.copyOf(targets)::contains)
                .count();
    }

    /** Nothing can arrive sooner at a removed node, so it is never entered. */
    private double[] unreached(Collection<Integer> removed) {
        double[] arrivals = new double[chances.length];
        Arrays.fill(arrivals, NEVER);
        removed.forEach(node -> arrivals[node] = AT_ONCE);
        return arrivals;
    }

    private IntList spread(List<Integer> starts, int draw, double[] arrivals, Set<Pair> cut) {
        IntList reached = new IntArrayList();
        PriorityQueue<Visit> open = new PriorityQueue<>(Comparator.comparingDouble(Visit::time));
        starts.forEach(node -> open.add(new Visit(node, AT_ONCE)));
        while (!open.isEmpty()) {
            Visit visit = open.poll();
            if (arrivals[visit.node] == NEVER) {
                arrivals[visit.node] = visit.time;
                reached.add(visit.node);
                for (int arc = arcs.first[visit.node]; arc < arcs.first[visit.node + 1]; arc++) {
                    int target = arcs.targets[arc];
                    boolean inTime = !outbreak.dated() || arcs.weights[arc] > visit.time;
                    if (arrivals[target] == NEVER
                            && inTime
                            && coin(draw, arc) < chances[target]
                            && !cut.contains(new Pair(visit.node, target))) {
                        open.add(new Visit(target, outbreak.dated() ? arcs.weights[arc] : AT_ONCE));
                    }
                }
            }
        }
        return reached;
    }

    private static double coin(int draw, int arc) {
        return (HashCommon.murmurHash3((draw + 1L) << Integer.SIZE | arc) >>> 11) * 0x1p-53;
    }
}
