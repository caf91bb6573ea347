package io.influence.greedy;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.runtime.Bytes;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs the engine in a JVM of its own, and weighs the live heap while it works. For each case it prints the name, the
 * heap's peak, the most by which the heap passed the charges, the peak of the charges, and the {@link Footprint}.
 */
final class HeapProbe implements Host {
    private static final int NODES = 20_000;
    private static final int SEEDS = 5;

    private final long baseline = liveBytes();
    private long charged;
    private long weighedAt;
    private long peakCharged;
    private long peakLive;
    private long uncharged;

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Override
    public void reserve(long bytes) {
        checkCancelled();
        charged += bytes;
        peakCharged = Math.max(peakCharged, charged);
    }

    @Override
    public void release(long bytes) {
        charged -= bytes;
    }

    @Override
    public void checkCancelled() {
        if (charged > 1.2 * weighedAt + 100_000) {
            weighedAt = charged;
            long live = liveBytes() - baseline;
            peakLive = Math.max(peakLive, live);
            uncharged = Math.max(uncharged, live - charged);
        }
    }

    public static void main(String[] args) {
        Map<String, Map<String, Object>> models = new TreeMap<>(Map.of(
                "giant",
                Map.of("propagationProbability", 0.3, "monteCarloSimulations", 128),
                "weighted",
                Map.of("propagationProbability", "weightedCascade"),
                "topThree",
                Map.of("propagationProbability", "weightedCascade", "aggregation", "harmonic", "topL", 3),
                "distance",
                Map.of(
                        "utility",
                        "distance",
                        "horizon",
                        2,
                        "weightDistribution",
                        "exponential",
                        "propagationProbability",
                        0.2,
                        "monteCarloSimulations",
                        8),
                "ranks",
                Map.of("utility", "reverseRank", "rankSketchSize", 8, "horizon", 20)));
        Graph graph = graph();
        IntList seeds = IntArrayList.toList(IntStream.range(0, SEEDS));
        Selection everyone = Selection.ofAll(NODES);
        // Classes and lambdas load on first use, and stay.
        Puzzle.drain(new Engine(graph, Config.parse(Map.of(), Mode.SKIM).model(), Puzzle.run(1)).skim(everyone, 1, 1));
        models.forEach((name, settings) -> {
            Model model = Config.parse(settings, Mode.SKIM).model();
            Footprint need =
                    new Footprint(model, NODES, graph.arcCount(), Instances.count(graph, model.instances()), false, 1);
            Weigher weigher = (call, bytes, work) -> {
                HeapProbe probe = new HeapProbe();
                work.accept(new Engine(graph, model, new Job(probe, 1)));
                System.out.printf(
                        "%s/%s %d %d %d %d %d%n",
                        name, call, probe.peakLive, probe.uncharged, probe.peakCharged, bytes.least(), bytes.most());
            };
            weigher.weigh(
                    "skim",
                    need.skim(64),
                    engine -> Puzzle.drain(engine.skim(everyone, new Strategy(64, true, false), SEEDS)));
            Strategy adaptive = new Strategy(64, true, false, true);
            weigher.weigh(
                    "adaptive",
                    need.skim(adaptive, SEEDS),
                    engine -> Puzzle.drain(engine.skim(everyone, adaptive, SEEDS)));
            if (name.equals("weighted")) {
                for (int limit : new int[] {50, 60}) {
                    weigher.weigh(
                            "adaptive" + limit,
                            need.skim(adaptive, limit),
                            engine -> Puzzle.drain(engine.skim(everyone, adaptive, limit)));
                }
            }
            weigher.weigh("greedy", need.greedy(), engine -> Puzzle.drain(engine.greedy(everyone, 0.5, 1)));
            weigher.weigh("evaluate", need.evaluate(), engine -> engine.evaluate(seeds));
            weigher.weigh("explain", need.explain(), engine -> engine.explain(seeds));
            weigher.weigh("certify", need.certify(), engine -> engine.certify(everyone, seeds, NODES));
            weigher.weigh("scores", need.scores(8), engine -> engine.scores(everyone, 8));
            if (model.aggregation().depth() == 1 && !name.equals("ranks")) {
                weigher.weigh(
                        "trace", need.trace(), engine -> engine.spread(seeds).trace());
                weigher.weigh(
                        "curve", need.curve(), engine -> engine.spread(seeds).curve(new long[] {0, 1, 2}));
            }
        });
    }

    private interface Weigher {
        void weigh(String call, Bytes need, Consumer<Engine> work);
    }

    private static Graph graph() {
        GraphBuilder builder = new GraphBuilder(Puzzle.run(1), List.of());
        ArcBuffer arcs = builder.newBuffer();
        Random random = new Random(1);
        for (int arc = 0; arc < 4 * NODES; arc++) {
            arcs.add(
                    (int) (NODES * Math.pow(random.nextDouble(), 2)), (int) (NODES * Math.pow(random.nextDouble(), 2)));
        }
        return builder.build(Nodes.unweighted(NODES));
    }
}
