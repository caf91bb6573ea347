package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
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
        assumeTrue(
                Commands.run(new ProcessBuilder("sh", "-c", "command -v wget || true"))
                        .contains("wget"),
                "needs wget");
        Map<String, String> environment = new TreeMap<>();
        ((Map<?, ?>) service().get("environment"))
                .forEach((name, value) -> environment.put(name.toString(), interpolate(value)));

        String http = "127.0.0.1:" + ServerProcess.freePort();
        Map<String, String> settings = settings(environment);
        settings.putAll(Map.of("server.http.enabled", "true", "server.http.listen_address", http));
        ProcessBuilder healthCheck = healthCheck(environment, http);

        try (ServerProcess server = ServerProcess.start(Release.LTS, home, ServerProcess.QUICK_JVM, settings)) {
            assertThat(server.query("SHOW SETTINGS 'server.memory.heap.max_size'"))
                    .extracting(row -> row.get("value").asString())
                    .containsExactly("2.00GiB");

            // Three failed logins would lock the user out.
            healthCheck.environment().put("NEO4J_AUTH", "neo4j/a-former-password");
            for (int check = 0; check < 4; check++) {
                assertThat(Commands.run(healthCheck)).contains("200 OK", "neo4j-influence.jar");
            }
            try (Driver user = server.connect(ServerProcess.USER, ServerProcess.PASSWORD)) {
                assertThat(user.executableQuery("RETURN influence.version()")
                                .execute()
                                .records())
                        .hasSize(1);
            }

            Path aside = Files.move(server.plugin(), home.resolve("aside.jar"));
            assertThatThrownBy(() -> Commands.run(healthCheck))
                    .hasMessageContainingAll("200 OK", "neo4j-influence*.jar");
            Files.move(aside, server.plugin());
            server.kill();
            assertThatThrownBy(() -> Commands.run(healthCheck)).hasMessageNotContaining("200 OK");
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

    /** The compose file's own command, aimed at this server's address and folder. */
    private ProcessBuilder healthCheck(Map<String, String> environment, String http) throws IOException {
        List<?> test = (List<?>) ((Map<?, ?>) service().get("healthcheck")).get("test");
        assertThat(test).hasSize(2).first().isEqualTo("CMD-SHELL");
        assertThat(test.get(1)).asString().contains("localhost:7474");
        ProcessBuilder command =
                new ProcessBuilder("sh", "-c", interpolate(test.get(1)).replace("localhost:7474", http));
        command.environment().putAll(environment);
        command.environment().put("NEO4J_HOME", home.toString());
        command.environment().put("no_proxy", "127.0.0.1");
        return command;
    }
}
