package io.influence.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** Plugins come first on a server's class path, so any foreign class in the jar would replace the server's own. */
class PluginJarIT {
    private static final String SHADED = "io/influence/shaded/";
    private static final String NOTICES = "META-INF/THIRD-PARTY-NOTICES.txt";

    @Test
    void holdsNothingOutsideOurPackages() throws IOException {
        assertThat(files())
                .filteredOn(
                        name -> !name.startsWith("io/influence/") && !name.startsWith("META-INF/maven/io.influence/"))
                .containsExactlyInAnyOrder(
                        "META-INF/MANIFEST.MF",
                        "META-INF/LICENSE",
                        NOTICES,
                        "META-INF/services/org.neo4j.kernel.extension.ExtensionFactory");
    }

    @Test
    void holdsNoDemoBenchmarkOrTest() throws IOException {
        assertThat(files()).noneMatch(name -> name.matches("io/influence/(demo|bench|soak|server|support)/.*"));
    }

    @Test
    void givesNoticeOfEveryBundledLibrary() throws IOException {
        List<String> libraries = files().stream()
                .filter(name -> name.startsWith(SHADED))
                .map(name ->
                        name.substring(0, name.indexOf('/', SHADED.length())).replace('/', '.'))
                .distinct()
                .toList();
        try (JarFile jar = open()) {
            assertThat(new String(jar.getInputStream(jar.getEntry(NOTICES)).readAllBytes(), UTF_8))
                    .contains(libraries);
        }
    }

    private static List<String> files() throws IOException {
        try (JarFile jar = open()) {
            return jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(JarEntry::getName)
                    .toList();
        }
    }

    private static JarFile open() throws IOException {
        return new JarFile(PluginJar.path().toFile());
    }
}
