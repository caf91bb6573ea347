package io.influence.demo;

import io.influence.demo.Options.Orientation;
import io.influence.demo.edgelist.Edge;
import io.influence.demo.edgelist.EdgeList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * A graph for the demo, and the model to ask about it. Nodes get a {@code name}; relationships may get a
 * {@code weight} and a {@code time}.
 *
 * @param chances the config entry that gives each arc its probability
 * @param nodes nodes to create whether or not an edge names them
 * @param edges each becomes one relationship
 * @param story where the graph came from and how influence passes through it, for the user
 */
record Network(
        String label,
        String type,
        Orientation orientation,
        String chances,
        List<String> nodes,
        List<Edge> edges,
        String story) {
    private static final int BATCH_SIZE = 20_000;
    private static final String WEIGHTED_CASCADE = "propagationProbability: 'weightedCascade'";
    private static final String WEIGHTED_CASCADE_STORY = "Each arc's chance is 1 / its target's in-degree.";

    static Network sample() {
        return new Network(
                "Person",
                "FOLLOWS",
                Orientation.REVERSE,
                WEIGHTED_CASCADE,
                List.of(),
                SocialNetwork.follows(),
                "A generated social network. Someone who follows n people passes on a post from one of them with chance 1/n.");
    }

    /** With an orientation from the user, what the file says about directions is set aside. */
    static Network of(EdgeList file, @Nullable Orientation given) {
        List<Edge> edges = file.edges();
        boolean weighted = edges.get(0).weight() != null;
        // A column of ones is how many tools write "no weights".
        boolean probabilities = edges.stream().allMatch(e -> e.weight() != null && e.weight() >= 0 && e.weight() <= 1)
                && edges.stream().anyMatch(e -> e.weight() != null && e.weight() < 1);
        boolean timed = edges.get(0).time() != null;
        String model;
        if (probabilities) {
            model = "The weights lie between 0 and 1, so they serve as each arc's chance."
                    + " To ignore them, name only source and target, such as -Dcolumns=1,2.";
        } else if (weighted) {
            model = "The weights do not look like probabilities, so they are stored but not used"
                    + (timed ? ". " : "; if they are times, name them as in -Dcolumns=1,2,time=3. ")
                    + WEIGHTED_CASCADE_STORY;
        } else {
            model = WEIGHTED_CASCADE_STORY;
        }
        Directions directions = Directions.of(edges, given);
        return new Network(
                "Node",
                "LINKS_TO",
                directions.orientation(),
                probabilities ? "probabilityProperty: 'weight'" : WEIGHTED_CASCADE,
                file.declaredNodes(),
                directions.relationships(),
                "Read as " + file.reading() + ".\n" + directions.story() + "\n" + model
                        + (timed ? "\nInfluence follows only paths whose times rise." : ""));
    }

    boolean isTimed() {
        return edges.get(0).time() != null;
    }

    /** The model's keys in Cypher, without braces. No text from the user's file is among them. */
    String config() {
        return "nodeLabels: '%s', relationshipTypes: '%s', orientation: '%s',\n  %s%s"
                .formatted(label, type, orientation, chances, isTimed() ? ", timeProperty: 'time'" : "");
    }

    /** Creates the graph and returns its number of nodes. */
    int loadInto(GraphDatabaseService database) {
        Map<String, String> elementIds = new HashMap<>();
        inBatches(database, nodes, (tx, name) -> node(tx, name, elementIds));
        inBatches(database, edges, (tx, edge) -> {
            Relationship relationship = node(tx, edge.source(), elementIds)
                    .createRelationshipTo(node(tx, edge.target(), elementIds), RelationshipType.withName(type));
            if (edge.weight() != null) {
                relationship.setProperty("weight", edge.weight());
            }
            if (edge.time() != null) {
                relationship.setProperty("time", edge.time());
            }
        });
        return elementIds.size();
    }

    /** A transaction holds all its changes in memory, so a large graph takes many. */
    private static <T> void inBatches(GraphDatabaseService database, List<T> items, BiConsumer<Transaction, T> create) {
        for (int from = 0; from < items.size(); from += BATCH_SIZE) {
            try (Transaction tx = database.beginTx()) {
                items.subList(from, Math.min(items.size(), from + BATCH_SIZE)).forEach(item -> create.accept(tx, item));
                tx.commit();
            }
        }
    }

    private Node node(Transaction tx, String name, Map<String, String> elementIds) {
        return tx.getNodeByElementId(elementIds.computeIfAbsent(name, unused -> {
            Node node = tx.createNode(Label.label(label));
            node.setProperty("name", name);
            return node.getElementId();
        }));
    }
}
