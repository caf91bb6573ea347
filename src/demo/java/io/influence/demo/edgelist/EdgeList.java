package io.influence.demo.edgelist;

import java.nio.file.Path;
import java.util.List;

/**
 * The graph in a user's file. What the file says about itself is followed; what it leaves open is an error, never a
 * guess.
 *
 * @param edges at least one
 * @param reading how the file was understood, for the user to check
 * @param declaredNodes the nodes that the file lists apart from its edges, which may include some without any
 */
public record EdgeList(List<Edge> edges, String reading, List<String> declaredNodes) {
    /** A graph whose nodes are the ends of its edges. */
    public EdgeList(List<Edge> edges, String reading) {
        this(edges, reading, List.of());
    }

    /** The format is told by the content, whatever the file is called. */
    public static EdgeList read(Path file, Hints hints) {
        List<String> lines = TextFile.lines(file, hints.charset());
        if (MatrixMarketFile.matches(lines)) {
            return MatrixMarketFile.read(lines, hints);
        }
        if (PajekFile.matches(lines)) {
            return PajekFile.read(lines, hints);
        }
        OtherFormat.refuse(lines);
        if (Boolean.TRUE.equals(hints.adjacency())) {
            return AdjacencyFile.read(lines, hints);
        }
        return NetworkXFile.matches(lines) ? NetworkXFile.read(lines, hints) : DelimitedFile.read(lines, hints);
    }
}
