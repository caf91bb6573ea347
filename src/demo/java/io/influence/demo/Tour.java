package io.influence.demo;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;

/** The demo's queries, and their answers in print. */
record Tour(Network network, GraphDatabaseService database, PrintStream out) {
    private static final int MOST_CURVE_ROWS = 17;
    private static final int BAR_WIDTH = 40;

    void load() {
        out.println(network.story());
        int nodes = network.loadInto(database);
        print(
                "Loaded %,d (:%s) nodes and %,d [:%s] relationships.%n%n",
                nodes, network.label(), network.edges().size(), network.type());
    }

    void showSeeds() {
        String query = """
                CALL influence.skim({
                  %s, seedSetSize: 10})
                YIELD rank, node, marginalGain, influence
                RETURN rank, node.name AS name, marginalGain, influence""".formatted(network.config());
        print("%s;%n%n", query);
        List<Map<String, Object>> seeds = run(query, Map.of());
        List<String> names =
                seeds.stream().map(seed -> String.valueOf(seed.get("name"))).toList();
        String columns = "%4s  %-" + names.stream().mapToInt(String::length).reduce(4, Math::max) + "s  ";
        print(columns + "%12s  %10s%n", "rank", "name", "marginalGain", "influence");
        for (Map<String, Object> seed : seeds) {
            print(
                    columns + "%,12.1f  %,10.1f%n",
                    seed.get("rank"),
                    seed.get("name"),
                    seed.get("marginalGain"),
                    seed.get("influence"));
        }
        print("%nNodes reached on average, in fresh simulations by influence.evaluate:%n");
        showReach("these seeds", "WHERE n.name IN $names", names);
        String arc = switch (network.orientation()) {
            case NATURAL -> "-->";
            case REVERSE -> "<--";
            case UNDIRECTED -> "--";
        };
        showReach(
                "as many nodes of highest degree",
                "WITH n ORDER BY COUNT { (n)" + arc + "() } DESC, n.name LIMIT size($names)",
                names);
        if (network.isTimed()) {
            showCurve(names);
        }
    }

    private void showCurve(List<String> names) {
        String query = """
                MATCH (n:%s) WHERE n.name IN $names
                WITH collect(n) AS seeds
                CALL influence.curve(seeds, {%s}) YIELD at, influence WHERE at IS NOT NULL
                RETURN toString(at) AS at, influence""".formatted(network.label(), network.config());
        List<Map<String, Object>> points = run(query, Map.of("names", names));
        if (points.isEmpty()) {
            return;
        }
        print("%nNodes that these seeds have reached by each time, by influence.curve:%n");
        int width = points.stream()
                .mapToInt(point -> String.valueOf(point.get("at")).length())
                .reduce(1, Math::max);
        double most = influence(points.get(points.size() - 1));
        int stride = (points.size() + MOST_CURVE_ROWS - 1) / MOST_CURVE_ROWS;
        for (int row = (points.size() - 1) % stride; row < points.size(); row += stride) {
            double influence = influence(points.get(row));
            print("  %" + width + "s  %,10.1f  %s%n", points.get(row).get("at"), influence, "#".repeat((int)
                            Math.round(BAR_WIDTH * influence / most)));
        }
    }

    private static double influence(Map<String, Object> row) {
        return (Double) Objects.requireNonNull(row.get("influence"));
    }

    private void showReach(String who, String selection, List<String> names) {
        String query = """
                MATCH (n:%s) %s
                WITH collect(n) AS seeds
                CALL influence.evaluate(seeds, {%s}) YIELD influence, standardError
                RETURN influence, standardError""".formatted(network.label(), selection, network.config());
        Map<String, Object> reach = run(query, Map.of("names", names)).get(0);
        print("  %-32s %,10.1f  (standard error %.1f)%n", who, reach.get("influence"), reach.get("standardError"));
    }

    /** Marks five seeds with a label, which gives them a colour of their own in Browser, and returns their reach. */
    String drawingQuery() {
        return """
                WITH {%s, seedSetSize: 5} AS config
                CALL influence.skim(config) YIELD node
                SET node:Seed
                WITH config, collect(node) AS seeds
                CALL influence.explain(seeds, config) YIELD node, seed, utility
                WITH seed, node ORDER BY utility DESC
                RETURN seed, collect(node)[..12] AS reached""".formatted(network.config());
    }

    private List<Map<String, Object>> run(String query, Map<String, Object> parameters) {
        return database.executeTransactionally(
                query, parameters, result -> result.stream().toList());
    }

    private void print(String format, @Nullable Object... values) {
        out.printf(Locale.ROOT, format, values);
    }
}
