package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Writes to the property {@code v}, and a graph on which serial numbers look most like a ranking. */
abstract class GuardCases extends Cases {
    static String write(String config) {
        return write("v", config);
    }

    static String write(String property, String config) {
        return "CALL influence.skim.write({writeProperty: '" + property + "', " + config + "})";
    }

    /**
     * Nodes with {@code age} 1, 2, ..., each of which is reached by three older ones, and by the popular ones most. So the
     * oldest are the hubs. Unless {@code inOrder}, they are created in a random order, as an import might do it.
     */
    void grownGraph(int size, boolean inOrder) {
        Random random = new Random(size);
        List<Integer> ends = new ArrayList<>(List.of(1));
        List<List<Integer>> arcs = new ArrayList<>();
        for (int age = 2; age <= size; age++) {
            int known = ends.size();
            for (int arc = 0; arc < 3; arc++) {
                int older = ends.get(random.nextInt(known));
                arcs.add(List.of(older, age));
                ends.addAll(List.of(older, age));
            }
        }
        List<Integer> ages =
                new ArrayList<>(IntStream.rangeClosed(1, size).boxed().toList());
        if (!inOrder) {
            Collections.shuffle(ages, random);
        }
        try (Transaction transaction = db.service().beginTx()) {
            // Neo4j may hand out freed ids in any order, so the ages are dealt to the nodes by id.
            List<Node> byId = Stream.generate(() -> transaction.createNode(Label.label("N")))
                    .limit(size)
                    .sorted(Comparator.comparingLong(GuardCases::idOf))
                    .toList();
            Node[] byAge = new Node[size + 1];
            for (int i = 0; i < size; i++) {
                byId.get(i).setProperty("age", ages.get(i));
                byAge[ages.get(i)] = byId.get(i);
            }
            arcs.forEach(
                    arc -> byAge[arc.get(0)].createRelationshipTo(byAge[arc.get(1)], RelationshipType.withName("R")));
            transaction.commit();
        }
    }

    private static long idOf(Node node) {
        return Long.parseLong(node.getElementId().substring(node.getElementId().lastIndexOf(':') + 1));
    }

    /**
     * Stores the start of a ranking that a released jar wrote on the grown graph, in place of any other. The file has a line
     * for each seed, with its age and its gain.
     */
    void storeReleased(String release, int seeds, String property, boolean withGains) throws IOException {
        Path file = Path.of("src/test/resources/io/influence/procedure", "ranking-" + release + ".csv");
        Map<String, List<Number>> byAge = new HashMap<>();
        for (String line : Files.readAllLines(file).subList(0, seeds)) {
            String[] cells = line.split(",");
            byAge.put(cells[0], List.of(byAge.size() + 1L, Double.valueOf(cells[1])));
        }
        db.query("""
                MATCH (n) WITH n, $byAge[toString(n.age)] AS seed WHERE coalesce(seed, n.v, n.influenceRank) IS NOT NULL
                REMOVE n.v, n.influenceRank SET n[$key] = seed[0], n.gain = CASE WHEN $withGains THEN seed[1] END
                """, Map.of("byAge", byAge, "key", property, "withGains", withGains));
    }

    void setInIdOrder(String property, List<?> values) {
        db.query("""
                MATCH (n) WITH n ORDER BY id(n) WITH collect(n) AS nodes
                UNWIND range(0, size($values) - 1) AS i WITH nodes[i] AS n, $values[i] AS value SET n[$key] = value
                """, Map.of("key", property, "values", values));
    }

    private List<Map<String, Object>> everything() {
        return db.query("MATCH (n) RETURN properties(n) ORDER BY id(n)");
    }

    void assertRefused(String config, String reason) {
        List<Map<String, Object>> before = everything();
        assertRefusal(() -> db.query(write(config))).contains(reason, "overwrite: true");
        assertThat(everything()).isEqualTo(before);
    }

    /** The estimate allows the write, and the write leaves the ranks 1 to {@code seeds} and no other. */
    void assertReplaced(String config, long seeds) {
        assertReplaced("v", config, seeds);
    }

    void assertReplaced(String property, String config, long seeds) {
        db.query(write(property, config).replace("write(", "estimate("));
        db.query(write(property, config));
        assertThat(db.query(
                        "MATCH (n:N) WITH n[$key] AS rank RETURN [count(rank), count(DISTINCT rank), max(rank)] AS ranks",
                        Map.of("key", property)))
                .containsExactly(Map.of("ranks", List.of(seeds, seeds, seeds)));
    }
}
