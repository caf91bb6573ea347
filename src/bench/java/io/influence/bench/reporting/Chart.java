package io.influence.bench.reporting;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.FormatMethod;
import io.influence.bench.measuring.Format;
import io.influence.bench.workloads.Settings;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Draws spread against time as SVG, a panel per workload. */
public final class Chart {
    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 320;
    private static final int PANEL_HEIGHT = 250;
    private static final int LEGEND_HEIGHT = 56;
    private static final int LEFT = 56;
    private static final int RIGHT = PANEL_WIDTH - 20;
    private static final int TOP = 28;
    private static final int BOTTOM = PANEL_HEIGHT - 32;

    /** Our coarsest rungs would squeeze everyone else into the top edge. */
    private static final double LOWEST_SHARE_SHOWN = 0.94;

    private final StringBuilder svg = new StringBuilder();

    private Chart() {}

    public static String draw(List<ChartPoint> points) {
        Map<String, List<ChartPoint>> panels =
                points.stream().collect(groupingBy(ChartPoint::workload, LinkedHashMap::new, toList()));
        int width = COLUMNS * PANEL_WIDTH;
        int height = LEGEND_HEIGHT + (panels.size() + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT;
        var chart = new Chart();
        chart.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='11'>",
                width, height);
        chart.add("<rect width='100%%' height='100%%' fill='white'/>");
        chart.legend(points.stream().map(ChartPoint::series).distinct().sorted().toList());
        int index = 0;
        for (var panel : panels.entrySet()) {
            chart.add(
                    "<g transform='translate(%d %d)'>",
                    index % COLUMNS * PANEL_WIDTH, LEGEND_HEIGHT + index / COLUMNS * PANEL_HEIGHT);
            chart.panel(panel.getKey(), panel.getValue());
            chart.add("</g>");
            index++;
        }
        return chart.svg + "</svg>\n";
    }

    private void legend(List<Series> shown) {
        add(
                "<text x='12' y='20' font-size='14'>Spread of %d seeds against time. Up and left is better.</text>",
                Settings.SEED_COUNT);
        double x = 20;
        for (Series series : shown) {
            mark(series, x, 40);
            add("<text x='%.1f' y='44'>%s</text>", x + 12, series.label);
            x += 40 + 6.5 * series.label.length();
        }
    }

    private void panel(String workload, List<ChartPoint> all) {
        double best = all.stream().mapToDouble(ChartPoint::spread).max().orElseThrow();
        List<ChartPoint> points = all.stream()
                .filter(point -> point.series() != Series.LADDER || point.spread() >= LOWEST_SHARE_SHOWN * best)
                .sorted(Comparator.comparingDouble(ChartPoint::seconds))
                .toList();
        add("<text x='%d' y='%d' font-size='13' font-weight='bold'>%s</text>", LEFT, TOP - 10, workload);
        DoubleUnaryOperator x =
                timeAxis(points.stream().mapToDouble(ChartPoint::seconds).summaryStatistics());
        DoubleUnaryOperator y =
                spreadAxis(points.stream().mapToDouble(ChartPoint::spread).summaryStatistics());
        // The line joins those of our rungs that no quicker rung beats.
        add("<polyline fill='none' stroke='%s' points='", Series.LADDER.colour);
        double frontier = 0;
        for (ChartPoint point : points) {
            if (point.series() == Series.LADDER && point.spread() > frontier) {
                frontier = point.spread();
                add("%.1f,%.1f", x.applyAsDouble(point.seconds()), y.applyAsDouble(frontier));
            }
        }
        add("'/>");
        points.forEach(
                point -> mark(point.series(), x.applyAsDouble(point.seconds()), y.applyAsDouble(point.spread())));
    }

    /** Draws a logarithmic axis and returns its scale. */
    private DoubleUnaryOperator timeAxis(DoubleSummaryStatistics range) {
        int low = (int) Math.floor(Math.log10(range.getMin()));
        int high = (int) Math.floor(Math.log10(range.getMax())) + 1;
        DoubleUnaryOperator scale = seconds -> LEFT + (RIGHT - LEFT) * (Math.log10(seconds) - low) / (high - low);
        for (int exponent = low; exponent <= high; exponent++) {
            double tick = Math.pow(10, exponent);
            double x = scale.applyAsDouble(tick);
            add("<path d='M%.1f %dV%d' stroke='#ddd'/>", x, TOP, BOTTOM);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, BOTTOM + 16, Format.seconds(tick));
        }
        return scale;
    }

    /** Draws a linear axis with round ticks and returns its scale. */
    private DoubleUnaryOperator spreadAxis(DoubleSummaryStatistics range) {
        double span = Math.max(range.getMax() - range.getMin(), 0.01 * range.getMax());
        double decade = Math.pow(10, Math.floor(Math.log10(span)));
        double step = decade * (span / decade < 2.5 ? 0.5 : span / decade < 5 ? 1 : 2);
        int low = (int) Math.floor(range.getMin() / step);
        int high = (int) Math.floor(range.getMax() / step) + 1;
        DoubleUnaryOperator scale = spread -> BOTTOM - (BOTTOM - TOP) * (spread / step - low) / (high - low);
        for (int tick = low; tick <= high; tick++) {
            double y = scale.applyAsDouble(tick * step);
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 6, y + 4, Format.amount(tick * step));
        }
        return scale;
    }

    private void mark(Series series, double x, double y) {
        add("<path transform='translate(%.1f %.1f)' d='%s' fill='%s'/>", x, y, series.svgPath, series.colour);
    }

    @FormatMethod
    private void add(String pattern, Object... arguments) {
        svg.append(String.format(Locale.ROOT, pattern, arguments)).append('\n');
    }
}
