package io.influence.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/**
 * A stock Neo4j server in a process of its own: the packaged jar in plugins/, authentication on, and no GDS unless the
 * release names one. Its neo4j.conf only keeps it on loopback, silent, small and quick to stop; nothing in it is for the plugin.
 */
public final class ServerProcess implements AutoCloseable {
    public static final String USER = "neo4j";
    public static final String PASSWORD = "test-password";

    /** A JVM that starts fast and computes slowly, which suits tests. */
    public static final List<String> QUICK_JVM = List.of(
            "-Xms768m",
            "-Xmx768m",
            "-XX:MetaspaceSize=256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-ea:io.influence...");

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /**
     * A server binds its port seconds after it is chosen. So ports come from below 32,768, which the system does not hand out
     * meanwhile, and each test process counts up in a range of its own.
     */
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(12_000 + 100 * (int) (ProcessHandle.current().pid() % 199));

    private final Path home;
    private final List<String> jvmOptions;
    private final int port;
    private final Thread reaper = new Thread(this::kill);
    private Release release;
    private Process process;
    private Driver driver;

    private ServerProcess(Release release, Path home, List<String> jvmOptions) throws IOException {
        this.release = release;
        this.home = home.toAbsolutePath();
        this.jvmOptions = jvmOptions;
        this.port = freePort();
    }

    static int freePort() throws IOException {
        while (true) {
            try (ServerSocket free =
                    new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
                return free.getLocalPort();
            } catch (BindException taken) {
                // Another program has this one, so the next is tried.
            }
        }
    }

    /** Installs a server in the empty folder {@code home}, starts it, and returns once it answers. */
    public static ServerProcess start(Release release, Path home) throws IOException {
        return start(release, home, QUICK_JVM, Map.of());
    }

    public static ServerProcess start(Release release, Path home, List<String> jvmOptions, Map<String, String> settings)
            throws IOException {
        ServerProcess server = new ServerProcess(release, home, jvmOptions);
        server.install(settings);
        Runtime.getRuntime().addShutdownHook(server.reaper);
        try {
            server.restart();
            server.changeInitialPassword();
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
        return server;
    }

    private void install(Map<String, String> extra) throws IOException {
        Map<String, String> settings = new TreeMap<>(Map.of(
                "server.http.enabled", "false",
                "server.memory.pagecache.size", "128m",
                "internal.dbms.bolt.netty_server_shutdown_quiet_period", "0",
                "db.tx_log.preallocate", "false"));
        settings.putAll(extra);
        settings.putAll(release.settings);
        settings.putAll(Map.of(
                "server.default_listen_address", "127.0.0.1",
                "server.default_advertised_address", "127.0.0.1",
                "server.bolt.enabled", "true",
                "server.bolt.listen_address", "127.0.0.1:" + port,
                "server.bolt.advertised_address", "127.0.0.1:" + port,
                "server.bolt.telemetry.enabled", "false",
                "client.allow_telemetry", "false",
                "dbms.usage_report.enabled", "false"));
        addSettings(settings);
        Files.createDirectories(plugin().getParent());
        Files.copy(PluginJar.path(), plugin());
        for (Path jar : release.gdsJars()) {
            Files.copy(jar, plugin().resolveSibling(jar.getFileName()));
        }
    }

    private void addSettings(Map<String, String> settings) throws IOException {
        Files.write(
                Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
                settings.entrySet().stream().map(Object::toString).toList(),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    Path plugin() {
        return home.resolve("plugins/neo4j-influence.jar");
    }

    /** Starts the server again, on the same data and port, after {@link #stop} or {@link #kill}. */
    public void restart() throws IOException {
        List<String> command = java(release.mainClass);
        command.addAll(List.of("--home-dir=" + home, "--config-dir=" + home.resolve("conf"), "--console-mode"));
        process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("console.log").toFile())
                .start();
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || read("console.log").contains("Started."));
        if (!process.isAlive()) {
            throw new IllegalStateException("Neo4j " + release.version + " did not start:\n" + log());
        }
        driver = connect(USER, PASSWORD);
    }

    /** Runs neo4j-admin on this installation, and returns what it printed. The server must be stopped. */
    public String admin(String... arguments) {
        List<String> command = java("org.neo4j.cli.AdminTool");
        command.addAll(List.of(arguments));
        ProcessBuilder tool = new ProcessBuilder(command).directory(home.toFile());
        tool.environment().put("NEO4J_HOME", home.toString());
        tool.environment().put("NEO4J_CONF", home.resolve("conf").toString());
        return Commands.run(tool);
    }

    private List<String> java(String mainClass) {
        List<String> command = new ArrayList<>(List.of(release.java().toString()));
        command.addAll(jvmOptions);
        for (String opened : List.of("java.nio", "java.io", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
        }
        // Plugins come first on the class path, as Neo4j's launcher has it.
        command.addAll(List.of("-cp", plugin() + File.pathSeparator + release.classPath(), mainClass));
        return command;
    }

    /** Shuts down, and starts a later release on the same data. */
    public void upgradeTo(Release later) throws IOException {
        stop();
        release = later;
        addSettings(later.settings);
        restart();
    }

    private void changeInitialPassword() {
        try (Driver first = connect(USER, "neo4j");
                Session system = first.session(SessionConfig.forDatabase("system"))) {
            system.run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password", Map.of("password", PASSWORD))
                    .consume();
        }
    }

    public String boltUri() {
        return "bolt://127.0.0.1:" + port;
    }

    /** A driver of the caller's own, for the caller to close. */
    public Driver connect(String user, String password) {
        Config quiet = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .build();
        return GraphDatabase.driver(boltUri(), AuthTokens.basic(user, password), quiet);
    }

    /** The administrator's driver, valid until the server stops. */
    public Driver driver() {
        return driver;
    }

    public List<Record> query(String cypher) {
        return query(cypher, Map.of());
    }

    /** Runs one auto-commit query as the administrator, with no retry. */
    public List<Record> query(String cypher, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(cypher, parameters).list();
        }
    }

    /** Runs a jcmd command, such as GC.run, in the server's JVM. */
    public String diagnose(String command) {
        // Ours, because the server's Java may be a runtime without tools.
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        return Commands.run(new ProcessBuilder(jcmd.toString(), Long.toString(process.pid()), command));
    }

    public List<String> threadNames() {
        return diagnose("Thread.print")
                .lines()
                .filter(line -> line.startsWith("\""))
                .map(line -> line.substring(1, line.indexOf('"', 1)))
                .toList();
    }

    public static boolean isWorker(String threadName) {
        return threadName.startsWith("influence-worker-");
    }

    /** What the server printed since its last start, and all of its debug log. */
    public String log() {
        return read("console.log") + read("logs/debug.log");
    }

    private String read(String name) {
        Path file = home.resolve(name);
        try {
            // Not readString: the server may be half way through a character.
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A clean shutdown, as on SIGTERM. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    /** As kill -9. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly();
            awaitExit();
        }
    }

    private void awaitExit() {
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        if (driver != null) {
            driver.close();
        }
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
