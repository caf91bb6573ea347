package io.influence.demo.edgelist;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Asks before a column of times is loaded as nodes. Lists of contacts often put the time first and have no header, so
 * that "100 1 2" looks just like an edge with a weight.
 */
final class TimeAmongEnds {
    private static final int WIDTH = 3;

    private TimeAmongEnds() {}

    /** For three columns that nothing names, which would otherwise be source, target and weight. */
    static void refuse(List<Row> rows) {
        if (rows.get(0).width() != WIDTH) {
            return;
        }
        for (int time = 0; time < WIDTH; time++) {
            int source = time == 0 ? 1 : 0;
            int target = time == 2 ? 1 : 2;
            if (holdsDates(rows, time) || (time < 2 && areLikelierEnds(rows, source, target, time))) {
                throw rows.get(0)
                        .error(
                                ("column %d of %s could be a time. If it is, add -Dcolumns=%d,%d,time=%d, and for contacts"
                                                + " that work both ways -Dorientation=undirected. If not, name source, target and"
                                                + " perhaps weight, such as -Dcolumns=1,2,3.")
                                        .formatted(time + 1, rows.get(0).quoted(), source + 1, target + 1, time + 1));
            }
        }
    }

    private static boolean holdsDates(List<Row> rows, int column) {
        return rows.stream()
                                .filter(row -> Times.isDateOrClock(row.cell(column)))
                                .count()
                        * 2
                > rows.size();
    }

    /** The two ends of edges draw on the same ids, and are seldom equal in a row. */
    private static boolean areLikelierEnds(List<Row> rows, int source, int target, int time) {
        long loops = rows.stream()
                .filter(row -> row.cell(source).equals(row.cell(target)))
                .count();
        boolean couldBeIds = rows.stream()
                .map(row -> row.cell(target))
                .allMatch(cell -> Numbers.isWhole(cell) || !Numbers.isNumber(cell));
        if (!couldBeIds || loops * 2 >= rows.size()) {
            return false;
        }
        double usual = overlap(rows, 0, 1);
        return overlap(rows, source, target) > 2 * usual || (usual == 0 && risesPastTheRest(rows, time));
    }

    /** The share of all values in two columns that are in both. */
    private static double overlap(List<Row> rows, int one, int other) {
        Set<String> ofOne = values(rows, one);
        Set<String> ofOther = values(rows, other);
        long shared = ofOne.stream().filter(ofOther::contains).count();
        return (double) shared / (ofOne.size() + ofOther.size() - shared);
    }

    private static Set<String> values(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
    }

    /** Where no two columns share an id, times still show: they are in order, and outgrow the ids. */
    private static boolean risesPastTheRest(List<Row> rows, int column) {
        double[] times = rows.stream()
                .mapToDouble(row -> Numbers.wholeOrNan(row.cell(column)))
                .toArray();
        double last = times[times.length - 1];
        return times[0] < last
                && IntStream.range(1, times.length).allMatch(at -> times[at - 1] <= times[at])
                && rows.stream()
                        .allMatch(row -> IntStream.range(0, WIDTH)
                                .noneMatch(other -> other != column && Numbers.wholeOrNan(row.cell(other)) >= last));
    }
}
