package io.influence.bench.reporting;

/** One mark of the chart. Suites hand them to the parent JVM as lines of text. */
public record ChartPoint(String workload, Series series, double seconds, double spread) {
    public String toLine() {
        return workload + "\t" + series.name() + "\t" + seconds + "\t" + spread;
    }

    public static ChartPoint fromLine(String line) {
        String[] fields = line.split("\t", -1);
        return new ChartPoint(
                fields[0], Series.valueOf(fields[1]), Double.parseDouble(fields[2]), Double.parseDouble(fields[3]));
    }
}
