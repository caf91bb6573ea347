package io.influence.demo;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs inside Maven, and starts the demo in a JVM of its own. If the demo fails, this ends Maven at once with the same
 * status. Left to itself, Maven would print seven lines of its own errors under the one that says what to mend.
 */
public final class MavenLauncher {
    private MavenLauncher() {}

    public static void main(String[] args) throws IOException, InterruptedException, URISyntaxException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        for (String usedByNeo4j : List.of("java.nio", "java.io", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + usedByNeo4j + "=ALL-UNNAMED");
        }
        command.addAll(List.of("-classpath", classPath(), Demo.class.getName()));
        command.addAll(List.of(args));
        Process demo = new ProcessBuilder(command).inheritIO().start();
        // However Maven is stopped, the demo's server must stop too.
        Runtime.getRuntime().addShutdownHook(new Thread(demo::destroy));
        int status = demo.waitFor();
        if (status != 0) {
            System.exit(status);
        }
    }

    /** The system property names Maven's own jars. The project's are known only to the loader that Maven made. */
    private static String classPath() throws URISyntaxException {
        if (!(MavenLauncher.class.getClassLoader() instanceof URLClassLoader loader)) {
            return System.getProperty("java.class.path");
        }
        List<String> entries = new ArrayList<>();
        for (URL url : loader.getURLs()) {
            entries.add(Path.of(url.toURI()).toString());
        }
        return String.join(File.pathSeparator, entries);
    }
}
