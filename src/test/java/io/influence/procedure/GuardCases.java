package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes to the property {@code v}, and a graph on which serial numbers look most like a ranking. */
abstract class GuardCases extends Cases {
    static String write(String config) {
        return "CALL influence.skim.write({writeProperty: 'v', " + config + "})";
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
        // Neo4j may hand out freed ids in any order, so the ages are dealt to the nodes by id.
        db.query("UNWIND $ages AS age CREATE (:N)", Map.of("ages", ages));
        setInIdOrder("age", ages);
        db.query("""
                MATCH (n:N) WITH n ORDER BY n.age WITH collect(n) AS nodes
                UNWIND $arcs AS arc WITH nodes[arc[0] - 1] AS from, nodes[arc[1] - 1] AS to CREATE (from)-[:R]->(to)
                """, Map.of("arcs", arcs));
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
        db.query(write(config).replace("write(", "estimate("));
        db.query(write(config));
        assertThat(one("MATCH (n:N) RETURN [count(n.v), count(DISTINCT n.v), max(n.v)] AS ranks"))
                .containsEntry("ranks", List.of(seeds, seeds, seeds));
    }
}
