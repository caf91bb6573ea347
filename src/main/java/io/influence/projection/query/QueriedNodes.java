package io.influence.projection.query;

import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.Property;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.store.Entities;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** The rows of a {@code nodeQuery}: the nodes, and the columns that stand in for their properties. */
final class QueriedNodes {
    private static final String NODE = "node";
    private static final int VALUE_BYTES = 96;

    /** One column, by row. A number is held as a double if that loses nothing; other values are each held once. */
    private static final class Cells {
        private final List<Value> others = new ArrayList<>();
        private final Map<Value, Integer> places = new HashMap<>();
        private double[] numbers = {};

        /** 0 for a number; otherwise one more than the value's place in {@link #others}. */
        private int[] kinds = {};

        void set(int row, Value value, Job owner) {
            numbers = owner.grow(numbers, row + 1);
            kinds = owner.grow(kinds, row + 1);
            if (value instanceof NumberValue number && fitsDouble(number.doubleValue())) {
                numbers[row] = number.doubleValue();
                return;
            }
            kinds[row] = places.computeIfAbsent(value, fresh -> {
                owner.reserve(VALUE_BYTES + fresh.estimatedHeapUsage());
                others.add(fresh);
                return others.size();
            });
        }

        /** NaN equals nothing, so it could never be found again among the other values. */
        private static boolean fitsDouble(double number) {
            return Math.abs(number) < 0x1p53 || Double.isNaN(number);
        }

        boolean agree(int row, int other) {
            return kinds[row] == kinds[other] && Double.compare(numbers[row] + 0.0, numbers[other] + 0.0) == 0;
        }

        Value get(int row) {
            return kinds[row] == 0 ? Values.doubleValue(numbers[row]) : others.get(kinds[row] - 1);
        }
    }

    private final UserQuery query;
    private final Entities entities;
    private final Map<String, Cells> cells = new LinkedHashMap<>();
    private long[] rowIds = {};
    private int rows;

    /** For each node, a row that it has. */
    private int[] rowOf = {};

    QueriedNodes(UserQuery query, List<Property> wanted, Entities entities) {
        this.query = query;
        this.entities = entities;
        query.requireColumn(NODE, "must hold the nodes");
        wanted.stream()
                .map(Property::name)
                .filter(query.columns()::contains)
                .forEach(name -> cells.put(name, new Cells()));
    }

    /** All but the node. */
    List<String> columns() {
        return query.columns().stream().filter(column -> !column.equals(NODE)).toList();
    }

    boolean hasColumn(String name) {
        return cells.containsKey(name);
    }

    NodeIds read(Job owner) {
        NodeCollector ids = new NodeCollector(owner, /* expected= */ 0);
        query.forEachRow(owner, row -> {
            long id = query.nodeId(row, NODE);
            ids.add(id);
            if (!cells.isEmpty()) {
                rowIds = owner.grow(rowIds, rows + 1);
                rowIds[rows] = id;
                cells.forEach((name, column) -> column.set(rows, query.value(row, name), owner));
                rows++;
            }
        });
        NodeIds nodes = ids.build();
        rowOf = owner.ints(cells.isEmpty() ? 0 : nodes.count());
        for (int row = 0; row < rows; row++) {
            rowOf[nodes.find(rowIds[row])] = row;
        }
        for (int row = 0; row < rows; row++) {
            owner.checkAt(row);
            requireAgreement(row, rowOf[nodes.find(rowIds[row])]);
        }
        return nodes;
    }

    /** Otherwise the order of the rows would decide. */
    private void requireAgreement(int row, int other) {
        cells.forEach((name, column) -> {
            if (!column.agree(row, other)) {
                throw new InfluenceException("`nodeQuery` returns node " + entities.nodeName(rowIds[row])
                        + " more than once, with different values of `" + name
                        + "`. Combine them, as with sum() or max().");
            }
        });
    }

    void readValues(String column, Job run, NodeValues visitor) {
        Cells values = Objects.requireNonNull(cells.get(column));
        for (int node = 0; node < rowOf.length; node++) {
            run.checkAt(node);
            visitor.visit(node, values.get(rowOf[node]));
        }
    }
}
