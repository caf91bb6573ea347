package io.influence.bench;

import com.sun.management.OperatingSystemMXBean;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Subprocess;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Chart;
import io.influence.bench.reporting.ChartPoint;
import io.influence.bench.reporting.Report;
import io.influence.bench.suites.Suite;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs each suite in a JVM of its own, then joins their tables into one report and their points into one chart. */
public final class Benchmark {
    /** Every run has its own time limit. The whole suite has one too, in case a run ignores its own. */
    private static final int REFERENCE_LIMITS_PER_SUITE = 20;

    private static final Duration SETUP_ALLOWANCE = Duration.ofMinutes(30);

    private final List<Suite> suites;
    private final Options options;
    private final List<String> arguments;
    private final StringBuilder report = new StringBuilder();
    private final List<ChartPoint> points = new ArrayList<>();

    private Benchmark(Invocation invocation, List<String> arguments) {
        this.suites = invocation.suites;
        this.options = invocation.options;
        this.arguments = arguments;
    }

    public static void main(String[] arguments) throws IOException {
        var invocation = new Invocation();
        CommandLine parser = invocation.parser();
        try {
            parser.parseArgs(arguments);
            invocation.check(parser);
        } catch (ParameterException e) {
            System.err.println(e.getMessage());
            parser.usage(System.err);
            System.exit(2);
        }
        if (invocation.help) {
            parser.usage(System.out);
        } else if (invocation.options.list) {
            for (Suite suite : invocation.suites) {
                System.out.println(suite);
                suite.run(invocation.options, new Report());
            }
        } else if (!new Benchmark(invocation, List.of(arguments)).run()) {
            System.exit(1);
        }
    }

    /** Returns whether every suite ran to its end. A missed target is a finding, not a fault. */
    private boolean run() throws IOException {
        Files.createDirectories(options.results());
        boolean complete = true;
        for (Suite suite : suites) {
            complete &= run(suite);
        }
        if (report.isEmpty()) {
            System.err.println("No workload of " + suites + " matches --only " + options.only + ".");
            return false;
        }
        String text = method() + report;
        System.out.writeBytes(("\n" + text).getBytes(StandardCharsets.UTF_8));
        System.err.println("Wrote " + Files.writeString(options.results().resolve("report.md"), text));
        if (!points.isEmpty()) {
            System.err.println(
                    "Wrote " + Files.writeString(options.results().resolve("spread-time.svg"), Chart.draw(points)));
        }
        return complete;
    }

    private boolean run(Suite suite) throws IOException {
        System.err.println("Suite " + suite);
        Path tables = SuiteProcess.tablesFile(options, suite);
        Path plotted = SuiteProcess.pointsFile(options, suite);
        Files.writeString(tables, "");
        Files.writeString(plotted, "");
        List<String> childArguments = new ArrayList<>(List.of(suite.name()));
        childArguments.addAll(arguments);
        String fault;
        try {
            Timed<Integer> child = Subprocess.await(
                    Subprocess.java(suite.heapGigabytes, SuiteProcess.class, childArguments)
                            .inheritIO(),
                    options.referenceLimit()
                            .multipliedBy(REFERENCE_LIMITS_PER_SUITE)
                            .plus(SETUP_ALLOWANCE));
            System.err.println("Suite " + suite + " took " + Format.seconds(child.seconds()));
            fault = child.result() == 0 ? "" : "exit code " + child.result();
        } catch (RunFailure e) {
            fault = String.valueOf(e.getMessage());
        }
        String findings =
                Files.readString(tables) + (fault.isEmpty() ? "" : "**This suite stopped early: " + fault + ".**\n\n");
        if (!findings.isEmpty()) {
            report.append("## " + suite.title + "\n\nSuite `" + suite + "`, " + suite.heapGigabytes + " GB heap. "
                    + (suite == Suite.WHOLE ? "First and repeated calls." : "First calls only.") + "\n\n");
            report.append(findings);
        }
        Files.readAllLines(plotted).stream().map(ChartPoint::fromLine).forEach(points::add);
        return fault.isEmpty();
    }

    private static String method() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return "Measured on " + Runtime.getRuntime().availableProcessors() + " cores ("
                + System.getProperty("os.name") + ", " + System.getProperty("os.arch") + ") with "
                + Math.round(memory / 0x1p30) + " GB of memory, under Java " + System.getProperty("java.version")
                + ". Times are medians of warm runs; a call of 10 s or more runs once. Every call of a procedure is a first call, which reads its graph,"
                + " but for the rows of the suite `whole` that say `repeated`. Peak heap is the most heap in use during a run above what was live"
                + " before it, uncollected garbage included. Self-loops are dropped. The code is never profiled or tuned on a graph"
                + " whose name starts with `held-out`, so its rows show whether a result carries over to other graphs of the kind.\n\n";
    }
}
