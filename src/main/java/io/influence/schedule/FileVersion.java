package io.influence.schedule;

import io.influence.config.Key;
import io.influence.config.WriteSpec;
import io.influence.projection.Quoted;
import java.time.temporal.TemporalAmount;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The version that a job file needs, so that an older release reads the file if it can run all the jobs, and otherwise
 * says that it is too old.
 *
 * <p>What a version stands for never changes once it is released, or an upgrade would raise the version of jobs that the
 * older release can still run. A new key, or a new word for a key, goes on the list of a new version.
 */
final class FileVersion {
    /** The highest version that this release reads. */
    static final int NEWEST = 16;

    /** The version that follows 3, since the numbers between were never released. */
    private static final int AFTER_3 = 15;

    /** The keys that each version added. */
    private static final Map<Integer, Set<String>> KEYS = Map.of(
            1, words("""
            graphName nodeLabels relationshipTypes orientation relationshipWeightProperty defaultWeight
            propagationProbability probabilityProperty defaultProbability diffusion weightDistribution weibullShape
            instanceProperty monteCarloSimulations randomSeed utility decay decayRate horizon rankSketchSize maxLifetime
            aggregation topL nodeWeightProperty defaultNodeWeight candidates existingSeeds seedSetSize sketchSize epsilon
            concurrency certify writeProperty gainProperty overwrite mutateProperty"""),
            2, words("""
            verifyPicks refine relationshipQuery nodeQuery parameters targets clearEverywhere costProperty defaultCost
            budget targetInfluence targetShare groupProperty maxPerGroup keepWithin timeProperty minDelay"""),
            15, words("""
            adaptive endProperty arrivalProperty maxDelay timeDirection at sources possibleSources remove maxInfluence
            removableProperty blocked"""),
            16, words("startTime immunity spareTargets reuseGraph"));

    /** The words that each of these keys took in version 1. */
    private static final Map<Key, Set<String>> CHOICES_OF_1 = Map.of(
            Key.ORIENTATION, words("natural reverse undirected"),
            Key.PROPAGATION_PROBABILITY, words("weightedCascade trivalency"),
            Key.DIFFUSION, words("independentCascade linearThreshold"),
            Key.WEIGHT_DISTRIBUTION, words("fixed exponential weibull"),
            Key.UTILITY, words("reachability distance reverseRank survival explicit"),
            Key.DECAY, words("threshold exponential harmonic inverse"),
            Key.AGGREGATION, words("max sum harmonic"),
            Key.SEED_SET_SIZE, words("all"));

    private static final Pattern ELEMENT_ID = Pattern.compile("\\d+:[-0-9a-f]{36}:\\d+");

    private FileVersion() {}

    static int neededBy(Collection<ScheduledJob> jobs) {
        return jobs.stream()
                .flatMapToInt(job -> IntStream.of(
                        ofSchedule(job.schedule()),
                        ofValues(job.configuration()),
                        ofValues(job.history().lastResult()),
                        ofConfig(job.configuration())))
                .reduce(1, Math::max);
    }

    private static int ofSchedule(Schedule schedule) {
        if (schedule instanceof CronSchedule cron && cron.hasSpeltOutRange()) {
            return 3;
        }
        return schedule.text().startsWith("@") ? 2 : 1;
    }

    private static int ofValues(@Nullable Map<String, Object> map) {
        return map == null || map.values().stream().filter(Objects::nonNull).allMatch(JsonValues::fitsVersion1) ? 1 : 2;
    }

    private static int ofConfig(Map<String, Object> given) {
        Map<String, Object> config = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        config.putAll(given);
        if (hasNegativePart(config.get(Key.MIN_DELAY.text())) || writesANameThatItReads(config)) {
            return AFTER_3;
        }
        return IntStream.concat(
                        config.keySet().stream().mapToInt(key -> ofKey(key).orElse(NEWEST)),
                        CHOICES_OF_1.keySet().stream().mapToInt(key -> ofChoice(key, config)))
                .reduce(namesNodesAsVersion1Did(config) ? 1 : 2, Math::max);
    }

    /** Empty for a key that no version has. */
    static Optional<Integer> ofKey(String key) {
        return KEYS.entrySet().stream()
                .filter(added -> added.getValue().contains(lowerCase(key)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static int ofChoice(Key key, Map<String, Object> config) {
        if (!(config.get(key.text()) instanceof String word)
                || CHOICES_OF_1.getOrDefault(key, Set.of()).contains(lowerCase(word))) {
            return 1;
        }
        if (key == Key.DECAY && word.equalsIgnoreCase("linear")) {
            return config.containsKey(Key.HORIZON.text()) ? 2 : AFTER_3;
        }
        return NEWEST;
    }

    /** It took a lone string in {@code candidates} for a label, and any other string for an element id. */
    private static boolean namesNodesAsVersion1Did(Map<String, Object> config) {
        Object candidates = config.getOrDefault(Key.CANDIDATES.text(), "*");
        return (candidates instanceof String ? !areElementIds(candidates) : areElementIds(candidates))
                && areElementIds(config.getOrDefault(Key.EXISTING_SEEDS.text(), List.of()));
    }

    private static boolean areElementIds(Object value) {
        return Objects.requireNonNullElse(Quoted.asList(value), List.of(value)).stream()
                .allMatch(item -> ELEMENT_ID.matcher(String.valueOf(item)).matches());
    }

    /** Version 2 refused a delay such as one day less one hour. */
    private static boolean hasNegativePart(@Nullable Object delay) {
        return delay instanceof TemporalAmount amount
                && amount.getUnits().stream().anyMatch(unit -> amount.get(unit) < 0);
    }

    /** Versions 1 and 2 refused this without {@code overwrite}, even where the name is only that of a query's column. */
    private static boolean writesANameThatItReads(Map<String, Object> config) {
        Map<String, Object> read = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        read.putAll(config);
        read.keySet().removeIf(key -> !lowerCase(key).endsWith("property"));
        Object rank =
                Objects.requireNonNullElse(read.remove(Key.WRITE_PROPERTY.text()), WriteSpec.DEFAULT_RANK_PROPERTY);
        Object gain = read.remove(Key.GAIN_PROPERTY.text());
        return !Boolean.TRUE.equals(config.get(Key.OVERWRITE.text()))
                && (read.containsValue(rank) || read.containsValue(gain));
    }

    private static Set<String> words(String text) {
        return Set.of(lowerCase(text).split("\\s+", -1));
    }

    private static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
