package io.influence.block;

import io.influence.block.Riddle.Arc;
import io.influence.block.Riddle.Luck;
import io.influence.block.Riddle.Pace;
import io.influence.block.problem.BlockProblem.ItemKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The brute force: a {@link Riddle}'s every instance with its chance, and every way through it, straight from the definitions. */
final class AllWorlds {
    private static final int SOURCE_TIME = -100;

    /** A link, or a node as a link to itself. */
    record Item(int source, int target) {
        static Item of(BlockResult.Row row) {
            return row.node() == BlockResult.NO_NODE
                    ? new Item(row.source(), row.target())
                    : new Item(row.node(), row.node());
        }
    }

    private record World(double chance, List<Arc> arcs) {
        World with(double factor, List<Arc> more) {
            return new World(
                    chance * factor, Stream.concat(arcs.stream(), more.stream()).toList());
        }
    }

    private record Visit(int node, int time) {}

    private final Riddle riddle;
    private List<World> worlds = List.of(new World(1, List.of()));

    AllWorlds(Riddle riddle) {
        this.riddle = riddle;
        List<Arc> arcs = riddle.arcs();
        if (riddle.luck() == Luck.GIVEN) {
            int count = 1 + arcs.stream().mapToInt(arc -> arc.start() % 2).max().orElse(0);
            branch(IntStream.range(0, count)
                    .mapToObj(parity -> new World(
                            1.0 / count,
                            arcs.stream()
                                    .filter(arc -> arc.start() % 2 == parity)
                                    .toList()))
                    .toList());
        } else if (riddle.luck() == Luck.LINEAR_THRESHOLD) {
            arcs.stream()
                    .map(Arc::target)
                    .distinct()
                    .forEach(node -> branch(into(node).stream()
                            .map(arc -> new World(chance(arc), List.of(arc)))
                            .toList()));
        } else {
            arcs.forEach(arc ->
                    branch(List.of(new World(chance(arc), List.of(arc)), new World(1 - chance(arc), List.of()))));
        }
    }

    private List<Arc> into(int node) {
        return riddle.arcs().stream().filter(arc -> arc.target() == node).toList();
    }

    private double chance(Arc arc) {
        return riddle.luck() == Luck.SURE
                ? 1
                : riddle.luck() == Luck.STORED
                        ? arc.chance()
                        : 1.0 / into(arc.target()).size();
    }

    private void branch(List<World> choices) {
        worlds = worlds.stream()
                .flatMap(world -> choices.stream().map(choice -> world.with(choice.chance, choice.arcs)))
                .filter(world -> world.chance > 0)
                .toList();
    }

    /** All that may go. */
    List<Item> items() {
        if (riddle.kind() == ItemKind.NODES) {
            return IntStream.range(0, riddle.nodes().size())
                    .filter(node -> riddle.nodes().get(node).removable()
                            && !(riddle.known() && riddle.sources().contains(node)))
                    .mapToObj(node -> new Item(node, node))
                    .toList();
        }
        return riddle.arcs().stream()
                .filter(arc -> riddle.kind() == ItemKind.LINKS || arc.source() < arc.target())
                .map(arc -> new Item(arc.source(), arc.target()))
                .distinct()
                .filter(link -> arcsOf(link).allMatch(Arc::removable))
                .toList();
    }

    private Stream<Arc> arcsOf(Item link) {
        return riddle.arcs().stream().filter(arc -> arc.source() == link.source && arc.target() == link.target);
    }

    double cost(Collection<Item> plan) {
        return plan.stream()
                .mapToDouble(item -> !riddle.priced()
                        ? 1
                        : riddle.kind() == ItemKind.NODES
                                ? riddle.nodes().get(item.source).cost()
                                : arcsOf(item).mapToDouble(Arc::cost).sum())
                .sum();
    }

    /** Every set of items. */
    Stream<List<Item>> plans() {
        List<Item> items = items();
        return IntStream.range(0, 1 << items.size())
                .mapToObj(set -> IntStream.range(0, items.size())
                        .filter(at -> (set >> at & 1) == 1)
                        .mapToObj(items::get)
                        .toList());
    }

    double influence(Collection<Item> plan) {
        List<List<Integer>> starts = riddle.known()
                ? List.of(riddle.sources())
                : riddle.sources().stream().map(List::of).toList();
        double sum = 0;
        for (World world : worlds) {
            for (List<Integer> start : starts) {
                sum += world.chance * reached(world, start, plan);
            }
        }
        return sum / starts.size();
    }

    private double reached(World world, List<Integer> start, Collection<Item> plan) {
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> open = new ArrayDeque<>();
        start.forEach(source -> open.add(new Visit(source, SOURCE_TIME)));
        while (!open.isEmpty()) {
            Visit visit = open.poll();
            if (!plan.contains(new Item(visit.node, visit.node)) && seen.add(visit)) {
                world.arcs.stream()
                        .filter(arc -> arc.source() == visit.node && !isCut(arc, plan))
                        .forEach(arc -> open.addAll(cross(arc, visit.time)));
            }
        }
        return seen.stream()
                .map(Visit::node)
                .distinct()
                .mapToDouble(node -> riddle.nodes().get(node).weight())
                .sum();
    }

    private boolean isCut(Arc arc, Collection<Item> plan) {
        return plan.contains(new Item(arc.source(), arc.target()))
                || (riddle.kind() == ItemKind.MIRRORED_LINKS && plan.contains(new Item(arc.target(), arc.source())));
    }

    private List<Visit> cross(Arc arc, int since) {
        List<Visit> arrivals = new ArrayList<>();
        boolean expired =
                riddle.pace() == Pace.LIMITED_WAITS && since != SOURCE_TIME && arc.start() > since + Riddle.MOST_WAIT;
        if (riddle.staysOpen()) {
            IntStream.rangeClosed(Math.max(arc.start(), since + riddle.delay()), arc.end())
                    .forEach(time -> arrivals.add(new Visit(arc.target(), time)));
        } else if (riddle.pace() == Pace.TIMELESS || (arc.start() >= since && !expired)) {
            arrivals.add(new Visit(arc.target(), arc.end()));
        }
        return arrivals;
    }
}
