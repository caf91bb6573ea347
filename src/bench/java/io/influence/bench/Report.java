package io.influence.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One suite's findings in Markdown: its method, a table of figures and a table of targets. */
final class Report {
    private final List<String> notes = new ArrayList<>();
    private final List<String> figures = new ArrayList<>();
    private final List<String> targets = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();
    private String method = "";
    private List<String> columns = List.of();

    void describe(String method, String... columns) {
        this.method = method;
        this.columns = List.of(columns);
    }

    void note(String paragraph) {
        if (!notes.contains(paragraph)) {
            notes.add(paragraph);
        }
    }

    void row(String... cells) {
        add(figures, List.of(cells));
    }

    void target(String workload, Target target) {
        add(targets, List.of(workload, target.goal(), target.reached(), target.verdict().text));
    }

    void plot(Point point) {
        points.add(point);
    }

    List<Point> points() {
        return List.copyOf(points);
    }

    /** Empty if no workload was asked for. */
    String markdown() {
        return (figures.isEmpty() ? "" : method + "\n\n")
                + notes.stream().map(note -> note + "\n\n").collect(joining())
                + table(columns, figures)
                + table(List.of("Workload", "Target", "Reached", "Verdict"), targets);
    }

    /** A suite takes minutes, so each row also shows as it arrives. */
    private static void add(List<String> rows, List<String> cells) {
        rows.add(line(cells));
        System.err.print(line(cells));
    }

    private static String table(List<String> header, List<String> rows) {
        return rows.isEmpty()
                ? ""
                : line(header) + line(Collections.nCopies(header.size(), "---")) + String.join("", rows) + "\n";
    }

    private static String line(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.replace("|", "\\|").replaceAll("\\s+", " "))
                .collect(joining(" | ", "| ", " |\n"));
    }
}
