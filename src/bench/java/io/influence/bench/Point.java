package io.influence.bench;

/** One mark of the chart. Suites hand them to the parent JVM as lines of text. */
record Point(String workload, Series series, double seconds, double spread) {
    String toLine() {
        return workload + "\t" + series.name() + "\t" + seconds + "\t" + spread;
    }

    static Point fromLine(String line) {
        String[] fields = line.split("\t", -1);
        return new Point(
                fields[0], Series.valueOf(fields[1]), Double.parseDouble(fields[2]), Double.parseDouble(fields[3]));
    }
}
