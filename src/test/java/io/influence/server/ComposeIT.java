package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Tries the compose file's settings and health check on a server process, which takes no Docker engine. */
@DisabledOnOs(OS.WINDOWS)
class ComposeIT {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\$|\\$\\{(\\w+):[-?]([^}]*)}");

    @TempDir
    Path home;

    @Test
    void portsArePublishedOnLoopbackOnly() throws IOException {
        assertThat((List<?>) service().get("ports"))
                .isNotEmpty()
                .allMatch(port -> port.toString().startsWith("127.0.0.1:"));
    }

    @Test
    void theImageIsTheReleaseThatIsTested() {
        assertThat(Path.of("docker/Dockerfile")).content().contains("ARG NEO4J_VERSION=" + Release.LTS.version);
    }

    @Test
    void theServerTakesTheSettingsAndIsHealthyOnlyWithThePlugin() throws IOException {
        Map<String, String> environment = new TreeMap<>();
        ((Map<?, ?>) service().get("environment"))
                .forEach((name, value) -> environment.put(name.toString(), interpolate(value)));

        try (ServerProcess server =
                ServerProcess.start(Release.LTS, home, ServerProcess.QUICK_JVM, settings(environment))) {
            assertThat(server.query("SHOW SETTINGS 'server.memory.heap.max_size'"))
                    .extracting(row -> row.get("value").asString())
                    .containsExactly("2.00GiB");
            ProcessBuilder healthCheck = healthCheck(environment, server);
            assertThat(Commands.run(healthCheck)).containsPattern("\"\\d+\\.\\d+\\.\\d+");

            server.kill();
            Files.delete(server.plugin());
            server.restart();
            assertThatThrownBy(() -> Commands.run(healthCheck)).hasMessageContaining("Unknown function");
        }
    }

    private static Map<?, ?> service() throws IOException {
        Map<?, ?> file = new Yaml().load(Files.readString(Path.of("docker/compose.yaml")));
        return (Map<?, ?>) ((Map<?, ?>) file.get("services")).get("neo4j");
    }

    /** As Compose does it, for a user who has set only the password. */
    private static String interpolate(Object text) {
        return VARIABLE.matcher(text.toString()).replaceAll(match -> {
            if (match.group(1) == null) {
                return Matcher.quoteReplacement("$");
            }
            return match.group(1).equals("NEO4J_PASSWORD") ? ServerProcess.PASSWORD : match.group(2);
        });
    }

    /** As the image's entrypoint does it. The server refuses to start on a name it does not know. */
    private static Map<String, String> settings(Map<String, String> environment) {
        Map<String, String> settings = new TreeMap<>();
        environment.forEach((name, value) ->
                settings.put(name.substring("NEO4J_".length()).replace('_', '.').replace("..", "_"), value));
        settings.remove("AUTH");
        return settings;
    }

    /** The compose file's own command, with the real cypher-shell on the path and aimed at this server. */
    private ProcessBuilder healthCheck(Map<String, String> environment, ServerProcess server) throws IOException {
        Path bin = Files.createDirectory(home.resolve("bin"));
        Files.writeString(
                bin.resolve("cypher-shell"), "#!/bin/sh\nexec \"$JAVA\" org.neo4j.shell.Main -a \"$BOLT\" \"$@\"\n");
        Files.setPosixFilePermissions(bin.resolve("cypher-shell"), PosixFilePermissions.fromString("rwx------"));

        List<?> test = (List<?>) ((Map<?, ?>) service().get("healthcheck")).get("test");
        assertThat(test).hasSize(2).first().isEqualTo("CMD-SHELL");
        ProcessBuilder command = new ProcessBuilder("sh", "-c", interpolate(test.get(1)));
        command.environment().putAll(environment);
        command.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
        command.environment().put("JAVA", Release.LTS.java().toString());
        command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        command.environment().put("BOLT", server.boltUri());
        return command;
    }
}
