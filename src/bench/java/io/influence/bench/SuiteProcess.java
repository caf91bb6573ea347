package io.influence.bench;

import io.influence.bench.options.Options;
import io.influence.bench.reporting.ChartPoint;
import io.influence.bench.reporting.Report;
import io.influence.bench.suites.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The JVM of one suite. Its arguments are a suite's name, then the benchmark's own. */
public final class SuiteProcess {
    private SuiteProcess() {}

    public static void main(String[] arguments) throws IOException {
        // Threads of a database or of a run that was given up must not keep a failed JVM alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            thread.getThreadGroup().uncaughtException(thread, failure);
            System.exit(1);
        });
        Suite suite = Suite.valueOf(arguments[0]);
        var invocation = new Invocation();
        invocation.parser().parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
        Options options = invocation.options;
        var report = new Report();
        try {
            suite.run(options, report);
        } finally {
            Files.writeString(tablesFile(options, suite), report.markdown());
            Files.write(
                    pointsFile(options, suite),
                    report.points().stream().map(ChartPoint::toLine).toList());
        }
        System.exit(0);
    }

    static Path tablesFile(Options options, Suite suite) {
        return options.results().resolve(suite + ".md");
    }

    static Path pointsFile(Options options, Suite suite) {
        return options.results().resolve(suite + ".tsv");
    }
}
