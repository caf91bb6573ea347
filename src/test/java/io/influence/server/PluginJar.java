package io.influence.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the jar that users install. */
public final class PluginJar {
    private PluginJar() {}

    public static Path path() {
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(Path.of("target"), "neo4j-influence-*.jar")) {
            found.forEach(jars::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (jars.size() != 1) {
            throw new IllegalStateException(
                    "Expected one plugin jar in target/, found " + jars + ". Run: mvn clean package -DskipTests");
        }
        return jars.get(0);
    }
}
