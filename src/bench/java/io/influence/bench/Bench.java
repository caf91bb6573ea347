package io.influence.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** What a suite works with. */
record Bench(Options options, Report report) {
    /** Whether the user asked for this workload and its graph is at hand. */
    boolean wants(Dataset dataset, String workload) {
        if (!options.selects(workload)) {
            return false;
        }
        boolean available = dataset.isAvailable(options.graphs);
        if (!available) {
            report.note("Skipped " + dataset.name() + ": its file is not in the folder given by `--graphs`.");
        }
        return available;
    }

    <T> List<T> wanted(Dataset dataset, List<T> workloads, Function<T, String> name) {
        return workloads.stream()
                .filter(workload -> wants(dataset, name.apply(workload)))
                .toList();
    }

    EdgeList load(Dataset dataset) throws IOException {
        return dataset.load(options.graphs);
    }

    Database open(Dataset dataset) throws IOException {
        return new Database(Stores.home(dataset, options));
    }

    /** {@code influence.skim} from the query to its last row, with a new random seed at each repeat. */
    Measurement<Picks> wholeCall(Database database, Settings settings) {
        return options.stopwatch().warm(repeat -> database.skim(settings.withRandomSeed(repeat), options.limit()));
    }

    /** Picks alone, with a new random seed at each repeat. */
    Measurement<Picks> computation(EngineAlone engine, Settings settings) {
        return options.stopwatch().warm(repeat -> engine.skim(settings.withRandomSeed(repeat), options.limit()));
    }
}
