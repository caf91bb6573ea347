package io.influence.demo.edgelist;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Graph formats that the demo does not read, each known by how it opens. Taken for a table, they would get advice about
 * headers and columns, and following it would load their keywords as nodes.
 */
enum OtherFormat {
    XML("XML, such as GraphML or GEXF", "<(\\?xml|graphml|gexf)\\b"),
    JSON("JSON", "[\\[{]\\s*($|\"[^\"]*\"\\s*:|[\\[{])"),
    GML("GML", "graph\\s*(\\[|$)|Creator\\s+\""),
    DOT("Graphviz DOT", "(strict\\s+)?(di)?graph\\b[^,;]*\\{|(strict\\s+)?digraph(\\s+\\S+)?$"),
    GDF("GDF", "nodedef>"),
    DL("UCINET DL", "(?i)dl[\\s,]*($|n\\w*\\s*=)"),
    DIMACS("DIMACS", "p\\s+(sp|edges?|col|max|min)\\s+\\d+\\s+\\d+$");

    /** DIMACS starts its comments with a "c". */
    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\s*($|#|%|//|c(\\s|$))");

    private final String label;
    private final Pattern opening;

    OtherFormat(String label, String opening) {
        this.label = label;
        this.opening = Pattern.compile(opening);
    }

    static void refuse(List<String> lines) {
        IntStream.range(0, lines.size())
                .filter(i -> !BLANK_OR_COMMENT.matcher(lines.get(i)).lookingAt())
                .findFirst()
                .ifPresent(first -> refuse(first + 1L, lines.get(first).strip()));
    }

    private static void refuse(long line, String text) {
        for (OtherFormat format : values()) {
            if (format.opening.matcher(text).lookingAt()) {
                throw new EdgeListException(
                        line,
                        "this is " + format.label + ", which the demo does not read."
                                + " Export the graph as a CSV table of edges, or as Pajek or Matrix Market.");
            }
        }
    }
}
