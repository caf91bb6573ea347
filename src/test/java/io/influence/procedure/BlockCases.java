package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;

/** Calls of influence.block on the small graphs of {@link Cases}. */
abstract class BlockCases extends Cases {
    static final String LINKS = ", remove: 'links'";

    /** Two triangles, and the bridge c>d. */
    static final String TRIANGLES = "a>b, b>c, c>a, c>d, d>e, e>f, f>d";

    String fromS() {
        return SURE + ", sources: " + ids("s");
    }

    List<Map<String, Object>> rows(String config) {
        return db.query(
                "CALL influence.block({" + config
                        + "}) YIELD rank, node, source, target, prevented, influence, standardError, cost, totalCost, warnings"
                        + " RETURN coalesce(node.name, '') + coalesce(source.name + '>' + target.name, '') AS name, rank, prevented, influence, standardError, cost, totalCost, warnings");
    }

    List<Object> removed(String config) {
        return rows(config).stream().map(row -> row.get("name")).toList();
    }

    Map<String, Object> stats(String config) {
        return one("CALL influence.block.stats({" + config + "})");
    }

    void assertWarns(String config, String... parts) {
        assertThat(stats(config).get("warnings"))
                .asInstanceOf(InstanceOfAssertFactories.list(String.class))
                .anySatisfy(warning -> assertThat(warning).contains(parts));
    }

    void set(String source, String target, String properties) {
        db.query(
                "MATCH ({name: $source})-[r]->({name: $target}) SET r += {" + properties + "}",
                Map.of("source", source, "target", target));
    }

    static List<String> warnings(Map<String, Object> row) {
        return ((List<?>) row.get("warnings")).stream().map(String::valueOf).toList();
    }
}
