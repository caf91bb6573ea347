package io.influence.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The docs' tests are only as strict as this comparison. */
class TextTableTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "|2.58|;     |2.5833|;   true",
                "|2.58|;     |2.586|;    false",
                "|1,500|;    |1500.0|;   true",
                "|~100|;     |104.9|;    true",
                "|~100|;     |94.9|;     false",
                "|`a`|;      |\"a\"|;    true",
                "|a|;        |A|;        false",
                "|true|;     |TRUE|;     true",
                "|1|;        |NaN|;      false",
                "|a|;        |a|b|;      false",
                "|a|/|b|;    |a|;        false",
                "|a|/|b|;    |b|/|a|;    false",
                "|a|/|--|/|b|; |a|/+--+/|b|; true"
            })
    void acceptsOnlyWhatTheTableSays(String expected, String actual, boolean accepted) {
        Throwable mismatch = catchThrowable(() -> table(expected).assertDescribes(table(actual)));

        assertThat(mismatch == null).isEqualTo(accepted);
    }

    private static TextTable table(String lines) {
        return TextTable.allIn(List.of(lines.split("/"))).get(0);
    }
}
