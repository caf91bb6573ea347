package io.influence.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A main class of the test class path in a JVM of its own, with its home, temporary files and output in one folder. */
public final class JavaProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path output;

    public JavaProcess(Path scratch, String mainClass, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:MetaspaceSize=256m",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Duser.home=" + scratch,
                "-Djava.io.tmpdir=" + scratch,
                "-classpath",
                System.getProperty("java.class.path"),
                mainClass));
        command.addAll(List.of(args));
        output = scratch.resolve("output.txt");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    /** Waits for the process to end with this status, and returns all it printed. */
    public String outputAfterExit(int status) throws IOException {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        String printed = Files.readString(output);
        assertThat(process.exitValue()).as("%s", printed).isEqualTo(status);
        return printed;
    }

    /** Waits for the process to print a match, and returns its first group. */
    String awaitOutput(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive()
                        || pattern.matcher(Files.readString(output)).find());
        String printed = Files.readString(output);
        Matcher match = pattern.matcher(printed);
        assertThat(match.find()).as("%s in %s", regex, printed).isTrue();
        return match.group(1);
    }

    /** Ends the process as Ctrl-C would. */
    @Override
    public void close() {
        process.destroy();
        try {
            await().atMost(PATIENCE).until(() -> !process.isAlive());
        } finally {
            process.destroyForcibly();
        }
    }
}
