package io.influence.bench.contestants;

import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.Engine;
import io.influence.greedy.Ranking;
import io.influence.greedy.Seed;
import io.influence.greedy.Selection;
import io.influence.runtime.Host;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The plugin's engine without Neo4j, to time computation alone. The graph is built once; each run starts afresh on it. */
public final class EngineAlone {
    /** What Neo4j lets its transactions have by default. */
    private static final long MEMORY_LIMIT = (long) (0.7 * Runtime.getRuntime().maxMemory());

    private final Graph graph;
    private final long graphBytes;

    /** Builds the graph with the arc values that these settings read. */
    public EngineAlone(EdgeList edges, Settings settings) {
        Config config = Config.parse(settings.map(), Mode.SKIM);
        List<Column> columns = config.graph().properties().columns();
        var host = new LimitedHost(0);
        var builder = new GraphBuilder(new Job(host, config.tuning().concurrency()), columns);
        ArcBuffer buffer = builder.newBuffer();
        double[] values = new double[columns.size()];
        edges.forEachArc((source, target, weight) -> {
            Arrays.fill(values, weight);
            buffer.add(source, target, values);
        });
        graph = builder.build(Nodes.unweighted(edges.nodeCount()));
        graphBytes = host.held.get();
    }

    public long graphBytes() {
        return graphBytes;
    }

    public Timed<PickedSeeds> skim(Settings settings, Duration limit) {
        Config config = Config.parse(settings.map(), Mode.SKIM);
        var host = new LimitedHost(graphBytes);
        host.timeIsUp.completeOnTimeout(true, limit.toMillis(), TimeUnit.MILLISECONDS);
        try (var run = new Job(host, config.tuning().concurrency())) {
            return Timed.timing(() -> select(config, run)).withCharged(host.mostHeld.get());
        } catch (RuntimeException e) {
            throw host.timeIsUp.isDone() ? RunFailure.timedOut(limit) : RunFailure.of(e);
        } finally {
            host.timeIsUp.cancel(false);
        }
    }

    /** A row of {@code influence.skim}. Its error is NaN on fixed instances. */
    public record Figure(Seed seed, double standardError) {}

    public Graph graph() {
        return graph;
    }

    /** The rows of a selection that may have costs, a target or only some candidates. Not for a released jar. */
    public Timed<List<Figure>> figures(Settings settings, Selection selection) {
        Config config = Config.parse(settings.map(), Mode.SKIM);
        return Timed.timing(() -> {
            var run = new Job(new LimitedHost(graphBytes), config.tuning().concurrency());
            try (Ranking ranking = new Engine(graph, config.model(), run)
                    .skim(selection, config.tuning().strategy(), config.tuning().seedSetSize())) {
                List<Figure> rows = new ArrayList<>();
                for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
                    rows.add(new Figure(seed, ranking.standardError().orElse(Double.NaN)));
                }
                return rows;
            }
        });
    }

    private PickedSeeds select(Config config, Job run) {
        try (Ranking ranking = rank(config, run)) {
            var seeds = new IntArrayList();
            var gains = new DoubleArrayList();
            for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
                seeds.add(seed.node());
                gains.add(seed.marginalGain());
            }
            return PickedSeeds.of(seeds, gains, ranking.influence());
        }
    }

    /**
     * The one place that starts the engine. It also runs against released jars, which have only their own methods,
     * and whose fastutil types are renamed, so a method that takes or returns one cannot be called.
     */
    private Ranking rank(Config config, Job run) {
        Config.Tuning tuning = config.tuning();
        var engine = new Engine(graph, config.model(), run);
        Selection everyone = Selection.ofAll(graph.nodeCount());
        try {
            return engine.skim(everyone, tuning.strategy(), tuning.seedSetSize());
        } catch (NoSuchMethodError inTheFirstRelease) {
            return engine.skim(everyone, tuning.sketchSize(), tuning.seedSetSize());
        }
    }

    /** Counts memory and cancels as a server would, so that the engine pays for both here too. */
    private static final class LimitedHost implements Host {
        private final CompletableFuture<Boolean> timeIsUp = new CompletableFuture<>();
        private final AtomicLong held;
        private final AtomicLong mostHeld;

        LimitedHost(long alreadyHeld) {
            held = new AtomicLong(alreadyHeld);
            mostHeld = new AtomicLong(alreadyHeld);
        }

        @Override
        public void reserve(long bytes) {
            long needed = held.addAndGet(bytes);
            if (needed > MEMORY_LIMIT) {
                held.addAndGet(-bytes);
                throw new InfluenceException("needs more than " + Format.megabytes((double) MEMORY_LIMIT));
            }
            mostHeld.accumulateAndGet(needed, Math::max);
        }

        @Override
        public void release(long bytes) {
            held.addAndGet(-bytes);
        }

        @Override
        public void checkCancelled() {
            if (timeIsUp.isDone()) {
                throw new RunFailure("cancelled");
            }
        }
    }
}
