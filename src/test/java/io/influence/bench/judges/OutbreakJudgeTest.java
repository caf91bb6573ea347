package io.influence.bench.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Outbreak;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutbreakJudgeTest {
    /** The path 0, 1, 2, 3, whose last edge is too early to follow the one before. */
    @Test
    void itAgreesWithHandWorkOnAPath(@TempDir Path folder) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("contacts")))) {
            out.write("1 10 20\n3 20 30\n2 30 40\n".getBytes(StandardCharsets.UTF_8));
        }
        Path file = folder.resolve("edges");
        Outbreak.convertContacts(folder.resolve("contacts"), file);
        EdgeList path = EdgeList.read(file, false);
        List<Integer> first = Outbreak.numbers(file, List.of(10L));
        Cascade sure = Cascade.uniform(Dataset.ROAD, 1);

        OutbreakJudge anywhere = new OutbreakJudge(path, new Outbreak(sure, List.of(), false, 1));
        assertThat(anywhere.byDegree()).containsExactly(1);
        assertThat(anywhere.remaining(List.of(1), 8)).isEqualTo(5 / 4.0);
        assertThat(anywhere.connectedPairs(List.of(0))).isEqualTo(3);
        OutbreakJudge dated = new OutbreakJudge(path, new Outbreak(sure, first, true, 1));
        assertThat(dated.remaining(List.of(), 1)).isEqualTo(3);
        assertThat(dated.targetsReached(List.of(), Set.of(new OutbreakJudge.Pair(1, 2)), List.of(1, 2)))
                .isEqualTo(1);
        OutbreakJudge weighted = new OutbreakJudge(path, new Outbreak(Cascade.weighted(Dataset.ROAD), first, false, 1));
        assertThat(weighted.remaining(List.of(3), 40_000)).isCloseTo(1.75, within(0.02));
    }
}
