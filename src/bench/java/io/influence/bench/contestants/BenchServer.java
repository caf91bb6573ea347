package io.influence.bench.contestants;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.measuring.Timed;
import io.influence.greedy.Engine;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.server.CommunityEntryPoint;

/** A Neo4j server in a process of its own, on loopback, with OpenGDS and one build of the plugin. It is called over Bolt. */
public final class BenchServer implements CypherClient, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** The page cache should hold the whole store. */
    public record Memory(int heapGigabytes, int pageCacheGigabytes) {}

    private final Process process;
    private final Thread reaper;
    private final Driver driver;

    /**
     * @param store the home folder of an imported database
     * @param releasedJar null for the current classes
     */
    public BenchServer(Path store, @Nullable Path releasedJar, Memory memory) throws IOException {
        Path home = Files.createDirectories(store.resolve("server"));
        PathUtils.cleanDirectory(home);
        installPlugins(Files.createDirectories(home.resolve("plugins")), releasedJar);
        int port = freePort();
        configure(home, store.resolve("data"), port, memory);
        Path log = home.resolve("console.log");
        Process started = Subprocess.java(
                        memory.heapGigabytes,
                        PluginProcess.classPath(releasedJar),
                        CommunityEntryPoint.class,
                        List.of("--home-dir=" + home, "--config-dir=" + home, "--console-mode"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process = started;
        reaper = new Thread(started::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
        await().atMost(PATIENCE)
                .until(() ->
                        !started.isAlive() || Files.readString(log, ISO_8859_1).contains("Started."));
        if (!started.isAlive()) {
            throw new IOException("The server did not start. See " + log);
        }
        Config quiet = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .build();
        driver = GraphDatabase.driver("bolt://127.0.0.1:" + port, AuthTokens.none(), quiet);
        call("CALL db.awaitIndexes(600)", Map.of(), PATIENCE);
        call("CALL bench.warmPageCache()", Map.of(), PATIENCE);
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    private static void configure(Path home, Path data, int port, Memory memory) throws IOException {
        Files.write(
                home.resolve("neo4j.conf"),
                List.of(
                        "server.directories.data=" + data.toString().replace(File.separatorChar, '/'),
                        "server.memory.pagecache.size=" + memory.pageCacheGigabytes + "g",
                        "server.default_listen_address=127.0.0.1",
                        "server.default_advertised_address=127.0.0.1",
                        "server.bolt.enabled=true",
                        "server.bolt.listen_address=127.0.0.1:" + port,
                        "server.bolt.advertised_address=127.0.0.1:" + port,
                        "server.bolt.telemetry.enabled=false",
                        "server.http.enabled=false",
                        "client.allow_telemetry=false",
                        "dbms.usage_report.enabled=false",
                        "dbms.security.auth_enabled=false",
                        "dbms.security.procedures.unrestricted=gds.*",
                        "internal.dbms.bolt.netty_server_shutdown_quiet_period=0",
                        "db.tx_log.preallocate=false"));
    }

    /** Neo4j finds procedures only in jars that are in this folder, although it loads them from the class path. */
    private static void installPlugins(Path plugins, @Nullable Path releasedJar) throws IOException {
        if (releasedJar == null) {
            pack(classesOf(Engine.class), file -> true, plugins.resolve("influence.jar"));
        } else {
            Files.copy(releasedJar, plugins.resolve("influence.jar"));
        }
        pack(classesOf(ServerProbe.class), file -> file.endsWith("ServerProbe.class"), plugins.resolve("probe.jar"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry);
            if (entry.contains(Path.of("org", "neo4j", "gds", "proc").toString())) {
                Files.copy(jar, plugins.resolve(jar.getFileName()));
            }
        }
    }

    private static Path classesOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static void pack(Path classes, Predicate<Path> wanted, Path jar) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .filter(wanted)
                    .toList()) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
    }

    @Override
    public Timed<List<Row>> call(String query, Map<String, Object> parameters, Duration limit) {
        long start = System.nanoTime();
        try (Session session = driver.session();
                Transaction transaction = session.beginTransaction(
                        TransactionConfig.builder().withTimeout(limit).build())) {
            List<Row> rows = transaction.run(query, parameters).list(row -> new Row(row.asMap()));
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Timed<>(rows, seconds)
                    .withCharged(transaction
                            .run("RETURN bench.peakBytes()")
                            .single()
                            .get(0)
                            .asLong());
        } catch (Neo4jException e) {
            throw System.nanoTime() - start >= limit.toNanos() ? RunFailure.timedOut(limit) : RunFailure.of(e);
        }
    }

    /** Commits a change that no call reads, so that the next one is a first call. */
    public void commitSomething() {
        try (Session session = driver.session()) {
            session.run("MATCH (n) WHERE id(n) = 0 SET n.touched = rand()").consume();
        }
    }

    /** Sets {@code db.memory.transaction.max}. 0 lifts it. */
    public void limitTransactions(long bytes) {
        call("CALL bench.limitTransactions($bytes)", Map.of("bytes", bytes), PATIENCE);
    }

    @Override
    public void close() {
        driver.close();
        process.destroy();
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
