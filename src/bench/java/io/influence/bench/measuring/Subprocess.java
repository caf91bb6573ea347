package io.influence.bench.measuring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs another program under a time limit. */
public final class Subprocess {
    private static final long POLL_MILLIS = 20;
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    private Subprocess() {}

    /** A JVM with this one's class path and a fixed heap, touched up front so that no run pays for page faults. */
    public static ProcessBuilder java(int heapGigabytes, Class<?> main, List<String> arguments) {
        return java(heapGigabytes, System.getProperty("java.class.path"), main, arguments);
    }

    public static ProcessBuilder java(int heapGigabytes, String classPath, Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms" + heapGigabytes + "g",
                "-Xmx" + heapGigabytes + "g",
                "-XX:+UseG1GC",
                "-XX:+AlwaysPreTouch",
                "-Dfile.encoding=UTF-8"));
        Stream.of("java.nio", "java.io", "sun.nio.ch")
                .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(List.of("-classpath", classPath, main.getName()));
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    /** Sends the output to a file, and returns it as the run's result. */
    public static Timed<String> logged(ProcessBuilder builder, Path log, Duration limit) throws IOException {
        Timed<Integer> run = await(builder.redirectErrorStream(true).redirectOutput(log.toFile()), limit);
        if (run.result() != 0) {
            throw new RunFailure("failed: exit code " + run.result() + ", see " + log.getFileName());
        }
        return new Timed<>(Files.readString(log, ISO_8859_1), run.seconds()).withPeak(run.peakBytes());
    }

    /** The run's result is the exit code. */
    public static Timed<Integer> await(ProcessBuilder builder, Duration limit) throws IOException {
        Process process = builder.start();
        Runnable end = () -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        };
        var hook = new Thread(end);
        Runtime.getRuntime().addShutdownHook(hook);
        long start = System.nanoTime();
        long peak = 0;
        try {
            while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
                peak = Math.max(peak, peakResidentBytes(process));
                if (System.nanoTime() - start > limit.toNanos()) {
                    throw RunFailure.timedOut(limit);
                }
            }
            return new Timed<>(process.exitValue(), (System.nanoTime() - start) / 1e9).withPeak(peak);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("interrupted", e);
        } finally {
            end.run();
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    /** 0 where the system does not tell, as anywhere but on Linux, or once the process has ended. */
    private static long peakResidentBytes(Process process) {
        try {
            Matcher peak =
                    PEAK_RESIDENT.matcher(Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
            return peak.find() ? Long.parseLong(peak.group(1)) * 1024 : 0;
        } catch (IOException e) {
            return 0;
        }
    }
}
