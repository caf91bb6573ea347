package io.influence.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An unknown key or value gets a hint that helps, or none. */
class HintsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            k                | `seedSetSize`
            top_k            | `seedSetSize`
            seed_set_size    | Did you mean `seedSetSize`?
            maxHops          | `utility: 'distance'` with a `horizon`
            MAXDEPTH         | `propagationProbability` then defaults to 1
            p                | `propagationProbability`
            weightProperty   | `probabilityProperty`
            seed             | `randomSeed`
            sourceNodes      | `existingSeeds`
            direction        | `orientation`
            nodeLabel        | Did you mean `nodeLabels`?
            writeConcurrency | `concurrency`
            startDate        | `startTime`
            sudo             | no counterpart
            timeZone         | influence.schedule.create
            """)
    void aKeyFromElsewherePointsToOurs(String key, String hint) {
        assertThatThrownBy(() -> Config.parse(Map.of(key, 2), Mode.SKIM))
                .hasMessageContainingAll("Unknown config key '" + key + "'", hint);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x",
                "",
                "foo",
                "rank",
                "time",
                "delta",
                "tolerance",
                "dampingFactor",
                "nodeProperty",
                "minLifetime"
            })
    void whereNothingIsCloseNoKeyIsNamed(String key) {
        assertThatThrownBy(() -> Config.parse(Map.of(key, 2), Mode.SKIM))
                .hasMessageContaining("Unknown config key")
                .hasMessageNotContaining("`");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AT")
    void everyKeyOfThreeLettersOrMoreIsFoundBehindADroppedLetterAndASwap(Key key) {
        String text = key.text();
        String swapped = text.substring(0, 1) + text.charAt(2) + text.charAt(1) + text.substring(3);
        assertThat(KeyHints.about(text.substring(1))).contains("Did you mean " + key + "?");
        assertThat(KeyHints.about(swapped)).contains("Did you mean " + key + "?");
    }

    @Test
    void aValueThatIsCloseToNoChoiceGetsOnlyTheChoices() {
        assertThatThrownBy(() -> Config.parse(Map.of("orientation", "BOTH"), Mode.SKIM))
                .hasMessageEndingWith("one of 'NATURAL', 'REVERSE', 'UNDIRECTED'.");
        assertThatThrownBy(() -> Config.parse(Map.of("diffusion", "linear_threshold"), Mode.SKIM))
                .hasMessageEndingWith("Did you mean `linearThreshold`?");
    }

    @Test
    void anOrientationOfBackwardPointsToTime() {
        assertThatThrownBy(() -> Config.parse(Map.of("orientation", "backward"), Mode.SKIM))
                .hasMessageContainingAll("'REVERSE'", "`timeDirection: 'backward'`");
    }

    /** Two letters apart, and the opposite. */
    @Test
    void directedIsNotTakenForUndirected() {
        assertThatThrownBy(() -> Config.parse(Map.of("orientation", "DIRECTED"), Mode.SKIM))
                .hasMessageNotContaining("Did you mean");
    }
}
