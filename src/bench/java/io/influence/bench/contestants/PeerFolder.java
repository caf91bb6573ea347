package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** The working folder in which native programs get their input, run under a time limit, and leave their output. */
final class PeerFolder {
    private final Options options;
    private final Path folder;

    @FunctionalInterface
    interface Trial<T> {
        Timed<T> run(Path binary, int repeat) throws IOException;
    }

    PeerFolder(Options options, String workload) throws IOException {
        this.options = options;
        folder = Files.createDirectories(options.work.resolve("peers").resolve(workload));
        PathUtils.cleanDirectory(folder);
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    <T> Measurement<T> measure(@Nullable Path binary, String option, Trial<T> trial) {
        return withBinary(
                binary,
                option,
                present -> options.stopwatch().repeated(repeat -> {
                    try {
                        return trial.run(present, repeat);
                    } catch (IOException e) {
                        throw new RunFailure("failed: " + e, e);
                    }
                }));
    }

    /** A peer whose binary was not given under {@code option} is reported as absent. */
    static <T> Measurement<T> withBinary(@Nullable Path binary, String option, Function<Path, Measurement<T>> runs) {
        if (binary == null) {
            return Measurement.failed("absent: no " + option + " given");
        }
        if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
            return Measurement.failed("absent: " + option + " names no executable file");
        }
        return runs.apply(binary);
    }

    /** Files are named relative to the folder, so no argument holds a space. */
    Timed<String> run(Path binary, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(binary.toAbsolutePath().toString()));
        command.addAll(Arrays.asList(arguments.split(" ", -1)));
        return Subprocess.logged(
                new ProcessBuilder(command).directory(folder.toFile()),
                folder.resolve(binary.getFileName() + ".log"),
                options.referenceLimit());
    }

    void writeOnce(String name, Consumer<PrintWriter> content) throws IOException {
        if (Files.notExists(folder.resolve(name))) {
            TextFiles.write(folder.resolve(name), content);
        }
    }
}
