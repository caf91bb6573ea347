package io.influence.demo.edgelist;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comment with which the KONECT and SNAP collections open a file, to say what kind of graph it holds. */
enum Banner {
    NONE(""),
    SNAP_UNDIRECTED("; marked as undirected"),
    KONECT_DIRECTED("; marked by KONECT as directed"),
    KONECT_UNDIRECTED("; marked by KONECT as undirected"),
    /** Undirected, between two kinds of node. Each kind is numbered from 1. */
    KONECT_BIPARTITE("; marked by KONECT as bipartite");

    private static final Pattern KONECT = Pattern.compile(
            "\\s*%\\s*(sym|asym|bip)(?:\\s+(\\w*weighted|positive|\\w*signed|dynamic)\\b|\\W*$)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SNAP = Pattern.compile("\\s*#\\s*undirected\\b", Pattern.CASE_INSENSITIVE);

    /** The end of the sentence that tells the user how the file was read. */
    final String remark;

    Banner(String remark) {
        this.remark = remark;
    }

    /** The first banner among the lines above the first edge. */
    static Banner in(List<String> openingLines) {
        for (int i = 0; i < openingLines.size(); i++) {
            Matcher konect = KONECT.matcher(openingLines.get(i));
            if (konect.lookingAt()) {
                return ofKonect(konect, i + 1L);
            }
            if (SNAP.matcher(openingLines.get(i)).lookingAt()) {
                return SNAP_UNDIRECTED;
            }
        }
        return NONE;
    }

    private static Banner ofKonect(Matcher mark, long line) {
        if ("dynamic".equalsIgnoreCase(mark.group(2))) {
            throw new EdgeListException(
                    line,
                    "a dynamic KONECT file lists edges that were removed as well as edges that were added."
                            + " Keep only the edges that remain, and change 'dynamic' to 'unweighted'.");
        }
        return switch (mark.group(1).toLowerCase(Locale.ROOT)) {
            case "sym" -> KONECT_UNDIRECTED;
            case "bip" -> KONECT_BIPARTITE;
            default -> KONECT_DIRECTED;
        };
    }

    boolean isUndirected() {
        return this != NONE && this != KONECT_DIRECTED;
    }

    /** KONECT's files have no header, and their columns are always source, target, weight and time. */
    boolean isKonect() {
        return this != NONE && this != SNAP_UNDIRECTED;
    }
}
