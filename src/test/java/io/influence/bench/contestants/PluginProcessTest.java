package io.influence.bench.contestants;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.bench.options.Options;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginProcessTest {
    private static final Dataset GRAPH = new Dataset.Generated("tiny", 50);
    private static final Settings SETTINGS = Settings.on(GRAPH).withSeedCount(3);

    private final Options options = new Options();

    @TempDir
    Path folder;

    @Test
    void aRefusedCallIsAFailedRowAndTheNextOneRuns() throws IOException {
        options.work = folder;
        try (PluginProcess plugin = PluginProcess.current(options)) {
            assertThat(plugin.seeds(call(SETTINGS.with("noSuchKey", true))).failure())
                    .startsWith("refused:")
                    .contains("noSuchKey");
            assertThat(plugin.seeds(call(SETTINGS)).results())
                    .extracting(PickedSeeds::seedCount)
                    .containsExactly(3, 3);
        }
    }

    @Test
    void theCurrentCodeNeverStandsInForAReleasedJar() throws IOException {
        options.work = folder;
        try (PluginProcess older = PluginProcess.older(options)) {
            assertThat(older.seeds(call(SETTINGS)).failure()).isEqualTo("absent: no --older given");

            options.older = folder.resolve("empty.jar");
            new JarOutputStream(Files.newOutputStream(options.older), new Manifest()).close();
            assertThat(older.seeds(call(SETTINGS)).failure()).startsWith("failed:");
        }
    }

    private static PluginCall call(Settings settings) {
        return PluginCall.Kind.ENGINE.on(GRAPH, settings).drawn(2).inHeap(1);
    }
}
