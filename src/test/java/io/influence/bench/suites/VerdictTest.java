package io.influence.bench.suites;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.suites.Lineup.Entry;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A target must never count as met by accident. */
class VerdictTest {
    private static final Entry PEER = entry("peer", 100, 9, 6, 1);
    private static final Entry NO_ANSWER = new Entry("none", Measurement.failed("no answer"), 0);

    @Test
    void theQuickestSettingThatReachesTheSpreadCounts() {
        List<Entry> ours = List.of(entry("coarse", 99.9, 0.1), entry("slow", 103, 4), entry("fine", 100, 2));

        assertThat(timeToReach(PEER, ours)).contains("| 3× (fine) | met |");
    }

    @Test
    void tooSlowOrTooLowIsAMiss() {
        assertThat(timeToReach(PEER, List.of(entry("slow", 103, 4)))).contains("| 1.5× (slow) | **missed** |");
        assertThat(timeToReach(PEER, List.of(entry("coarse", 99, 1), NO_ANSWER)))
                .contains("**missed**");
    }

    @Test
    void aPeerWithoutAnAnswerIsNoWin() {
        assertThat(timeToReach(NO_ANSWER, List.of(PEER))).contains("not measured");
    }

    @Test
    void aTargetInTwoPartsNeedsBoth() {
        TargetCheck met = TargetCheck.atMost("time", 3, 15, Format::times);
        TargetCheck missed = TargetCheck.above("spread", 1, 1, Format::percent);

        assertThat(met.verdict()).isEqualTo(TargetCheck.Verdict.MET);
        assertThat(met.and(missed).verdict()).isEqualTo(TargetCheck.Verdict.MISSED);
        assertThat(missed.and(met).verdict()).isEqualTo(TargetCheck.Verdict.MISSED);
    }

    @Test
    void anEstimateMayFallShortOnlyByTheErrorsAllowed() {
        assertThat(TargetCheck.atLeastWithin("share", 0.997, 0.002, 2, 1).verdict())
                .isEqualTo(TargetCheck.Verdict.MET);
        assertThat(TargetCheck.atLeastWithin("share", 0.997, 0.002, 0, 1).verdict())
                .isEqualTo(TargetCheck.Verdict.MISSED);
        assertThat(TargetCheck.atLeastWithin("share", 0, Double.NaN, 2, 1).verdict())
                .isEqualTo(TargetCheck.Verdict.MISSED);
    }

    @Test
    void aFailedCallIsAMissAndAnAbsentJarIsNoWin() {
        assertThat(Duel.speedUp("it", NO_ANSWER.measurement(), PEER.measurement(), 1)
                        .verdict())
                .isEqualTo(TargetCheck.Verdict.MISSED);
        assertThat(Duel.speedUp("it", PEER.measurement(), NO_ANSWER.measurement(), 1)
                        .verdict())
                .isEqualTo(TargetCheck.Verdict.NOT_MEASURED);
    }

    private static String timeToReach(Entry peer, List<Entry> ours) {
        var report = new Report();
        new Lineup(new Bench(new Options(), report), Cascade.NETHEPT_WEIGHTED, EdgeList.generate(2, 1))
                .judgeTimeToReach("the peer", peer, 1, 2, ours);
        return report.markdown();
    }

    private static Entry entry(String label, double spread, double... seconds) {
        List<Timed<PickedSeeds>> runs = Arrays.stream(seconds)
                .mapToObj(time -> new Timed<>(PickedSeeds.of(List.of(0)), time))
                .toList();
        return new Entry(label, Measurement.of(runs), spread);
    }
}
