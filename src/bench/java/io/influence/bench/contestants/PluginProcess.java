package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.greedy.Engine;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One build of the plugin in a JVM of its own, so that two builds share no classes, heap or compiled code. The JVM starts
 * with the first call and stays warm between calls. If it dies, that call fails and the next gets a new one.
 */
public final class PluginProcess implements AutoCloseable {
    private static final Duration TIME_TO_SHUT_DOWN = Duration.ofMinutes(1);

    private final Options options;
    private final Build build;
    private @Nullable Jvm jvm;

    private record Jvm(Process process, int heapGigabytes) {}

    private enum Build {
        CURRENT,
        OLDER
    }

    private PluginProcess(Options options, Build build) {
        this.options = options;
        this.build = build;
    }

    public static PluginProcess current(Options options) {
        return new PluginProcess(options, Build.CURRENT);
    }

    /** The jar given by {@code --older}. Without one, every call is reported as absent. */
    public static PluginProcess older(Options options) {
        return new PluginProcess(options, Build.OLDER);
    }

    /** For a released jar, also the name of its option. */
    public String name() {
        return build.name().toLowerCase(Locale.ROOT);
    }

    private boolean isReleased() {
        return build != Build.CURRENT;
    }

    private @Nullable Path jar() {
        return switch (build) {
            case CURRENT -> null;
            case OLDER -> options.older;
        };
    }

    public Measurement<PickedSeeds> seeds(PluginCall call) throws IOException {
        return measure(call).map(PickedSeeds.class::cast);
    }

    public Measurement<EmbeddedNeo4j.Row> figures(PluginCall call) throws IOException {
        return measure(call).map(EmbeddedNeo4j.Row.class::cast);
    }

    private Measurement<?> measure(PluginCall call) throws IOException {
        if (isReleased() && jar() == null) {
            return Measurement.failed("absent: no --" + name() + " given");
        }
        Duration limit =
                Objects.requireNonNullElse(call.limit(), isReleased() ? options.referenceLimit() : options.limit());
        var assignment = new PluginWorker.Assignment(call, input(call).toString(), limit, options.budget);
        Process process = process(call.heapGigabytes());
        var out = new PrintWriter(process.outputWriter(), true);
        out.println(PluginWorker.encode(assignment));
        BufferedReader in = process.inputReader();
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (line.startsWith(PluginWorker.REPLY)) {
                return (Measurement<?>) PluginWorker.decode(line.substring(PluginWorker.REPLY.length()));
            }
            System.err.println(line);
        }
        close();
        return Measurement.failed("failed: its JVM ended");
    }

    private Path input(PluginCall call) throws IOException {
        if (call.kind() == PluginCall.Kind.ENGINE) {
            return Stores.edgesFile(call.dataset(), options);
        }
        return isReleased()
                ? Stores.releasesHome(name(), call.dataset(), options)
                : Stores.home(call.dataset(), options);
    }

    private Process process(int heapGigabytes) throws IOException {
        if (jvm == null || jvm.heapGigabytes != heapGigabytes) {
            close();
            Process process = Subprocess.java(heapGigabytes, classPath(jar()), PluginWorker.class, List.of())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            jvm = new Jvm(process, heapGigabytes);
        }
        return jvm.process;
    }

    /** The jar takes the place of the current classes. Were it only put before them, they would fill in what it lacks. */
    static String classPath(@Nullable Path jar) {
        Stream<String> entries =
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1));
        if (jar != null) {
            Path current = Path.of(URI.create(Engine.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString()));
            entries = Stream.concat(
                    Stream.of(jar.toAbsolutePath().toString()),
                    entries.filter(entry -> !new File(entry)
                            .getAbsoluteFile()
                            .toPath()
                            .normalize()
                            .equals(current)));
        }
        return entries.collect(Collectors.joining(File.pathSeparator));
    }

    /** Waits for the JVM to close its store, so that the next one can open it. */
    @Override
    public void close() {
        if (jvm == null) {
            return;
        }
        Process process = jvm.process;
        jvm = null;
        try {
            IOUtils.closeQuietly(process.outputWriter());
            process.waitFor(TIME_TO_SHUT_DOWN.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            process.destroyForcibly();
        }
    }
}
