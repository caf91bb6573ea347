package io.influence.demo;

import io.influence.demo.Options.Orientation;
import io.influence.demo.edgelist.Edge;
import io.influence.demo.edgelist.EdgeList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * A graph for the demo, and the model to ask about it. Nodes get a {@code name}; relationships may get a
 * {@code weight}.
 *
 * @param story where the graph came from and how influence passes through it, for the user
 * @param chances the config entry that gives each arc its probability
 */
record Network(String label, String type, Orientation orientation, String chances, List<Edge> edges, String story) {
    private static final int EDGES_PER_TRANSACTION = 20_000;
    private static final String WEIGHTED_CASCADE = "propagationProbability: 'weightedCascade'";
    private static final String WEIGHTED_CASCADE_STORY = "Each arc's chance is 1 / its target's in-degree.";

    static Network sample() {
        return new Network(
                "Person",
                "FOLLOWS",
                Orientation.REVERSE,
                WEIGHTED_CASCADE,
                SocialNetwork.follows(),
                "A generated social network. Someone who follows n people passes on a post from one of them with chance 1/n.");
    }

    static Network of(EdgeList file, Orientation orientation) {
        List<Edge> edges = file.edges();
        boolean weighted = edges.get(0).weight() != null;
        // A column of ones is how many tools write "no weights".
        boolean probabilities = edges.stream().allMatch(e -> e.weight() != null && e.weight() >= 0 && e.weight() <= 1)
                && edges.stream().anyMatch(e -> e.weight() != null && e.weight() < 1);
        String model;
        if (probabilities) {
            model = "The weights lie between 0 and 1, so they serve as each arc's chance."
                    + " To ignore them, name only source and target in -Dcolumns.";
        } else if (weighted) {
            model = "The weights do not look like probabilities, so they are stored but not used. "
                    + WEIGHTED_CASCADE_STORY;
        } else {
            model = WEIGHTED_CASCADE_STORY;
        }
        return new Network(
                "Node",
                "LINKS_TO",
                orientation,
                probabilities ? "probabilityProperty: 'weight'" : WEIGHTED_CASCADE,
                edges,
                "Read as " + file.reading() + ".\n" + model);
    }

    /** The model's keys in Cypher, without braces. No text from the user's file is among them. */
    String config() {
        return "nodeLabels: '%s', relationshipTypes: '%s', orientation: '%s',\n  %s"
                .formatted(label, type, orientation, chances);
    }

    /** Creates the graph and returns its number of nodes. */
    int loadInto(GraphDatabaseService database) {
        Map<String, String> elementIds = new HashMap<>();
        for (int from = 0; from < edges.size(); from += EDGES_PER_TRANSACTION) {
            try (Transaction tx = database.beginTx()) {
                for (Edge edge : edges.subList(from, Math.min(edges.size(), from + EDGES_PER_TRANSACTION))) {
                    Relationship relationship = node(tx, edge.source(), elementIds)
                            .createRelationshipTo(node(tx, edge.target(), elementIds), RelationshipType.withName(type));
                    if (edge.weight() != null) {
                        relationship.setProperty("weight", edge.weight());
                    }
                }
                tx.commit();
            }
        }
        return elementIds.size();
    }

    private Node node(Transaction tx, String name, Map<String, String> elementIds) {
        return tx.getNodeByElementId(elementIds.computeIfAbsent(name, unused -> {
            Node node = tx.createNode(Label.label(label));
            node.setProperty("name", name);
            return node.getElementId();
        }));
    }
}
