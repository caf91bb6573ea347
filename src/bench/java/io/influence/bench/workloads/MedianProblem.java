package io.influence.bench.workloads;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A p-median problem from J. E. Beasley's OR-Library: choose p nodes so that the distances from all nodes to their nearest
 * add up to the least. Its file holds the numbers of nodes and edges and p, then two ends and a length for each edge.
 *
 * @param leastSum the published optimum
 */
public record MedianProblem(int number, int leastSum) implements Dataset.InFile {
    private static final int[] LEAST_SUMS = {
        5819, 4250, 1355, 5631, 2734, 7696, 4374, 1729, 6999, 2845, 9138, 4619, 1828, 8307, 3033, 10086, 4700, 10400,
        5057, 9423
    };
    private static final int HEADER_NUMBERS = 3;

    /** Problems 1, 3, 5 and so on, to 39. */
    public static List<MedianProblem> oddNumbered() {
        return IntStream.range(0, LEAST_SUMS.length)
                .mapToObj(i -> new MedianProblem(2 * i + 1, LEAST_SUMS[i]))
                .toList();
    }

    @Override
    public String name() {
        return "pmed" + number;
    }

    @Override
    public boolean directed() {
        return false;
    }

    @Override
    public boolean weighted() {
        return true;
    }

    @Override
    public Path file(Folders folders) {
        return folders.locations().resolve(name() + ".txt.gz");
    }

    public int seedCount(Folders folders) throws IOException {
        return numbers(folders)[2];
    }

    @Override
    public EdgeList load(Folders folders) throws IOException {
        int[] numbers = numbers(folders);
        // Where a pair of nodes is listed twice, in either order, the published optima take the later length.
        Map<List<Integer>, Integer> lengths = new LinkedHashMap<>();
        for (int i = HEADER_NUMBERS; i < numbers.length; i += 3) {
            if (numbers[i] != numbers[i + 1]) {
                lengths.put(
                        List.of(Math.min(numbers[i], numbers[i + 1]), Math.max(numbers[i], numbers[i + 1])),
                        numbers[i + 2]);
            }
        }
        return new EdgeList(
                numbers[0],
                lengths.keySet().stream().mapToInt(ends -> ends.get(0) - 1).toArray(),
                lengths.keySet().stream().mapToInt(ends -> ends.get(1) - 1).toArray(),
                false,
                lengths.values().stream().mapToDouble(length -> length).toArray(),
                null);
    }

    private int[] numbers(Folders folders) throws IOException {
        try (var reader = EdgeList.openGzipped(file(folders))) {
            int[] numbers = reader.lines()
                    .flatMap(line -> Arrays.stream(StringUtils.split(line)))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            if (numbers.length < HEADER_NUMBERS || numbers.length != HEADER_NUMBERS + 3 * numbers[1]) {
                throw new IOException(file(folders) + " does not hold as many edges as its first line says.");
            }
            return numbers;
        }
    }
}
