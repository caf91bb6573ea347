package io.influence.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            person   | Movie Person              | Did you mean `Person`?
            Persons  | Movie Person              | Did you mean `Person`?
            actedIn  | ACTED_IN DIRECTED         | Did you mean `ACTED_IN`?
            jbo      | job nightly               | Did you mean `job`?
            Berlin   | Europe/Berlin Asia/Tokyo  | Did you mean `Europe/Berlin`?
            User     | Person Movie              | Those that exist: 'Movie', 'Person'.
            A        | B                         | Those that exist: 'B'.
            Active   | Inactive                  | Those that exist: 'Inactive'.
            night    | nightRanks nightGains     | Those that exist: 'nightGains', 'nightRanks'.
            weight   | a b c d e f g h length    | None of the 9 that exist is close to it.
            anything |                           | There is none yet.
            """)
    void offersOnlyWhatIsClose(String given, String names, String offer) {
        assertThat(Suggestions.offer(given, names == null ? List.of() : List.of(names.split(" "))))
                .isEqualTo(offer);
    }
}
