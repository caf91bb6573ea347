package io.influence.bench.suites;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.EngineAlone;
import io.influence.bench.contestants.Stores;
import io.influence.bench.judges.ExactGreedy;
import io.influence.bench.judges.PlainModel;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Report;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.DiskCache;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;

/** What every suite is given: the user's options, the report to fill, and shortcuts for the usual measurements. */
record Bench(Options options, Report report) {
    /** Whether the user asked for this workload and its graph is at hand. */
    boolean wants(Dataset dataset, String workload) {
        if (!options.selects(workload)) {
            return false;
        }
        if (options.list) {
            System.out.println("  " + workload);
            return false;
        }
        boolean available = dataset.isAvailable(options.folders());
        if (!available) {
            report.note("Skipped " + dataset.name()
                    + ": its file is not in the folder given by `--graphs`, `--locations`, `--blocking` or `--logs`.");
        }
        return available;
    }

    <T> List<T> wanted(Dataset dataset, List<T> workloads, Function<T, String> name) {
        return workloads.stream()
                .filter(workload -> wants(dataset, name.apply(workload)))
                .toList();
    }

    EdgeList load(Dataset dataset) throws IOException {
        return Stores.edges(dataset, options);
    }

    PlainModel model(Dataset dataset, Settings settings) throws IOException {
        return new PlainModel(load(dataset), settings);
    }

    /** Exact greedy's seeds. On a large graph they take the judge minutes, so they are kept for later runs. */
    List<Integer> exactGreedy(Dataset dataset, Settings settings) throws IOException {
        String question = new TreeMap<>(settings.map()).toString();
        String key = "greedy-" + Stores.key(dataset, options) + "-" + UUID.nameUUIDFromBytes(question.getBytes(UTF_8));
        Path file = options.cache().file(key, () -> {
            System.err.println("Working out exact greedy on " + dataset.name());
            return PickedSeeds.of(
                    new ExactGreedy(model(dataset, settings)).choose((int) settings.number("seedSetSize", 0)));
        });
        return DiskCache.read(file, PickedSeeds.class).seeds();
    }

    EmbeddedNeo4j open(Dataset dataset) throws IOException {
        return new EmbeddedNeo4j(Stores.home(dataset, options));
    }

    /** {@code influence.skim} from the query to its last row, with a new random seed at each repeat. */
    Measurement<PickedSeeds> wholeCall(EmbeddedNeo4j database, Settings settings) {
        return options.stopwatch().warm(repeat -> database.skim(settings.withRandomSeed(repeat), options.limit()));
    }

    /** A row of a report whose columns are the workload, the contestant, time, runs and peak memory. */
    <T> Measurement<T> list(String workload, String contestant, Measurement<T> measurement) {
        report.row(
                workload,
                contestant,
                measurement.time(),
                measurement.runCount(),
                Format.megabytes(measurement.peakBytes()));
        return measurement;
    }

    /** Choosing seeds without Neo4j, with a new random seed at each repeat. */
    Measurement<PickedSeeds> computation(EngineAlone engine, Settings settings) {
        return options.stopwatch().warm(repeat -> engine.skim(settings.withRandomSeed(repeat), options.limit()));
    }
}
