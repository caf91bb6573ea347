package io.influence.procedure.writeback;

import io.influence.config.Key;
import io.influence.projection.Database;
import io.influence.projection.NodeIds;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** What one property holds on some nodes. Each node that has it is a holder, and holders are in the order of their ids. */
final class StoredValues {
    /** The values that a write stores. */
    enum Content {
        RANK(Key.WRITE_PROPERTY),
        GAIN(Key.GAIN_PROPERTY);

        /** The key that names the property. */
        final Key key;

        Content(Key key) {
            this.key = key;
        }

        boolean includes(Value value) {
            return this == RANK
                    ? value instanceof IntegralValue rank && rank.longValue() > 0
                    : value instanceof FloatingPointValue gain && gain.doubleValue() >= 0;
        }
    }

    /** A value that no write of ours can have stored. */
    record Misfit(long nodeId, Value value) {}

    private final Content content;
    private final String property;
    private int[] nodes = new int[0];

    /** The bits of doubles, which hold every possible rank exactly. */
    private long[] numbers = new long[0];

    private int count;
    private @Nullable Misfit firstMisfit;

    /** With no holder. */
    StoredValues(Content content, String property) {
        this.content = content;
        this.property = property;
    }

    /** Takes one look at each node, and charges 12 bytes a holder to {@code owner}. */
    static StoredValues read(Database database, NodeIds nodes, String property, Content content, Job owner) {
        StoredValues values = new StoredValues(content, property);
        database.readNodeValues(nodes, property, owner, (node, value) -> {
            if (content.includes(value)) {
                values.add(node, ((NumberValue) value).doubleValue(), owner);
            } else if (!Values.NO_VALUE.equals(value)) {
                values.add(node, Double.NaN, owner);
                if (values.firstMisfit == null) {
                    values.firstMisfit = new Misfit(nodes.id(node), value);
                }
            }
        });
        return values;
    }

    private void add(int node, double number, Job owner) {
        nodes = owner.grow(nodes, count + 1);
        numbers = owner.grow(numbers, count + 1);
        nodes[count] = node;
        numbers[count++] = Double.doubleToLongBits(number);
    }

    Content content() {
        return content;
    }

    String property() {
        return property;
    }

    int count() {
        return count;
    }

    int node(int holder) {
        return nodes[holder];
    }

    /** NaN for a misfit. */
    double number(int holder) {
        return Double.longBitsToDouble(numbers[holder]);
    }

    /** The holder that is this node, or a negative number. */
    int find(int node) {
        return Arrays.binarySearch(nodes, 0, count, node);
    }

    /** A new set of the holders' nodes. */
    BitSet nodeSet() {
        BitSet set = new BitSet();
        Arrays.stream(nodes, 0, count).forEach(set::set);
        return set;
    }

    @Nullable
    Misfit firstMisfit() {
        return firstMisfit;
    }
}
