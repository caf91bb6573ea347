package io.influence.demo.edgelist;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns, counted from 0, hold an edge's parts. */
record Columns(
        int source,
        int target,
        @Nullable Integer weight,
        @Nullable Integer time) {
    private static final String HEAD = "head";

    Columns(int source, int target, @Nullable Integer weight) {
        this(source, target, weight, null);
    }

    Stream<String> ends(Row row) {
        return Stream.of(row.cell(source), row.cell(target));
    }

    /** A column cannot be the weight as well. */
    Columns withTime(int column) {
        return new Columns(source, target, weight != null && weight == column ? null : weight, column);
    }

    /** The option that chooses these columns. */
    String option() {
        return "-Dcolumns=" + (source + 1) + "," + (target + 1) + (weight == null ? "" : "," + (weight + 1))
                + (time == null ? "" : ",time=" + (time + 1));
    }

    /**
     * The columns that the user gave, or else those that the header names, or else the first two or three.
     *
     * @param first the header, or the first edge if there is none
     */
    static Columns choose(@Nullable Row header, Row first, Hints hints) {
        if (!hints.columns().isEmpty()) {
            List<Integer> chosen = hints.allColumns().stream()
                    .map(name -> position(name, header, first))
                    .toList();
            if (chosen.stream().distinct().count() < chosen.size()) {
                throw new EdgeListException("-Dcolumns names one column twice. Give each once, such as 1,2.");
            }
            return new Columns(
                    chosen.get(0),
                    chosen.get(1),
                    hints.columns().size() > 2 ? chosen.get(2) : null,
                    hints.time() == null ? null : chosen.get(chosen.size() - 1));
        }
        if (header != null && Role.namesBothEnds(header)) {
            return byName(header);
        }
        if (header != null && header.cells().stream().map(ImportField::type).anyMatch("id"::equals)) {
            throw header.error(header.quoted() + " heads a file of nodes. Give the file with :START_ID and :END_ID.");
        }
        List<Integer> weights = first.width() == 3 ? List.of(2) : List.of();
        if (first.width() > 3 || (header != null && contradictsOrder(header, weights))) {
            throw unclear(first);
        }
        return inOrder(first);
    }

    static Columns inOrder(Row first) {
        return new Columns(0, 1, first.width() > 2 ? 2 : null);
    }

    private static Columns byName(Row header) {
        List<Integer> sources = Role.SOURCE.columnsIn(header);
        List<Integer> targets = Role.TARGET.columnsIn(header);
        List<Integer> weights = Role.WEIGHT.columnsIn(header);
        if (sources.size() > 1 || targets.size() > 1 || weights.size() > 1) {
            throw unclear(header);
        }
        // An arc runs from its tail to its head, but a knowledge graph lists each fact from its head to its tail.
        if (targets.get(0) < sources.get(0)
                && header.cell(targets.get(0)).regionMatches(true, 0, HEAD, 0, HEAD.length())) {
            throw header.error(header.quoted()
                    + " could run from head to tail, or from tail to head. Name the source first, as in "
                    + new Columns(targets.get(0), sources.get(0), weights.isEmpty() ? null : weights.get(0)).option()
                    + ".");
        }
        return new Columns(sources.get(0), targets.get(0), weights.isEmpty() ? null : weights.get(0));
    }

    private static boolean contradictsOrder(Row header, List<Integer> weights) {
        return !Role.WEIGHT.columnsIn(header).equals(weights)
                || !Role.TIME.columnsIn(header).isEmpty()
                || Role.TARGET.columnsIn(header).contains(0)
                || Role.SOURCE.columnsIn(header).contains(1);
    }

    private static int position(String name, @Nullable Row header, Row first) {
        return IntStream.range(0, first.width())
                .filter(column -> Numbers.isInteger(name)
                        ? name.equals(String.valueOf(column + 1))
                        : header != null && isCalled(header.cell(column), name))
                .findFirst()
                .orElseThrow(() -> first.error(
                        "%s has no column '%s'. Give -Dcolumns names from the header,".formatted(first.quoted(), name)
                                + " or positions from 1 to " + first.width() + "."));
    }

    private static boolean isCalled(String cell, String name) {
        return cell.equalsIgnoreCase(name)
                || (!name.isEmpty() && ImportField.name(cell).equalsIgnoreCase(name));
    }

    private static EdgeListException unclear(Row row) {
        return row.error(
                "which of " + row.quoted() + " are source, target and weight?"
                        + " Name or number them, such as -Dcolumns=1,2 or -Dcolumns=1,2,3, and any time as in -Dcolumns=2,3,time=1.");
    }
}
