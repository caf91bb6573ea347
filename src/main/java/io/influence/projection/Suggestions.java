package io.influence.projection;

import io.influence.runtime.InfluenceException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Offers the real name nearest to a mistyped one. */
public final class Suggestions {
    /** Only this much of a name is compared, so that a huge string costs no more than a typo. */
    private static final int COMPARED_LENGTH = 100;

    private Suggestions() {}

    /** A sentence that offers the nearest of the names, ignoring letter case. */
    public static String offer(String given, Collection<String> names) {
        String folded = fold(given);
        return names.stream()
                .min(Comparator.<String>comparingInt(name -> editDistance(folded, fold(name)))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> 2 * editDistance(folded, fold(name)) <= name.length()
                        ? "Did you mean `" + name + "`?"
                        : "Nothing is close; the nearest is `" + name + "`.")
                .orElse("There is none yet.");
    }

    /** Refuses a name that is not among the real ones. */
    static void require(String key, String kind, String given, Collection<String> names) {
        if (!names.contains(given)) {
            throw new InfluenceException(
                    "`" + key + "` names the unknown " + kind + " " + Quoted.value(given) + ". " + offer(given, names));
        }
    }

    private static String fold(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    }

    private static int editDistance(String left, String right) {
        int[] row = new int[right.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < left.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (left.charAt(i) == right.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[right.length()];
    }
}
