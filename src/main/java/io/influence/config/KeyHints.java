package io.influence.config;

import io.influence.projection.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What to write in place of an unknown key: one that GDS, APOC or another library has, or a typo of ours. */
final class KeyHints {
    /** {@code names} are in lower case and without underscores. */
    private record Hint(List<String> names, String advice) {}

    private static final List<Hint> HINTS = List.of(
            hint(
                    "k topK topN limit size count seedCount seedSize numSeeds nSeeds maxSeeds numberOfSeeds",
                    "The number of seeds is " + Key.SEED_SET_SIZE + "."),
            hint(
                    "maxHops hops maxDepth depth maxLevel maxSteps steps maxDistance maxLength radius cutoff deadline",
                    "To count only the nodes within so many hops, or within a distance, use `utility: 'distance'` with a "
                            + Key.HORIZON + ". " + Key.PROPAGATION_PROBABILITY
                            + " then defaults to 1, not 0.1, so give it"
                            + " too if arcs can fail. With " + Key.TIME_PROPERTY
                            + ", leave the later relationships out in a "
                            + Key.RELATIONSHIP_QUERY + " instead."),
            hint(
                    "maxWait infectiousPeriod infectiousDays recovery recoveryTime recoveryRate",
                    "With " + Key.TIME_PROPERTY + ", a node passes it on for " + Key.MAX_DELAY
                            + " after it is reached, and a seed for that long after " + Key.START_TIME + ". With "
                            + Key.IMMUNITY + ", nobody is infected twice."),
            hint(
                    "start startAt startDate since",
                    "With " + Key.TIME_PROPERTY + ", the seeds begin at " + Key.START_TIME
                            + ". For seeds that start at different times, see docs/recipes.md."),
            hint(
                    "minPerGroup",
                    "A group can have no least number of seeds. Choose each group's own in a call with its nodes as "
                            + Key.CANDIDATES + ", and pass those to the last call as " + Key.EXISTING_SEEDS + "."),
            hint(
                    "p prob probability chance activationProbability infectionProbability transmissionProbability",
                    "One chance for all arcs is " + Key.PROPAGATION_PROBABILITY + "; a chance on each relationship is "
                            + Key.PROBABILITY_PROPERTY + "."),
            hint(
                    "weight weights weightProperty edgeWeight edgeWeightProperty relationshipWeight relationshipProperties",
                    "A relationship's chance is " + Key.PROBABILITY_PROPERTY
                            + ", and its length, lifetime or utility is "
                            + Key.RELATIONSHIP_WEIGHT_PROPERTY + ". What a node is worth is " + Key.NODE_WEIGHT_PROPERTY
                            + "."),
            hint(
                    "mc simulations numSimulations nSimulations samples trials runs instances iterations maxIterations rounds",
                    "Influence is the mean over " + Key.MONTE_CARLO_SIMULATIONS
                            + " random instances, and each spreads until"
                            + " it stops. To limit its steps, use `utility: 'distance'` with a " + Key.HORIZON + "."),
            hint(
                    "seed seeds seedSet seedNodes seedProperty sourceNode sourceNodes startNodes randomState",
                    "Nodes that are seeds already go in " + Key.EXISTING_SEEDS + ", and those to choose from in "
                            + Key.CANDIDATES + ". A spread that influence.block is to stop starts at " + Key.SOURCES
                            + ". The seed of the random numbers is " + Key.RANDOM_SEED + "."),
            hint(
                    "blockedNodes removed removedNodes exclude excluded excludeNodes blacklist immune vaccinated",
                    "Nodes that are gone from the graph go in " + Key.BLOCKED + ". For nodes that recover, see "
                            + Key.IMMUNITY + "."),
            hint(
                    "direction directed undirected reverse",
                    "The direction of influence is " + Key.ORIENTATION + ": 'NATURAL', 'REVERSE' or 'UNDIRECTED'."),
            hint("label labels labelFilter nodeProjection", "Nodes are chosen by " + Key.NODE_LABELS + "."),
            hint(
                    "type types relType relTypes edgeTypes relationshipFilter relationshipProjection",
                    "Relationships are chosen by " + Key.RELATIONSHIP_TYPES + "."),
            hint(
                    "model diffusionModel propagationModel",
                    "How influence spreads is " + Key.DIFFUSION + ": 'independentCascade' or 'linearThreshold'."),
            hint(
                    "threshold",
                    "For the linear threshold model, use `diffusion: 'linearThreshold'`, which draws the thresholds itself."
                            + " For a limit on distance, use `utility: 'distance'` with a " + Key.HORIZON + "."),
            hint(
                    "threads numThreads workers nJobs parallel parallelism readConcurrency writeConcurrency",
                    "The number of threads is " + Key.CONCURRENCY
                            + ". A write takes one, in the caller's transaction."),
            hint(
                    "rankProperty resultProperty outputProperty",
                    "influence.skim.write puts the rank in " + Key.WRITE_PROPERTY + "."),
            hint(
                    "spreadProperty scoreProperty",
                    "influence.skim.write puts what each seed adds in " + Key.GAIN_PROPERTY + "."),
            hint(
                    "query cypher edgeQuery params",
                    "Arcs from Cypher go in " + Key.RELATIONSHIP_QUERY + ", nodes in " + Key.NODE_QUERY
                            + ", and their values in " + Key.PARAMETERS + "."),
            hint(
                    "target coverage targetNodes targetLabels",
                    "The nodes that count are " + Key.TARGETS + ". To stop at a goal, give " + Key.TARGET_INFLUENCE
                            + " or " + Key.TARGET_SHARE + "."),
            hint(
                    "cost costs price maxCost",
                    "A seed's price is its " + Key.COST_PROPERTY + ", and the most to spend is " + Key.BUDGET + "."),
            hint("jobId logProgress sudo username", "That key of GDS has no counterpart here. Remove it."),
            hint("timeZone tz", "Only influence.schedule.create takes a time zone, as `timeZone`."));

    private KeyHints() {}

    private static Hint hint(String names, String advice) {
        return new Hint(Arrays.stream(names.split(" ")).map(KeyHints::fold).toList(), advice);
    }

    /** Empty where nothing is known of the key and none of ours is close. */
    static Optional<String> about(String unknownKey) {
        String folded = fold(unknownKey);
        return HINTS.stream()
                .filter(hint -> hint.names().contains(folded))
                .map(Hint::advice)
                .findFirst()
                .or(() -> Suggestions.closest(unknownKey, Key.texts()).map(Suggestions::didYouMean));
    }

    private static String fold(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
