package io.influence.demo.edgelist;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Research data often opens with its numbers of nodes and edges, which look just like an edge. */
final class Counts {
    /** With fewer edges, nearly any first line would fit one of the rarer forms. */
    private static final int FEWEST_FOR_RARE_FORMS = 4;

    private Counts() {}

    /** {@code given} holds the positions from {@code -Dcolumns}, if any. */
    static boolean couldBe(Row first, List<Row> rest, List<String> given) {
        if (!first.cells().stream().allMatch(Numbers::isWhole)) {
            return false;
        }
        double[] numbers =
                first.cells().stream().mapToDouble(Numbers::wholeOrNan).toArray();
        List<String> ends = given.isEmpty() ? List.of("1", "2") : given.subList(0, 2);
        Set<String> ids = rest.stream()
                .flatMap(row -> IntStream.range(0, row.width())
                        .filter(column -> ends.contains(String.valueOf(column + 1)))
                        .mapToObj(row::cell))
                .collect(Collectors.toSet());
        if (numbers[0] >= ids.size() && numbers[1] == rest.size()) {
            return true;
        }
        // The edges may be counted first, or third after a matrix's rows and columns.
        double nodes = ids.stream()
                .filter(Numbers::isWhole)
                .mapToDouble(Numbers::wholeOrNan)
                .reduce(ids.size(), Math::max);
        return rest.size() >= FEWEST_FOR_RARE_FORMS
                && IntStream.range(0, 2)
                        .filter(at -> numbers[at] >= nodes)
                        .anyMatch(at -> IntStream.range(0, numbers.length)
                                .anyMatch(other -> other != at && countsEdges(numbers[other], rest.size())));
    }

    /** An undirected edge may be listed both ways and counted once, or the reverse. */
    private static boolean countsEdges(double count, int lines) {
        return count == lines || 2 * count == lines || count == 2.0 * lines;
    }
}
