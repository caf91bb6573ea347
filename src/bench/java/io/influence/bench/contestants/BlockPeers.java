package io.influence.bench.contestants;

import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Outbreak;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The native programs that block known sources. Neither prints its plan, so a run's result is what it says remains, by 100,000
 * simulations of its own. Its time is its own too, without reading the graph or that scoring.
 */
public final class BlockPeers {
    private static final Pattern DRAWN_SOURCES = Pattern.compile("source: ([0-9 ]+)");

    private final Options options;
    private final EdgeList edges;
    private final Outbreak outbreak;
    private final PeerFolder folder;

    public BlockPeers(Options options, EdgeList edges, Outbreak outbreak) throws IOException {
        this.options = options;
        this.edges = edges;
        this.outbreak = outbreak;
        this.folder =
                new PeerFolder(options, "block-" + outbreak.cascade().name().replace('/', '-'));
    }

    /** Under the weighted cascade. It draws its sources itself, always the same, so ours are given those numbers. */
    public Measurement<Double> advancedGreedy() {
        return folder.measure(options.advancedGreedy, "--advanced-greedy", (binary, repeat) -> {
            int[] numbers = IntStream.range(0, edges.nodeCount()).toArray();
            Matcher drawn = DRAWN_SOURCES.matcher(askAdvancedGreedy(binary, numbers, 0));
            int[] theirs = drawn.find()
                    ? Arrays.stream(drawn.group(1).strip().split(" "))
                            .mapToInt(Integer::parseInt)
                            .distinct()
                            .toArray()
                    : new int[0];
            if (theirs.length != outbreak.sources().size()) {
                throw new RunFailure(
                        "failed: it did not draw " + outbreak.sources().size() + " distinct sources");
            }
            for (int at = 0; at < theirs.length; at++) {
                int wanted = theirs[at];
                IntArrays.swap(
                        numbers,
                        outbreak.sources().get(at),
                        IntStream.range(0, numbers.length)
                                .filter(node -> numbers[node] == wanted)
                                .findFirst()
                                .orElseThrow());
            }
            askAdvancedGreedy(binary, numbers, outbreak.budget());
            return result(2);
        });
    }

    private String askAdvancedGreedy(Path binary, int[] numbers, int budget) throws IOException {
        clearResults();
        Path data = Files.createDirectories(folder.resolve("data"));
        TextFiles.write(data.resolve("graph.txt"), out -> {
            out.println(edges.nodeCount() + " " + edges.arcCount());
            edges.forEachArc((source, target, weight) -> out.println(numbers[source] + " " + numbers[target]));
        });
        Path answers = Files.writeString(
                data.resolve("answers.txt"),
                "graph.txt 0 1 " + outbreak.sources().size() + " " + budget + "\n");
        ProcessBuilder program = new ProcessBuilder(binary.toAbsolutePath().toString())
                .directory(data.toFile())
                .redirectInput(answers.toFile());
        return Subprocess.logged(program, folder.resolve("AdvancedGreedy.log"), options.referenceLimit())
                .result();
    }

    /** At the settings of its manual. */
    public Measurement<Double> sandImin() {
        return folder.measure(options.sandImin, "--sand-imin", (binary, repeat) -> {
            clearResults();
            int sources = outbreak.sources().size();
            Files.createDirectories(folder.resolve("graph"));
            folder.writeOnce(
                    "graph/attribute.txt", out -> out.println("n=" + edges.nodeCount() + "\nm=" + edges.arcCount()));
            folder.writeOnce(
                    "graph/rumorSet_" + sources + ".txt",
                    out -> outbreak.sources().forEach(out::println));
            int[] inDegrees = new int[edges.nodeCount()];
            edges.forEachArc((source, target, weight) -> inDegrees[target]++);
            ByteBuffer arcs = ByteBuffer.allocate(edges.arcCount() * (2 * Integer.BYTES + Double.BYTES))
                    .order(ByteOrder.nativeOrder());
            edges.forEachArc((source, target, weight) -> arcs.putInt(source)
                    .putInt(target)
                    .putDouble(outbreak.cascade().probability().orElse(1.0 / inDegrees[target])));
            Files.write(folder.resolve("graph/graph_ic.inf"), arcs.array());
            folder.run(
                    binary,
                    "-dataset graph -k " + outbreak.budget() + " -rumorNum " + sources
                            + " -algo SandIMIN -epsilon 0.2 -gamma 0.1 -beta 0.1");
            return result(3);
        });
    }

    private void clearResults() throws IOException {
        PathUtils.cleanDirectory(Files.createDirectories(folder.resolve("results")));
    }

    /** Each writes one file with one line, whose second figure is what remains. */
    private Timed<Double> result(int timeColumn) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("results"))) {
            Path file = files.findFirst().orElseThrow(() -> new RunFailure("failed: it wrote no result"));
            List<String> figures = List.of(Files.readString(file).strip().split("\\s+"));
            if (figures.size() <= timeColumn) {
                throw new RunFailure("failed: its result is incomplete");
            }
            return new Timed<>(Double.valueOf(figures.get(1)), Double.parseDouble(figures.get(timeColumn)));
        }
    }
}
