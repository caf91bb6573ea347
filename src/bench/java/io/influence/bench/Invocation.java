package io.influence.bench;

import io.influence.bench.options.Options;
import io.influence.bench.suites.Suite;
import io.influence.bench.workloads.Rung;
import java.nio.file.Files;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The whole command line: which suites to run, and the flags that they read. */
@Command(
        name = "benchmark",
        description = "Measures neo4j-influence against its peers and its targets.",
        showDefaultValues = true,
        sortOptions = false,
        usageHelpWidth = 110)
final class Invocation {
    @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Each runs in a JVM of its own.")
    List<Suite> suites = Suite.usual();

    @Mixin
    Options options = new Options();

    @Option(names = "--help", usageHelp = true, description = "Show this.")
    boolean help;

    /** Stops a mistake now that would otherwise spoil every row. */
    void check(CommandLine parser) {
        if (options.older != null && !Files.isRegularFile(options.older)) {
            throw new ParameterException(parser, "--older names no file: " + options.older);
        }
        if (options.draws < 1) {
            throw new ParameterException(parser, "--draws must be at least 1.");
        }
    }

    CommandLine parser() {
        return new CommandLine(this)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Rung.class, Rung::parse);
    }
}
