package io.influence.bench.reporting;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One suite's findings in Markdown: its method, a table of figures and a table of targets. */
public final class Report {
    private final List<String> notes = new ArrayList<>();
    private final List<String> figures = new ArrayList<>();
    private final List<String> targets = new ArrayList<>();
    private final List<ChartPoint> points = new ArrayList<>();
    private String method = "";
    private List<String> columns = List.of();

    public void describe(String method, String... columns) {
        this.method = method;
        this.columns = List.of(columns);
    }

    public void note(String paragraph) {
        if (!notes.contains(paragraph)) {
            notes.add(paragraph);
        }
    }

    public void row(String... cells) {
        add(figures, List.of(cells));
    }

    public void target(String workload, TargetCheck target) {
        add(targets, List.of(workload, target.goal(), target.reached(), target.verdict().text));
    }

    public void plot(ChartPoint point) {
        points.add(point);
    }

    public List<ChartPoint> points() {
        return List.copyOf(points);
    }

    /** Empty if no workload was asked for. */
    public String markdown() {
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
