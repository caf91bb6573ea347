package io.influence.greedy.pick;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rule for effort, on made-up standings. Costs are in arcs. */
class RuleTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** It wants 64 samples, must settle a doubt above a half, and pays 1,000 for a doubt of 1% of the influence. */
    private static final Rule RULE = new Rule(64, 2, 0.5, NEVER, 100_000, 0, 0.01);

    private static Standing standing(double doubt, double influence, double samples, Standing.Costs costs) {
        return new Standing(doubt, 100, influence, 1, samples, 0, costs);
    }

    private static Standing.Costs costs(double measuring, double sampling, double measured, double spent) {
        return new Standing.Costs(measuring, sampling, measured, spent, 1e6);
    }

    @Test
    void itSamplesUntilTheBestEstimateRestsOnK() {
        assertThat(RULE.decide(standing(NEVER, 100, 63, costs(10, 500, 0, 0)))).isEqualTo(Rule.Step.SAMPLE);
        assertThat(RULE.decide(standing(NEVER, 100, 64, costs(10, 500, 0, 0)))).isEqualTo(Rule.Step.MEASURE);
        assertThat(RULE.decide(standing(0, 100, 64, costs(10, 500, 0, 0)))).isEqualTo(Rule.Step.ACCEPT);
    }

    @Test
    void itMeasuresInsteadWhereThatIsFarCheaper() {
        Standing fewCandidates = standing(NEVER, 100, 0, new Standing.Costs(10, 500, 0, 0, 20));
        assertThat(RULE.decide(fewCandidates)).isEqualTo(Rule.Step.MEASURE);
        assertThat(RULE.decide(standing(NEVER, 100, 20, costs(10, 1e6, 0, 0)))).isEqualTo(Rule.Step.MEASURE);
        assertThat(Rule.plain(64).decide(standing(NEVER, 100, 20, costs(10, 1e6, 0, 0))))
                .isEqualTo(Rule.Step.SAMPLE);
    }

    @Test
    void aNoticeableDoubtIsSettledAtAnyCostByWhateverHasProvedCheaper() {
        assertThat(RULE.decide(standing(0.6, 1e9, 64, costs(1e12, 1e13, 0, 1e15))))
                .isEqualTo(Rule.Step.MEASURE);
        assertThat(RULE.decide(standing(0.6, 1e9, 64, costs(1e12, 1e13, 1e13, 1e15))))
                .isEqualTo(Rule.Step.SAMPLE);
        assertThat(RULE.decide(standing(0.6, 1e9, 64, costs(1e12, NEVER, NEVER, 0))))
                .isEqualTo(Rule.Step.MEASURE);
    }

    /** A doubt of a tenth of a gain of 100 is 10: 10% of an influence of 100, worth 10,000; and 0.1% of 10,000, worth 100. */
    @ParameterizedTest
    @CsvSource({
        "100, 9999, 0, MEASURE",
        "100, 10001, 0, ACCEPT",
        "100, 5000, 5001, ACCEPT",
        "10000, 99, 0, MEASURE",
        "10000, 101, 0, ACCEPT"
    })
    void aSmallDoubtIsWorthItsShareOfTheInfluence(
            double influence, double measuring, double spent, Rule.Step expected) {
        assertThat(RULE.decide(standing(0.1, influence, 64, costs(measuring, 1e9, 0, spent))))
                .isEqualTo(expected);
    }

    @Test
    void aSmallDoubtIsLetGoOnAPlateauAndNeverTakesUnboundedSamples() {
        Standing.Costs cheap = costs(1, 10, 10, 0);
        assertThat(RULE.decide(standing(0.1, 100, 64, cheap))).isEqualTo(Rule.Step.SAMPLE);
        assertThat(RULE.decide(standing(0.1, 100, 1000, cheap))).isEqualTo(Rule.Step.MEASURE);
        assertThat(RULE.decide(new Standing(0.1, 100, 100, 1, 64, 50, cheap))).isEqualTo(Rule.Step.ACCEPT);
        assertThat(Rule.exact(64).decide(new Standing(Double.MIN_VALUE, 100, 100, 1, 1000, 50, cheap)))
                .isEqualTo(Rule.Step.MEASURE);
    }

    /** At 1,200 samples for a seed of mean gain, a doubt of 2.9% of that mean is noticeable, and so is 10% of any gain. */
    @ParameterizedTest
    @CsvSource({
        "100, 0.030, SAMPLE",
        "100, 0.028, ACCEPT",
        "200, 0.056, ACCEPT",
        "200, 0.060, SAMPLE",
        "9000, 0.099, ACCEPT",
        "9000, 0.101, SAMPLE"
    })
    void whereSamplesDecideTheStakeIsTheMeanGain(double mean, double doubt, Rule.Step expected) {
        Standing standing = new Standing(doubt, 100, 10 * mean, 10, 100, 0, costs(NEVER, 1e6, NEVER, 0));
        assertThat(Rule.bySamples(1200).decide(standing)).isEqualTo(expected);
    }

    @Property(tries = 500, seed = "71")
    void theLeastDoubtIsWhereAcceptingEnds(
            @ForAll @DoubleRange(min = 1, max = 1e5) double measuring,
            @ForAll @DoubleRange(min = 100, max = 1e4) double influence) {
        Standing.Costs costs = costs(measuring, NEVER, 0, 7);
        double least = RULE.leastDoubt(standing(1, influence, 64, costs));
        assertThat(RULE.decide(standing(least * 0.999, influence, 64, costs))).isEqualTo(Rule.Step.ACCEPT);
        assertThat(RULE.decide(standing(least * 1.001, influence, 64, costs))).isEqualTo(Rule.Step.MEASURE);
    }
}
