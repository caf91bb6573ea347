package io.influence.bench.contestants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.PickedSeeds;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeerOutputTest {
    @Test
    void readsMsSkimsCoverageFile() {
        Timed<PickedSeeds> run = PeerOutput.msSkim("100\n2\n1.5e+03\n7\t12.5\t900\n0\t20\t1.5e+03\n");

        assertThat(run.result().seeds()).containsExactly(7, 0);
        assertThat(run.seconds()).isEqualTo(1.5);
    }

    @Test
    void readsSubsimsFinalTime() {
        Timed<PickedSeeds> run =
                PeerOutput.subsim("via R2: 9, time: 0.1\n  |Time (sec): 2.5e-01\n  |#Seeds: 2\n", "4\n31\n");

        assertThat(run.result().seeds()).containsExactly(4, 31);
        assertThat(run.seconds()).isEqualTo(0.25);
    }

    @Test
    void readsEachDrawOfReverseSampling() {
        List<Timed<PickedSeeds>> draws = PeerOutput.reverseSampling("1024 0.036 7 0\n1024 1.500 3 7\n");

        assertThat(draws).extracting(Timed::seconds).containsExactly(0.036, 1.5);
        assertThat(draws).extracting(draw -> draw.result().seeds()).containsExactly(List.of(7, 0), List.of(3, 7));
        assertThatThrownBy(() -> PeerOutput.reverseSampling("usage: ...")).hasMessageContaining("no seeds");
    }

    @Test
    void readsPacImsTotalTime() {
        Timed<PickedSeeds> run =
                PeerOutput.pacIm("average seed selection time: 0.5\naverage total time: 6.25\nseeds: 12 3 \n");

        assertThat(run.result().seeds()).containsExactly(12, 3);
        assertThat(run.seconds()).isEqualTo(6.25);
    }

    @Test
    void readsTheNetworKitDriversLines() {
        Timed<PickedSeeds> run = PeerOutput.networKit("seconds: 0.125000\nseeds: 9 0\n");

        assertThat(run.result().seeds()).containsExactly(9, 0);
        assertThat(run.seconds()).isEqualTo(0.125);
    }

    @Test
    void incompleteOutputIsAFailureAndNoResult() {
        assertThatThrownBy(() -> PeerOutput.msSkim("100\n2\n15\n7\t12.5\t9\n")).hasMessageContaining("cut short");
        assertThatThrownBy(() -> PeerOutput.subsim("Iteration: 1\n", "4\n")).hasMessageContaining("no time");
        assertThatThrownBy(() -> PeerOutput.subsim("|Time (sec): 0\n", "")).hasMessageContaining("no seeds");
        assertThatThrownBy(() -> PeerOutput.pacIm("average total time: 1\n")).hasMessageContaining("no seeds");
    }
}
