package io.influence.demo.edgelist;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns, counted from 0, hold an edge's parts. */
record Columns(int source, int target, @Nullable Integer weight) {
    /**
     * The columns that the user gave, or else those that the header names, or else the first two or three.
     *
     * @param first the header, or the first edge if there is none
     */
    static Columns choose(@Nullable Row header, Row first, List<String> given) {
        if (!given.isEmpty()) {
            List<Integer> chosen =
                    given.stream().map(name -> position(name, header, first)).toList();
            if (chosen.stream().distinct().count() < chosen.size()) {
                throw new EdgeListException("-Dcolumns names one column twice. Give each once, such as 1,2.");
            }
            return new Columns(chosen.get(0), chosen.get(1), chosen.size() > 2 ? chosen.get(2) : null);
        }
        if (header != null && Role.namesBothEnds(header)) {
            return byName(header);
        }
        List<Integer> weights = first.width() == 3 ? List.of(2) : List.of();
        if (first.width() > 3 || (header != null && contradictsOrder(header, weights))) {
            throw unclear(first);
        }
        return new Columns(0, 1, weights.isEmpty() ? null : 2);
    }

    private static Columns byName(Row header) {
        List<Integer> sources = Role.SOURCE.columnsIn(header);
        List<Integer> targets = Role.TARGET.columnsIn(header);
        List<Integer> weights = Role.WEIGHT.columnsIn(header);
        if (sources.size() > 1 || targets.size() > 1 || weights.size() > 1) {
            throw unclear(header);
        }
        return new Columns(sources.get(0), targets.get(0), weights.isEmpty() ? null : weights.get(0));
    }

    private static boolean contradictsOrder(Row header, List<Integer> weights) {
        return !Role.WEIGHT.columnsIn(header).equals(weights)
                || Role.TARGET.columnsIn(header).contains(0)
                || Role.SOURCE.columnsIn(header).contains(1);
    }

    private static int position(String name, @Nullable Row header, Row first) {
        return IntStream.range(0, first.width())
                .filter(column -> Numbers.isInteger(name)
                        ? name.equals(String.valueOf(column + 1))
                        : header != null && header.cell(column).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> first.error(
                        "%s has no column '%s'. Give -Dcolumns names from the header,".formatted(first.quoted(), name)
                                + " or positions from 1 to " + first.width() + "."));
    }

    private static EdgeListException unclear(Row row) {
        return row.error("which of " + row.quoted() + " are source, target and weight?"
                + " Name or number them, such as -Dcolumns=1,2 or -Dcolumns=1,2,3.");
    }
}
