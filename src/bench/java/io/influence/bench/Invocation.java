package io.influence.bench;

import io.influence.bench.options.Options;
import io.influence.bench.suites.Suite;
import io.influence.bench.workloads.Rung;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
        requireFile(parser, "--older", options.older);

        if (options.draws < 1) {
            throw new ParameterException(parser, "--draws must be at least 1.");
        }
    }

    private static void requireFile(CommandLine parser, String option, @Nullable Path file) {
        if (file != null && !Files.isRegularFile(file)) {
            throw new ParameterException(parser, option + " names no file: " + file);
        }
    }

    CommandLine parser() {
        return new CommandLine(this)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Rung.class, Rung::parse);
    }
}
