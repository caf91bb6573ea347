package io.influence.procedure;

import io.influence.block.Blocked;
import io.influence.config.BlockSpec;
import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.Mode;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.greedy.Engine;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.projection.Database;
import io.influence.projection.Projector;
import io.influence.projection.Projector.Counts;
import io.influence.projection.nodes.NodeFinder;
import io.influence.projection.reading.Projection;
import io.influence.projection.reading.Reuse;
import io.influence.projection.warnings.Starters;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One procedure call, from parsing its config to its end. However it ends (last row, failure, or a stream closed early),
 * it releases its memory and clears its status line.
 */
final class Call {
    /** Rows that are computed as they are pulled. */
    interface Rows<R> {
        /** Null after the last. */
        @Nullable
        R next();

        static <R> Rows<R> of(Stream<R> stream) {
            Iterator<R> rest = stream.iterator();
            return () -> rest.hasNext() ? rest.next() : null;
        }
    }

    private final ProcedureContext context;
    private final Mode mode;
    private final Config config;
    private final Optional<String> assumption;
    private final FigureWarnings figures;
    private final MemoryNeed need;
    private final MemoryAccount account;
    private final Database database;
    private final Job run;
    private List<String> warnings = List.of();
    private boolean ended;

    private Call(ProcedureContext context, Mode mode, @Nullable Map<String, Object> map) {
        this.context = context;
        this.mode = mode;
        this.config = Config.parse(map, mode);
        this.assumption = config.assumption(map);
        this.figures = new FigureWarnings(config, warning -> warn(List.of(warning)));
        this.need = new MemoryNeed(config, mode);
        this.database = new Database(context.transaction, context.log);
        this.account = new MemoryAccount(context.memory.newTracker(), need.advice());
        StatusLine status =
                new StatusLine(mode.procedure(), context.status::setStatusDetails, context.log::info, System::nanoTime);
        this.run = new Job(
                new TransactionHost(account, context.guard, status),
                config.tuning().concurrency());
    }

    private static Call begin(ProcedureContext context, Mode mode, @Nullable Map<String, Object> config) {
        try {
            return new Call(context, mode, config);
        } catch (LinkageError missing) {
            throw Incompatibility.explain(missing, context.log);
        }
    }

    /** Does all the work now. */
    static <R> Stream<R> oneRow(
            ProcedureContext context, Mode mode, @Nullable Map<String, Object> config, Function<Call, R> work) {
        Call call = begin(context, mode, config);
        R row = call.guarded(() -> work.apply(call));
        call.end();
        return Stream.of(row);
    }

    /** Runs {@code start} now, and computes each row when the client pulls it. */
    static <R> Stream<R> rows(
            ProcedureContext context, Mode mode, @Nullable Map<String, Object> config, Function<Call, Rows<R>> start) {
        Call call = begin(context, mode, config);
        LazyRows<R> rows = call.new LazyRows<>(call.guarded(() -> start.apply(call)));
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    /** Ends the call if the work fails, and turns the errors that a user can do something about into advice. */
    private <T> T guarded(Supplier<T> work) {
        boolean done = false;
        try {
            T result = work.get();
            done = true;
            return result;
        } catch (OutOfMemoryError full) {
            throw account.heapRanOut();
        } catch (LinkageError missing) {
            throw Incompatibility.explain(missing, context.log);
        } finally {
            if (!done) {
                end();
            }
        }
    }

    private void end() {
        if (ended) {
            return;
        }
        ended = true;
        account.close();
        try {
            context.status.setStatusDetails("");
        } catch (RuntimeException transactionIsOver) {
            context.log.debug("influence: no status left to clear: %s", transactionIsOver);
        }
    }

    Config config() {
        return config;
    }

    Database database() {
        return database;
    }

    Job run() {
        return run;
    }

    MemoryNeed need() {
        return need;
    }

    /** Adds to the {@code warnings} column of every row that is made from now on. Any phase of the call may do so. */
    void warn(List<String> more) {
        warnings = Stream.concat(warnings.stream(), more.stream()).toList();
    }

    FigureWarnings figures() {
        return figures;
    }

    List<String> warnings() {
        return warnings;
    }

    /**
     * Reads the chosen graph, unless the call cannot fit in memory. {@code check} runs once the nodes are known and
     * before the relationships are read, so that it can refuse the call early.
     *
     * @param seeds the element ids in the procedure's own argument
     */
    Snapshot project(List<String> seeds, Consumer<Projector> check) {
        long start = System.nanoTime();
        Snapshot snapshot = withProjector(seeds, projector -> snapshot(projector, check, start));
        switch (mode) {
            case EVALUATE, EXPLAIN, TRACE, CURVE, BLOCK, BLOCK_STATS -> {
                // These procedures give the warnings themselves, once they know their seeds or sources.
            }
            case SCORES ->
                warnAbout(snapshot, Starters.CANDIDATES, snapshot.selection().candidates());
            default -> {
                warnAbout(snapshot, Starters.CANDIDATES, snapshot.selection().candidates());
                warn(snapshot.choice().warnings());
            }
        }
        warn(BlockedSeeds.warnings(this, snapshot, seeds));
        warn(assumptions(snapshot.arcCount()));
        return snapshot;
    }

    /** Reads the chosen graph's nodes, and hands them to {@code reading}. The seeds are those in the procedure's own argument. */
    <T> T withProjector(List<String> seeds, Function<Projector, T> reading) {
        List<String> named =
                Stream.concat(config.namedNodes().stream(), seeds.stream()).toList();
        Reuse reuse =
                config.reusesGraph() ? database.reuseFor(config.graph(), context.service, HeapShare.KEPT) : Reuse.NONE;
        return database.project(config.graph(), named, reuse, run, reading);
    }

    private Snapshot snapshot(Projector projector, Consumer<Projector> check, long startNanos) {
        int nodes = projector.nodes().count();
        admit(nodes, projector.guessCounts());
        IntList blocked = nodesOf(Key.BLOCKED, projector);
        Projector.Choice choice = choice(projector, blocked);
        check.accept(projector);
        Projection read = projector.read();
        Graph graph = read.graph();
        admit(
                nodes,
                new Counts(
                        graph.arcCount(), Instances.count(graph, config.model().instances())));
        Blocked rest = without(blocked, graph);
        Model model =
                new Model(rest.model(), config.model().utility(), config.model().aggregation());
        return new Snapshot(
                projector,
                blocked,
                rest,
                graph.arcCount(),
                read.clock(),
                read.warnings(),
                choice,
                new Engine(rest.graph(), model, config.tuning().adaptive(), run),
                millisSince(startNanos));
    }

    /** With blocked nodes, the whole graph's rows are no longer held or charged after this. */
    private Blocked without(IntList blocked, Graph whole) {
        InstanceModel instances = config.model().instances();
        if (blocked.isEmpty()) {
            return new Blocked(whole, instances);
        }
        boolean onlyReachCounts = config.model().utility() instanceof Utility.Reachability
                && instances.diffusion() == InstanceModel.Diffusion.INDEPENDENT_CASCADE
                && !mode.blocks();
        Blocked rest = onlyReachCounts
                ? Blocked.unreachable(whole, instances, blocked, run)
                : Blocked.of(whole, instances, blocked, run);
        run.release(GraphBuilder.graphBytes(
                whole.nodeCount(), whole.arcCount(), config.graph().properties().columns()));
        return rest;
    }

    /** Warns of the signs that a spread from these nodes answers another question than the user meant. */
    void warnAbout(Snapshot snapshot, Starters kind, IntList starters) {
        warnAbout(snapshot, kind, NodeFinder.asSet(starters));
    }

    private void warnAbout(Snapshot snapshot, Starters kind, BitSet starters) {
        warn(snapshot.warnings().about(config.model(), snapshot.rest().graph(), kind, starters));
    }

    IntList nodesOf(Key key, Projector projector) {
        return projector.named(key.text(), config.nodesOf(key));
    }

    /** Blocked nodes, known sources and spared targets cannot be picked, so they need no cost. */
    Projector.Choice choice(Projector projector, IntList blocked) {
        IntList barred = new IntArrayList(blocked);
        barred.addAll(nodesOf(Key.SOURCES, projector));
        if (config.block() != null && config.block().targets() == BlockSpec.Targets.SPARED) {
            barred.addAll(nodesOf(Key.TARGETS, projector));
        }
        return projector.choice(config.seeds(), barred);
    }

    /** What was assumed of the arcs, if there are any. */
    List<String> assumptions(long arcs) {
        return assumption.filter(warning -> arcs > 0).stream().toList();
    }

    Snapshot project(Consumer<Projector> check) {
        return project(List.of(), check);
    }

    Snapshot project() {
        return project(projector -> {});
    }

    private void admit(int nodes, Counts counts) {
        List<MemoryLimit> limits;
        try {
            limits = MemoryLimit.all(context.service, database.transactionHeapBytes());
        } catch (LinkageError changedKernel) {
            // The tracker still enforces Neo4j's limits, only later.
            limits = List.of(MemoryLimit.heapShare());
        }
        account.admit(need.of(nodes, counts), limits);
    }

    static long millisSince(long startNanos) {
        return Math.round((System.nanoTime() - startNanos) / 1e6);
    }

    private final class LazyRows<R> extends Spliterators.AbstractSpliterator<R> {
        /** Dropped at the end, so that memory which is no longer charged is not held either. */
        private @Nullable Rows<R> rows;

        private boolean anyRow;

        LazyRows(Rows<R> rows) {
            super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
            this.rows = rows;
        }

        @Override
        public boolean tryAdvance(Consumer<? super R> action) {
            Rows<R> open = rows;
            R row = open == null ? null : Call.this.<@Nullable R>guarded(open::next);
            if (row == null) {
                if (open != null && !anyRow) {
                    logWarnings();
                }
                close();
                return false;
            }
            anyRow = true;
            action.accept(row);
            return true;
        }

        /** A stream without rows has no column to carry them, and a made-up row would change the result. */
        private void logWarnings() {
            warnings.forEach(warning -> context.log.info("%s returned no rows. %s", mode.procedure(), warning));
        }

        void close() {
            rows = null;
            end();
        }
    }
}
