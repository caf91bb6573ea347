package io.influence.block.cut;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the cut to the flow that plain augmenting paths find. Vertices below {@code ENDS} are sources, and as many at the top are sinks. */
class FlowNetworkTest {
    private static final int VERTICES = 120;
    private static final int ENDS = 3;

    @Property(tries = 200, seed = "1")
    void theCutCostsWhatTheMostFlowCarries(@ForAll long seed) {
        int[][] capacities = capacities(new Random(seed));
        FlowNetwork network = new FlowNetwork(VERTICES, vertex -> 2 * VERTICES, new Job(Host.UNLIMITED, 1));
        for (int pair = 0; pair < VERTICES * VERTICES; pair++) {
            if (capacities[pair / VERTICES][pair % VERTICES] > 0) {
                network.add(pair / VERTICES, pair % VERTICES, capacities[pair / VERTICES][pair % VERTICES]);
            }
        }
        assertThat(network.saturate(vertex -> vertex < ENDS, vertex -> vertex >= VERTICES - ENDS, Long.MAX_VALUE))
                .isTrue();

        int cut = 0;
        for (int tail = 0; tail < VERTICES; tail++) {
            for (int head = 0; head < VERTICES; head++) {
                cut += network.isBeforeCut(tail) && !network.isBeforeCut(head) ? capacities[tail][head] : 0;
            }
        }
        int flow = 0;
        for (int source = 0; source < ENDS; source++) {
            while (sendsOne(source, capacities, new boolean[VERTICES])) {
                flow++;
            }
        }
        assertThat(cut).isEqualTo(flow);
    }

    /** Edges span a few vertices or any number, and thin ones to a sink give paths of dozens of lengths. */
    private static int[][] capacities(Random random) {
        int span = random.nextBoolean() ? VERTICES : 2 + random.nextInt(6);
        int exit = random.nextInt(2);
        int[][] capacities = new int[VERTICES][VERTICES];
        for (int tail = 0; tail < VERTICES - ENDS; tail++) {
            capacities[tail][VERTICES - 1] = exit;
            for (int head = Math.max(0, tail - span); head < Math.min(VERTICES, tail + span + 1); head++) {
                if (head != tail && random.nextInt(span) < 2) {
                    capacities[tail][head] = 1 + random.nextInt(tail < ENDS ? 200 : 40);
                }
            }
        }
        return capacities;
    }

    private static boolean sendsOne(int vertex, int[][] room, boolean[] seen) {
        seen[vertex] = true;
        if (vertex >= VERTICES - ENDS) {
            return true;
        }
        for (int next = VERTICES - 1; next >= 0; next--) {
            if (room[vertex][next] > 0 && !seen[next] && sendsOne(next, room, seen)) {
                room[vertex][next]--;
                room[next][vertex]++;
                return true;
            }
        }
        return false;
    }
}
