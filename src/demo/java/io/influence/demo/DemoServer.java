package io.influence.demo;

import io.influence.runtime.InfluenceException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.JarURLConnection;
import java.net.ServerSocket;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.apache.commons.io.FileUtils;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.io.ByteUnit;
import org.neo4j.server.configuration.ServerSettings;

/** A throwaway Neo4j in this process, which finds the plugin in its plugins folder as any server does. */
public final class DemoServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final Path home;
    private final Neo4j neo4j;

    private DemoServer(Path home, Neo4j neo4j) {
        this.home = home;
        this.neo4j = neo4j;
    }

    /** A database that listens on no port. */
    static DemoServer embedded() throws IOException {
        return start(List.of(), builder -> builder.withDisabledServer().withConfig(BoltConnector.enabled, false));
    }

    /** A database with GDS, Bolt on a free port, and Browser on the given one, or on a free one for 0. */
    public static DemoServer serving(int port) throws IOException {
        return serving(port, UnaryOperator.identity());
    }

    /** The same, with more settings. */
    public static DemoServer serving(int port, UnaryOperator<Neo4jBuilder> customize) throws IOException {
        requireFree(port);
        return start(
                gdsJars(),
                builder -> customize
                        .apply(builder)
                        .withConfig(HttpConnector.listen_address, new SocketAddress(LOOPBACK, port))
                        .withConfig(HttpConnector.advertised_address, new SocketAddress(LOOPBACK, port))
                        .withConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0))
                        .withConfig(BoltConnector.advertised_address, new SocketAddress(LOOPBACK, 0))
                        .withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*")));
    }

    private static DemoServer start(List<Path> otherPlugins, UnaryOperator<Neo4jBuilder> connectors)
            throws IOException {
        Path home = Files.createTempDirectory("influence-demo");
        try {
            Path plugins = Files.createDirectory(home.resolve("plugins"));
            packPlugin(plugins.resolve("influence.jar"));
            for (Path jar : otherPlugins) {
                Files.copy(jar, plugins.resolve(jar.getFileName()));
            }
            Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder(home)
                    .withConfig(GraphDatabaseSettings.plugin_dir, plugins)
                    .withConfig(
                            GraphDatabaseSettings.load_csv_file_url_root,
                            Path.of("cypher-examples").toAbsolutePath())
                    .withConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.mebiBytes(256))
                    .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                    // Bolt would otherwise idle for ten seconds before it stops.
                    .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
                    .withConfig(GraphDatabaseSettings.udc_enabled, false)
                    .withConfig(ServerSettings.allow_telemetry, false);
            return new DemoServer(home, connectors.apply(builder).build());
        } catch (IOException | RuntimeException e) {
            FileUtils.deleteQuietly(home.toFile());
            throw e;
        }
    }

    private static void requireFree(int port) throws IOException {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        } catch (BindException e) {
            throw new DemoException("Cannot listen on port %d (%s). Choose another, or leave out -Dport."
                    .formatted(port, e.getMessage()));
        }
    }

    private static void packPlugin(Path jar) throws IOException {
        Path classes = path(
                InfluenceException.class.getProtectionDomain().getCodeSource().getLocation());
        if (!Files.isDirectory(classes)) {
            Files.copy(classes, jar);
            return;
        }
        int status = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        if (status != 0) {
            throw new IOException("Could not pack " + classes + " into " + jar);
        }
    }

    /** GDS comes from Maven as many jars; those with procedures or functions say so in a service file. */
    private static List<Path> gdsJars() throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String kind : List.of("Procedure", "UserFunction")) {
            for (URL service : Collections.list(
                    DemoServer.class.getClassLoader().getResources("META-INF/services/org.neo4j.procedure." + kind))) {
                if (service.openConnection() instanceof JarURLConnection connection) {
                    jars.add(path(connection.getJarFileURL()));
                }
            }
        }
        return jars.stream().distinct().toList();
    }

    private static Path path(URL url) throws IOException {
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    public GraphDatabaseService database() {
        return neo4j.defaultDatabaseService();
    }

    public String boltUrl() {
        return "bolt://" + LOOPBACK + ":" + neo4j.boltURI().getPort();
    }

    String browserUrl() {
        return "http://" + LOOPBACK + ":" + neo4j.httpURI().getPort() + "/browser/";
    }

    @Override
    public void close() {
        neo4j.close();
        FileUtils.deleteQuietly(home.toFile());
    }
}
