package io.influence.projection.values;

import io.influence.graph.Column;
import io.influence.graph.GraphBuilder;
import io.influence.projection.GraphSpec;
import io.influence.projection.InstanceProperty;
import io.influence.projection.NumberProperty;
import io.influence.projection.Property;
import io.influence.runtime.Job;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * Turns the values of a relationship's properties into the numbers that a graph stores. Instances and times get their
 * final numbers only once all arcs are known. Any number of threads may read at once.
 */
public final class ArcValues {
    private final List<Property> properties;
    private final int width;
    private final Job scratch;
    private final InstanceNames instances;
    private final GraphSpec.Properties all;
    private final @Nullable TimeReader times;

    /** The index of the first time among the properties, which is also its place in a row. */
    private final int firstTime;

    public ArcValues(GraphSpec.Properties all, Job run) {
        this.properties = all.ofArcs();
        this.width = all.columnsWhileReading().size();
        this.scratch = run.scope();
        this.instances = new InstanceNames(scratch);
        this.all = all;
        this.times = all.time() == null ? null : new TimeReader(all.time());
        this.firstTime = all.columns().indexOf(Column.DEPARTURE);
    }

    /** Room for one arc's numbers. */
    public double[] newRow() {
        return new double[width];
    }

    /** Reads the value of the property at this index into the row, and returns false if the model cannot use it. */
    public boolean read(int index, Value value, double[] row) {
        Property property = properties.get(index);
        if (property instanceof NumberProperty number) {
            row[index] = number.read(value);
        } else if (property instanceof InstanceProperty) {
            row[index] = property.accepts(value) ? instances.numberOf(value) : Double.NaN;
        } else {
            return Objects.requireNonNull(times).read(value, row, 2 * index - firstTime, index > firstTime);
        }
        return !Double.isNaN(row[index]);
    }

    public int givenInstances() {
        return instances.count();
    }

    /** One of the instances' values that is a list, if any is. */
    public @Nullable Value listedInstance() {
        return instances.firstList();
    }

    /** What is wrong with a value that {@link #read} refused, and the fix, to follow the relationship's name. */
    public String problem(int index, Value value) {
        Property property = properties.get(index);
        return times != null && property.accepts(value) ? times.clash(property, value) : property.problem(value);
    }

    /**
     * Gives the builder's arcs their final numbers. Call it once, after the last arc.
     *
     * @param owner pays for the timeline
     * @return null if the arcs have no times
     */
    public @Nullable Timeline finish(GraphBuilder builder, Job owner) {
        try (scratch) {
            if (instances.count() > 0) {
                int[] places = instances.places();
                builder.replaceAll(Column.INSTANCE, number -> places[(int) number]);
                instances.clear();
            }
            if (times == null) {
                return null;
            }
            return new Timeline(Objects.requireNonNull(all.time()), times, builder, builder.arcCount(), owner);
        }
    }
}
