package io.influence.block;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.Goal;
import io.influence.graph.Adjacency;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.graph.column.Timing;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.WeightDistribution;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small, awkward problem of stopping a spread: parallel arcs, ties in time, free items, weightless nodes. */
record Riddle(
        List<Place> nodes,
        List<Arc> arcs,
        Luck luck,
        Pace pace,
        List<Integer> sources,
        boolean known,
        ItemKind kind,
        boolean priced) {
    static final int MOST_WAIT = 2;
    static final int OPEN_DELAY = 2;

    enum Luck {
        SURE,
        GIVEN,
        STORED,
        WEIGHTED_CASCADE,
        LINEAR_THRESHOLD
    }

    enum Pace {
        TIMELESS,
        /** An arc leaves at its start, and the next may leave at its end or later. */
        TRIPS,
        /** But at most {@link #MOST_WAIT} later. */
        LIMITED_WAITS,
        /** An arc can be crossed from its start to its end, at the same time as the one before or later. */
        OPEN,
        /** Likewise, but at least {@link #OPEN_DELAY} later. */
        OPEN_DELAYED
    }

    record Place(double weight, double cost, boolean removable) {}

    /** Where instances are given, the start's parity is the arc's instance. */
    record Arc(int source, int target, double chance, int start, int end, double cost, boolean removable) {
        Arc turned() {
            return new Arc(target, source, chance, start, end, cost, removable);
        }
    }

    static Riddle random(long seed, List<Luck> lucks, List<Pace> paces) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Luck luck = pick(random, lucks);
        Pace pace = luck == Luck.GIVEN || luck == Luck.LINEAR_THRESHOLD ? Pace.TIMELESS : pick(random, paces);
        ItemKind kind = pick(random, List.of(ItemKind.NODES, ItemKind.NODES, ItemKind.LINKS, ItemKind.MIRRORED_LINKS));
        boolean mirrored = kind == ItemKind.MIRRORED_LINKS || random.nextInt(3) == 0;
        int count = 2 + random.nextInt(8);
        List<Double> weights = random.nextBoolean() ? List.of(1.0) : List.of(0.0, 0.0, 0.0, 1.0, 0.25, 7.5);
        List<Double> costs = List.of(0.0, 0.1, 0.2, 1.0, 1.0, 3.0);
        List<Place> nodes = IntStream.range(0, count)
                .mapToObj(node -> new Place(pick(random, weights), pick(random, costs), random.nextInt(6) > 0))
                .toList();
        List<Arc> arcs = new ArrayList<>();
        int most = luck != Luck.SURE && luck != Luck.GIVEN ? 8 : kind == ItemKind.NODES ? 6 * count : 11;
        for (int wanted = 1 + random.nextInt(most); arcs.size() < wanted; ) {
            int source = random.nextInt(count);
            int start = random.nextInt(6);
            Arc arc = new Arc(
                    source,
                    (source + 1 + random.nextInt(count - 1)) % count,
                    pick(random, List.of(0.0, 0.3, 0.5, 1.0)),
                    start,
                    start + pick(random, List.of(0, 1, 1, 1, 2, 8)),
                    pick(random, costs),
                    random.nextInt(6) > 0);
            arcs.addAll(mirrored ? List.of(arc, arc.turned()) : List.of(arc));
        }
        boolean known = random.nextBoolean();
        List<Integer> sources = random.ints(known ? 1 + random.nextInt(2) : 1 + random.nextInt(3 * count), 0, count)
                .distinct()
                .boxed()
                .toList();
        return new Riddle(nodes, arcs, luck, pace, sources, known, kind, random.nextBoolean());
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static Job run(int concurrency) {
        return new Job(Host.UNLIMITED, concurrency);
    }

    static InstanceModel model(Chance chance, Diffusion diffusion) {
        return new InstanceModel(chance, diffusion, WeightDistribution.FIXED, 256, 7);
    }

    BlockProblem problem(Goal goal) {
        Graph graph = graph();
        Adjacency out = graph.out();
        // The weight column carries each arc's place in the list.
        List<Arc> sorted = IntStream.range(0, graph.arcCount())
                .mapToObj(arc -> arcs.get((int) out.column(Column.WEIGHT)[arc]))
                .toList();
        BlockProblem.Removal removal = kind == ItemKind.NODES
                ? new BlockProblem.Removal(
                        kind,
                        node -> nodes.get(node).removable(),
                        priced ? node -> nodes.get(node).cost() : null)
                : new BlockProblem.Removal(
                        kind,
                        arc -> sorted.get(arc).removable(),
                        priced ? arc -> sorted.get(arc).cost() : null);
        Chance chance = switch (luck) {
            case SURE, GIVEN -> new Chance.Uniform(1);
            case STORED -> new Chance.Stored();
            case WEIGHTED_CASCADE, LINEAR_THRESHOLD -> Chance.Rule.WEIGHTED_CASCADE;
        };
        InstanceModel model = model(
                chance, luck == Luck.LINEAR_THRESHOLD ? Diffusion.LINEAR_THRESHOLD : Diffusion.INDEPENDENT_CASCADE);
        return new BlockProblem(
                graph,
                model,
                new BlockProblem.SpreadOrigin(new IntArrayList(sources), known),
                removal,
                goal,
                true,
                false);
    }

    private Graph graph() {
        List<Column> columns = new ArrayList<>(List.of(Column.WEIGHT));
        columns.addAll(
                luck == Luck.STORED
                        ? List.of(Column.PROBABILITY)
                        : luck == Luck.GIVEN ? List.of(Column.INSTANCE) : List.of());
        columns.addAll(
                switch (pace) {
                    case TIMELESS -> List.of();
                    case TRIPS -> List.of(Column.DEPARTURE, Column.READY);
                    case LIMITED_WAITS -> List.of(Column.DEPARTURE, Column.READY, Column.EXPIRY);
                    case OPEN, OPEN_DELAYED -> List.of(Column.DEPARTURE, Column.READY, Column.CLOSING);
                });
        GraphBuilder builder = new GraphBuilder(run(1), columns);
        ArcBuffer buffer = builder.newBuffer();
        IntStream.range(0, arcs.size())
                .forEach(at -> buffer.add(
                        arcs.get(at).source(),
                        arcs.get(at).target(),
                        columns.stream()
                                .mapToDouble(column -> value(column, at))
                                .toArray()));
        Graph rows = builder.build(new Nodes(
                nodes.size(), nodes.stream().mapToDouble(Place::weight).toArray(), Integer::toString));
        return new Graph(rows.nodes(), rows.out(), rows.in(), new Timing(false, delay(), Timing.Start.ANY_TIME));
    }

    int delay() {
        return pace == Pace.OPEN_DELAYED ? OPEN_DELAY : 0;
    }

    boolean staysOpen() {
        return pace == Pace.OPEN || pace == Pace.OPEN_DELAYED;
    }

    private double value(Column column, int at) {
        Arc arc = arcs.get(at);
        if (column == Column.WEIGHT || column == Column.PROBABILITY || column == Column.INSTANCE) {
            return column == Column.WEIGHT ? at : column == Column.PROBABILITY ? arc.chance() : arc.start() % 2;
        }
        if (column == Column.READY && staysOpen()) {
            return arc.start() + delay();
        }
        return column == Column.DEPARTURE ? arc.start() : arc.end() + (column == Column.EXPIRY ? MOST_WAIT : 0);
    }
}
