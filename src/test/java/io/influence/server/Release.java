package io.influence.server;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A Neo4j Community release that the jar must work on, with what it takes to start it from Maven's jars. A system property such as
 * {@code -Drelease.LTS=5.26.0} puts another version in its place.
 */
public enum Release {
    LTS("5.26.29", "org.neo4j.server.CommunityEntryPoint", Map.of()),

    /** Needs Java 25, named by the system property {@value #JDK_25}. Left on, fleet discovery would broadcast. */
    CALENDAR(
            "2026.08.1",
            "org.neo4j.server.Neo4jCommunity",
            Map.of("dbms.fleet_manager.enabled", "false", "server.fleet_discovery.enabled", "false")),

    /** A calendar release for which Maven has a matching OpenGDS. It has no fleet discovery, and refuses that setting. */
    CALENDAR_WITH_GDS("2026.01.4", "org.neo4j.server.Neo4jCommunity", Map.of("dbms.fleet_manager.enabled", "false"));

    public static final String JDK_25 = "jdk25";

    private static final String CALENDAR_GDS_VERSION = "2.26.0";

    final String version;
    final String mainClass;
    final Map<String, String> settings;

    Release(String version, String mainClass, Map<String, String> settings) {
        this.version = System.getProperty("release." + name(), version);
        this.mainClass = mainClass;
        // The 2025 releases have no fleet manager, and refuse its settings.
        this.settings = isOf2025() ? Map.of() : settings;
    }

    boolean isOf2025() {
        return version.startsWith("2025.");
    }

    Path java() {
        String home = System.getProperty(this == LTS ? "java.home" : JDK_25);
        if (home == null) {
            throw new IllegalStateException("Neo4j " + version + " needs Java 25: pass -D" + JDK_25 + "=ITS_HOME");
        }
        return Path.of(home, "bin", "java");
    }

    /** The server's own jars, with those of its GDS, and nothing of ours. Maven resolves them once per build folder. */
    synchronized String classPath() {
        Path file = Path.of("target", "server-" + version + ".classpath").toAbsolutePath();
        try {
            if (!Files.exists(file)) {
                // Another test JVM may be doing the same, and must not read half a file.
                Path draft = Files.createTempFile(file.getParent(), "server-", ".tmp");
                resolveInto(draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Those of the class path that belong to GDS. Neo4j finds procedures only in jars that are also in plugins/. */
    List<Path> gdsJars() {
        String folder = Path.of("org", "neo4j", "gds") + File.separator;
        return Arrays.stream(classPath().split(File.pathSeparator))
                .filter(jar -> jar.contains(folder))
                .map(Path::of)
                .toList();
    }

    private void resolveInto(Path file) throws IOException {
        String script = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
        String mavenHome = System.getProperty("maven.home");
        List<String> command = new ArrayList<>(List.of(
                mavenHome == null ? script : Path.of(mavenHome, "bin", script).toString(),
                "--batch-mode",
                "--quiet",
                "--file=src/test/server/pom.xml",
                "-Dserver.version=" + version,
                "-Dmdep.outputFile=" + file));
        if (this == CALENDAR_WITH_GDS) {
            command.add("-Dgds.version=" + CALENDAR_GDS_VERSION);
        }
        String repository = System.getProperty("maven.repo.local");
        if (repository != null) {
            command.add("-Dmaven.repo.local=" + repository);
        }
        if (Boolean.getBoolean("maven.offline")) {
            command.add("--offline");
        }
        Commands.run(new ProcessBuilder(command));
    }
}
