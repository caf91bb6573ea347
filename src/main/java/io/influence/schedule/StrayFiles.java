package io.influence.schedule;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds job files that a database left behind when its id changed. The id changes both when a database is made afresh
 * and when the same data is imported or copied into a new store. Only the user knows whether the jobs are still wanted.
 */
final class StrayFiles {
    private StrayFiles() {}

    /** A warning for each other file in the folder of the database's own, unless it plainly holds no job. */
    static List<String> beside(Path own) {
        try (Stream<Path> files = Files.list(own.getParent())) {
            return files.filter(file -> !file.equals(own) && file.toString().endsWith(".json"))
                    .filter(StrayFiles::mayHoldJobs)
                    .sorted()
                    .map(file -> warning(file, own))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of("The folder " + own.getParent() + " cannot be searched for job files: " + e);
        }
    }

    private static boolean mayHoldJobs(Path file) {
        try {
            return !JobJson.parse(Files.readString(file)).isEmpty();
        } catch (IOException | RuntimeException unreadable) {
            return true;
        }
    }

    private static String warning(Path stray, Path own) {
        return "The jobs in " + stray + " do not run: they were created when this database had another id, as it does"
                + " before an import, a copy or a migration to another storage engine. To run them, rename the file to "
                + own.getFileName()
                + (Files.exists(own) ? " while the server is stopped, which replaces today's jobs" : "")
                + ". If they are not wanted, delete it.";
    }
}
