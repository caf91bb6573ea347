package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.model.InstanceModel;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.math.Mean;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static List<Score> scores(Puzzle puzzle, int sketchSize, int concurrency) {
        return puzzle.engine(concurrency).scores(puzzle.selection(), sketchSize).toList();
    }

    /** As on a graph too large for exact scores. */
    private static List<Score> estimated(Puzzle puzzle, int sketchSize) {
        Job run = new Job(Host.UNLIMITED, 1, threshold -> switch (threshold) {
            case CHEAP_ARCS, EXACT_SCORE_PASSES -> 0;
            default -> threshold.usual();
        });
        return new Engine(puzzle.graph(), puzzle.model(), run)
                .scores(puzzle.selection(), sketchSize)
                .toList();
    }

    @Property(tries = 300, seed = "51")
    void smallValuesAreExactAndBestFirst(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 14);
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.VALIDATION).instances());
        List<Score> scores = scores(puzzle, 64, 2);
        assertThat(scores.stream().map(Score::node))
                .containsExactlyInAnyOrderElementsOf(
                        puzzle.selection().eligible().stream().boxed().toList());
        assertThat(scores.stream().map(Score::influence).toList()).isSortedAccordingTo(Comparator.reverseOrder());
        for (Score score : scores) {
            assertThat(score.influence())
                    .isCloseTo(truth.gain(puzzle.selection().existingSeeds(), score.node()), within(1e-9));
        }
        assertThat(scores(puzzle, 3, 4)).isEqualTo(scores(puzzle, 3, 1));
    }

    /** Over many orders, under every utility, with weights and existing seeds. */
    @Test
    void sketchedValuesAreUnbiasedAndTheirErrorsCoverTheTruth() {
        int orders = 60;
        int sketched = 0;
        int covered = 0;
        for (long seed = 0; seed < 40; seed++) {
            Puzzle any = Puzzle.random(seed, 150).withNothingRandom();
            Puzzle puzzle = new Puzzle(any.nodes(), any.arcs(), any.nodeWeights(), false, any.model(), any.selection());
            Coverage exact = new DigestCoverage(
                    puzzle.objective(Purpose.VALIDATION), DigestCoverage.KeyListener.NONE, Puzzle.run(1));
            exact.addAll(puzzle.selection().existingSeeds());
            double[] truth = exact.gains(IntStream.range(0, puzzle.nodes()).toArray());
            double[] surpluses = new double[orders];
            for (int order = 0; order < orders; order++) {
                for (Score score : estimated(
                        withRandomSeed(puzzle, any.model().instances().seed() + (long) Puzzle.PACE_PERIOD * order),
                        24)) {
                    double off = score.influence() - truth[score.node()];
                    surpluses[order] += off;
                    if (Math.abs(off) > 1e-9) {
                        sketched++;
                        covered += Math.abs(off) <= 2 * score.standardError().orElseThrow() ? 1 : 0;
                    }
                }
            }
            Mean surplus = Mean.of(surpluses);
            assertThat(surplus.value())
                    .as("bias in puzzle %d", seed)
                    .isCloseTo(0, within(1e-6 + 4 * surplus.standardError()));
        }
        assertThat(sketched).isGreaterThan(10_000);
        assertThat((double) covered / sketched).isGreaterThan(0.92);
    }

    private static Puzzle withRandomSeed(Puzzle puzzle, long seed) {
        InstanceModel old = puzzle.model().instances();
        InstanceModel reseeded =
                new InstanceModel(old.chance(), old.diffusion(), old.weights(), old.simulations(), seed);
        return puzzle.with(
                new Model(reseeded, puzzle.model().utility(), puzzle.model().aggregation()));
    }

    /**
     * 300 fans each have an arc of chance 1/300 to a hub, which surely reaches 200 more. So a fan's true score is 1 + 201 /
     * 300, and in 256 instances four in ten never get there.
     */
    @Test
    void errorsCoverRareEventsThatNoInstanceShows() {
        List<Puzzle.Arc> arcs = IntStream.rangeClosed(1, 500)
                .mapToObj(node -> node <= 300 ? new Puzzle.Arc(node, 0, 1, 0) : new Puzzle.Arc(0, node, 1, 0))
                .toList();
        Model model = Config.parse(Map.of("propagationProbability", "weightedCascade"), Mode.SKIM)
                .model();
        List<Score> fans = scores(new Puzzle(501, arcs, List.of(), false, model, Selection.ofAll(501)), 256, 2).stream()
                .filter(score -> score.node() >= 1 && score.node() <= 300)
                .toList();
        assertThat(fans.stream().filter(fan -> fan.influence() == 1)).hasSizeGreaterThan(90);
        assertThat(fans.stream()
                        .filter(fan -> Math.abs(fan.influence() - (1 + 201 / 300.0))
                                <= 2 * fan.standardError().orElseThrow()))
                .hasSizeGreaterThan(280);
        // One instance's value has a standard deviation of 201 sqrt(p (1 - p)) = 11.6, so the mean's is 0.72.
        assertThat(fans.stream()
                        .mapToDouble(fan -> fan.standardError().orElseThrow())
                        .average()
                        .orElseThrow())
                .isBetween(0.6, 1.0);
    }
}
