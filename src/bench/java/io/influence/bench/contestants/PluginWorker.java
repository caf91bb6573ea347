package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.DiskCache;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/**
 * The JVM behind a {@link PluginProcess}. It reads one assignment a line, measures it with whichever build of the plugin is
 * on its class path, and writes the measurement as one line. It ends when its input does.
 */
public final class PluginWorker {
    /** Sets a reply apart from whatever else this JVM prints. */
    static final String REPLY = "reply ";

    /** A run that is still going this long after its limit has ignored the request to stop. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Timer watchdog = new Timer(true);
    private @Nullable EmbeddedNeo4j database;
    private String openStore = "";

    /** The input is a store's folder, or for the engine alone a file of edges. */
    record Assignment(PluginCall call, String input, Duration limit, double budget) implements Serializable {}

    private PluginWorker() {}

    public static void main(String[] arguments) throws IOException {
        var worker = new PluginWorker();
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println(REPLY + encode(worker.attempt((Assignment) decode(line))));
        }
        worker.closeStore();
        System.exit(0);
    }

    static String encode(Serializable message) {
        return Base64.getEncoder().encodeToString(SerializationUtils.serialize(message));
    }

    static Object decode(String line) {
        return SerializationUtils.deserialize(Base64.getDecoder().decode(line));
    }

    private Measurement<?> attempt(Assignment assignment) {
        try {
            Function<Settings, Timed<?>> contestant = contestant(assignment);
            PluginCall call = assignment.call;
            IntFunction<Timed<Object>> trial =
                    repeat -> watched(() -> contestant.apply(call.settings().withRandomSeed(repeat)), assignment.limit);
            return call.draws() == PluginCall.UNTIL_TIMED
                    ? new Stopwatch(assignment.budget).warm(trial)
                    : Stopwatch.exactly(call.draws(), trial);
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
            return Measurement.failed(String.valueOf(RunFailure.of(e).getMessage()));
        }
    }

    private Function<Settings, Timed<?>> contestant(Assignment assignment) throws IOException {
        PluginCall call = assignment.call;
        Duration limit = assignment.limit;
        if (call.kind() == PluginCall.Kind.ENGINE) {
            var engine = new EngineAlone(DiskCache.read(Path.of(assignment.input), EdgeList.class), call.settings());
            return settings -> engine.skim(settings, limit);
        }
        EmbeddedNeo4j neo4j = open(assignment.input);
        return settings -> switch (call.kind()) {
            case SKIM, ENGINE -> neo4j.skim(settings, limit);
            case GREEDY -> neo4j.greedy(settings, limit);
            case STATS -> neo4j.stats(settings, limit);
            case EVALUATE -> neo4j.evaluate(call.seeds(), settings, limit);
            case EXPLAIN -> neo4j.explain(call.seeds(), settings, limit);
        };
    }

    /** Ends this JVM if the run ignores its limit, since nothing else can stop it. */
    private Timed<Object> watched(Supplier<Timed<?>> run, Duration limit) {
        var end = new TimerTask() {
            @Override
            public void run() {
                System.err.println("A run went on for " + GRACE.toSeconds() + " s after it was told to stop.");
                Runtime.getRuntime().halt(1);
            }
        };
        watchdog.schedule(end, limit.plus(GRACE).toMillis());
        try {
            return run.get().map(result -> result);
        } finally {
            end.cancel();
        }
    }

    private EmbeddedNeo4j open(String store) throws IOException {
        if (database == null || !store.equals(openStore)) {
            closeStore();
            database = new EmbeddedNeo4j(Path.of(store));
            openStore = store;
        }
        return database;
    }

    private void closeStore() {
        if (database != null) {
            database.close();
            database = null;
        }
    }
}
