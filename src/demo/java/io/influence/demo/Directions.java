package io.influence.demo;

import io.influence.demo.Options.Orientation;
import io.influence.demo.edgelist.Edge;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to store a file's edges and how to read them back, so that influence flows the way the file or the user says.
 *
 * @param story the same in words, for the user
 */
record Directions(List<Edge> relationships, Orientation orientation, String story) {
    static Directions of(List<Edge> edges, @Nullable Orientation given) {
        long undirected = edges.stream().filter(Edge::undirected).count();
        if (given != null) {
            String flow = switch (given) {
                case NATURAL -> "from source to target";
                case REVERSE -> "from target to source";
                case UNDIRECTED -> "both ways";
            };
            return new Directions(edges, given, "Influence flows " + flow + ", as -Dorientation says.");
        }
        if (undirected == 0) {
            return new Directions(
                    edges, Orientation.NATURAL, "Influence flows from source to target; -Dorientation changes that.");
        }
        if (undirected == edges.size()) {
            return new Directions(
                    edges, Orientation.UNDIRECTED, "The edges are undirected, so influence flows both ways.");
        }
        // A call has one orientation for all relationships, so the way back must be a relationship of its own.
        return new Directions(
                edges.stream().flatMap(Directions::withWayBack).toList(),
                Orientation.NATURAL,
                String.format(
                        Locale.ROOT,
                        "Undirected edges (%,d of %,d) are stored once in each direction.",
                        undirected,
                        edges.size()));
    }

    private static Stream<Edge> withWayBack(Edge edge) {
        return edge.undirected() && !edge.source().equals(edge.target())
                ? Stream.of(edge, edge.wayBack())
                : Stream.of(edge);
    }
}
