package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Charges and estimates against the heap that the garbage collector finds alive. */
class HeapTest {
    /** Classes that load on the way, and the small objects that nothing charges. */
    private static final long OVERHEAD = 400_000;

    @Test
    void everyCallChargesWhatItHoldsAndStaysWithinItsEstimate() throws IOException, InterruptedException {
        Process probe = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:-UseTLAB",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HeapProbe.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(probe.waitFor()).as(output).isZero();
        List<String> lines = output.lines()
                .filter(line -> line.matches("\\w+/\\w+( \\d+){5}"))
                .toList();
        assertThat(lines).hasSize(43);
        SoftAssertions.assertSoftly(softly -> {
            for (String line : lines) {
                long[] figures = Arrays.stream(line.split(" "))
                        .skip(1)
                        .mapToLong(Long::parseLong)
                        .toArray();
                long live = figures[0];
                softly.assertThat(figures[1])
                        .as("held without a charge: " + line)
                        .isLessThan(OVERHEAD);
                softly.assertThat(figures[2])
                        .as("charged but not held: " + line)
                        .isLessThan(2 * live);
                softly.assertThat(live).as("inside the estimate: " + line).isBetween(figures[3] * 4 / 5, figures[4]);
            }
        });
    }
}
