package io.influence.projection;

import io.influence.runtime.InfluenceException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Finds the real name behind a mistyped one. A wrong guess would lead to a wrong call, so it guesses only when close. */
public final class Suggestions {
    /** Only this much of a name is compared, so that a huge string costs no more than a typo. */
    private static final int COMPARED_LENGTH = 100;

    /** With three, `timeProperty` and `writeProperty` would be typos for each other. */
    private static final int MOST_TYPOS = 2;

    private static final int LETTERS_PER_TYPO = 3;
    private static final int SHORTEST_PART = 4;
    private static final double LEAST_SHARE_OF_NAME = 0.4;
    private static final int MOST_LISTED = 8;
    private static final Pattern SEPARATORS = Pattern.compile("[-_ ]");

    /** Counts letters added, dropped or replaced, and neighbours swapped. */
    private static final DamerauLevenshteinDistance TYPOS = new DamerauLevenshteinDistance();

    private Suggestions() {}

    /** A sentence that offers the name that was probably meant, or else lists the names if they are few. */
    public static String offer(String given, Collection<String> names) {
        return closest(given, names).map(Suggestions::didYouMean).orElseGet(() -> withoutGuess(names));
    }

    public static String didYouMean(String name) {
        return "Did you mean `" + name + "`?";
    }

    /**
     * The name within a typo or two, ignoring letter case and separators; or else the only one of which {@code given} is a
     * large part, as Berlin is of Europe/Berlin.
     */
    public static Optional<String> closest(String given, Collection<String> names) {
        String folded = fold(given);
        List<String> alike =
                names.stream().filter(name -> !areOpposites(folded, fold(name))).toList();
        return alike.stream()
                .filter(name -> isTypo(folded, fold(name)))
                .min(Comparator.<String, Integer>comparing(name -> TYPOS.apply(folded, fold(name)))
                        .thenComparing(Comparator.naturalOrder()))
                .or(() -> onlyNameWith(folded, alike));
    }

    /** Refuses a name that is not among the real ones. */
    public static void require(String key, String kind, String given, Collection<String> names) {
        if (!names.contains(given)) {
            throw new InfluenceException(unknown(key, kind, given, names));
        }
    }

    /** Refuses the spec's unknown labels and types. People reuse a list across databases, so it shows how to filter one. */
    static void requireLabelsAndTypes(GraphSpec spec, Collection<String> labels, Collection<String> types) {
        boolean stored = spec.graphName() == null;
        requireAll("nodeLabels", "label", spec.labels(), labels, stored ? "db.labels() YIELD label" : null);
        requireAll(
                "relationshipTypes",
                "type",
                spec.types(),
                types,
                stored ? "db.relationshipTypes() YIELD relationshipType" : null);
    }

    /** @param listing the procedure call that lists the real names, if there is one */
    private static void requireAll(
            String key, String kind, List<String> given, Collection<String> names, @Nullable String listing) {
        String filter = listing == null || given.stream().noneMatch(names::contains)
                ? ""
                : " To keep only the names that this database has, write `" + key + ": COLLECT { CALL " + listing
                        + " AS name WHERE name IN $names RETURN name }`.";
        given.stream().filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
            throw new InfluenceException(unknown(key, kind, name, names) + filter);
        });
    }

    private static String unknown(String key, String kind, String given, Collection<String> names) {
        return "`" + key + "` names the unknown " + kind + " " + Quoted.value(given) + ". " + offer(given, names);
    }

    /** Such as directed and undirected, or a least and a most, which are only two letters apart. */
    private static boolean areOpposites(String left, String right) {
        return Stream.of("un", "in", "non", "dis").anyMatch(not -> left.equals(not + right) || right.equals(not + left))
                || (left.startsWith("min") && right.startsWith("max"))
                || (left.startsWith("max") && right.startsWith("min"));
    }

    private static boolean isTypo(String given, String name) {
        int allowed = Math.min(MOST_TYPOS, Math.max(given.length(), name.length()) / LETTERS_PER_TYPO);
        return TYPOS.apply(given, name) <= allowed;
    }

    private static Optional<String> onlyNameWith(String part, Collection<String> names) {
        List<String> holders = names.stream()
                .filter(name -> fold(name).contains(part))
                .limit(2)
                .toList();
        return holders.stream()
                .filter(name -> holders.size() == 1 && part.length() >= SHORTEST_PART)
                .filter(name ->
                        part.length() >= LEAST_SHARE_OF_NAME * fold(name).length())
                .findFirst();
    }

    private static String withoutGuess(Collection<String> names) {
        if (names.isEmpty()) {
            return "There is none yet.";
        }
        return names.size() > MOST_LISTED
                ? "None of the " + names.size() + " that exist is close to it."
                : names.stream()
                        .sorted()
                        .map(Quoted::value)
                        .collect(Collectors.joining(", ", "Those that exist: ", "."));
    }

    private static String fold(String name) {
        String start = name.substring(0, Math.min(name.length(), COMPARED_LENGTH));
        return SEPARATORS.matcher(start).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
