package io.influence.bench.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/**
 * A spread to stop.
 *
 * @param sources none if it starts at any one node
 * @param dated whether the weights are times
 */
public record Outbreak(Cascade cascade, List<Integer> sources, boolean dated, int budget) {
    public Dataset dataset() {
        return cascade.dataset();
    }

    /** All but the sources, which are nodes of a database. */
    public Settings settings() {
        Map<String, Object> map = new HashMap<>(cascade.settings().map());
        map.remove("seedSetSize");
        map.put("budget", (long) budget);
        if (dated) {
            map.put("timeProperty", Settings.WEIGHT);
        }
        return new Settings(Map.copyOf(map));
    }

    /** A graph in a folder other than that of the graphs. */
    public static Dataset.Published in(Path folder, String name, boolean directed, boolean weighted) {
        return new Dataset.Published(name, folder.toAbsolutePath().resolve(name).toString(), directed, weighted);
    }

    /** The numbers that an {@link EdgeList} gives these ids of its file. */
    public static List<Integer> numbers(Path file, List<Long> wanted) throws IOException {
        try (BufferedReader reader = EdgeList.openGzipped(file)) {
            long[] ids = reader.lines()
                    .flatMap(line -> Arrays.stream(line.split("\t", -1)).limit(2))
                    .mapToLong(Long::parseLong)
                    .distinct()
                    .sorted()
                    .toArray();
            return wanted.stream().map(id -> Arrays.binarySearch(ids, id)).toList();
        }
    }

    /** Rewrites lines of {@code time person person} as an edge list whose weights are the times. */
    public static void convertContacts(Path contacts, Path edges) throws IOException {
        Files.createDirectories(edges.getParent());
        try (BufferedReader reader = EdgeList.openGzipped(contacts);
                Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(edges)), UTF_8)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String[] fields = line.strip().split("\\s+", -1);
                out.write(fields[1] + "\t" + fields[2] + "\t" + fields[0] + "\n");
            }
        }
    }
}
