package io.influence.server;

/** Graphs and calls that the tests and the soak send to a server process. */
public final class Samples {
    /** A reaches x1 to x5, B x1 to x4, and C y1 and y2. Greedy takes A for 6, C for 3 and B for 1. */
    public static final String SMALL_GRAPH = """
            UNWIND [['A', ['x1', 'x2', 'x3', 'x4', 'x5']], ['B', ['x1', 'x2', 'x3', 'x4']], ['C', ['y1', 'y2']]] AS row
            MERGE (source:Small {name: row[0]})
            WITH source, row UNWIND row[1] AS name
            MERGE (target:Small {name: name})
            CREATE (source)-[:KNOWS]->(target)
            """;

    /** A ring of $size nodes, each linked to the next $degree at a length equal to the step. */
    public static final String RING = """
            UNWIND range(0, $size - 1) AS id
            CREATE (node:Ring {id: id, worth: 2})
            WITH collect(node) AS nodes
            UNWIND range(0, $size - 1) AS id
            UNWIND range(1, $degree) AS step
            WITH nodes[id] AS source, nodes[(id + step) % $size] AS target, step
            CREATE (source)-[:NEXT {length: step, chance: 1.0, day: step % 2}]->(target)
            """;

    /** Needs little memory and, on a ring of thousands, minutes: every node searches the whole of every instance. */
    public static final String ENDLESS_CALL = "CALL influence.greedy({nodeLabels: 'Ring', utility: 'distance',"
            + " weightDistribution: 'exponential', monteCarloSimulations: 16, epsilon: 0})";

    private Samples() {}
}
