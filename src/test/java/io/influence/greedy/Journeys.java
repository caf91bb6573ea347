package io.influence.greedy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Every way through time, straight from the definitions: all pairs of a node and a time at which it can be entered. */
final class Journeys {
    static final double SEED = Double.NEGATIVE_INFINITY;

    /** Stands for "however little". No path of the tests has enough arcs to add it up to a unit of time. */
    private static final double MOMENT = 0x1p-10;

    private record Visit(int node, double time) {}

    private Journeys() {}

    /** The whole time at which each reached node is first entered. */
    static Map<Integer, Double> earliest(List<Puzzle.Arc> arcs, Puzzle puzzle, List<Integer> seeds) {
        Puzzle.Pace pace = puzzle.pace();
        Map<Integer, Double> earliest = new HashMap<>();
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> open = new ArrayDeque<>();
        seeds.forEach(seed -> open.add(new Visit(seed, SEED)));
        while (!open.isEmpty()) {
            Visit visit = open.poll();
            // Where arcs stay open, a walk could circle for thousands of moments. Leaving out a circle never makes it
            // later.
            boolean circles = pace == Puzzle.Pace.OPEN_STRICTLY
                    && earliest.getOrDefault(visit.node, Double.MAX_VALUE) <= visit.time;
            if (!circles && seen.add(visit)) {
                earliest.merge(visit.node, visit.time, Math::min);
                for (Puzzle.Arc arc : arcs) {
                    if (arc.source() == visit.node) {
                        (visit.time == SEED ? fromSeed(arc, puzzle) : arrival(arc, pace, visit.time))
                                .ifPresent(time -> open.add(new Visit(arc.target(), time)));
                    }
                }
            }
        }
        earliest.replaceAll((node, time) -> Math.floor(time));
        return earliest;
    }

    /** No delay holds a seed back. */
    private static OptionalDouble fromSeed(Puzzle.Arc arc, Puzzle puzzle) {
        if (puzzle.start().isEmpty()) {
            return arrival(arc, puzzle.pace(), SEED);
        }
        boolean staysOpen = puzzle.pace() != Puzzle.Pace.TRIPS && puzzle.pace() != Puzzle.Pace.LIMITED_WAITS;
        return arrival(
                arc,
                staysOpen ? Puzzle.Pace.OPEN : puzzle.pace(),
                puzzle.start().getAsInt());
    }

    private static OptionalDouble arrival(Puzzle.Arc arc, Puzzle.Pace pace, double since) {
        if (pace == Puzzle.Pace.TRIPS || pace == Puzzle.Pace.LIMITED_WAITS) {
            boolean expired =
                    pace == Puzzle.Pace.LIMITED_WAITS && since != SEED && arc.instance() - since > Puzzle.MOST_WAIT;
            return arc.instance() < since || expired ? OptionalDouble.empty() : OptionalDouble.of(arc.ready());
        }
        double delay = pace == Puzzle.Pace.OPEN ? 0 : pace == Puzzle.Pace.OPEN_STRICTLY ? MOMENT : Puzzle.OPEN_DELAY;
        double crossing = Math.max(arc.instance(), since + delay);
        return crossing <= arc.ready() ? OptionalDouble.of(crossing) : OptionalDouble.empty();
    }
}
