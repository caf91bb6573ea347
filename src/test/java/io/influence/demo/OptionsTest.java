package io.influence.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.influence.demo.Options.Orientation;
import io.influence.demo.edgelist.Delimiter;
import io.influence.demo.edgelist.Hints;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @Test
    void emptyValuesAreAbsent() {
        assertThat(Options.parse("edges=", "header=", "columns=", "serve=", "port="))
                .isEqualTo(new Options(null, new Hints(null, null, List.of(), null), null, false, 0));
    }

    @Test
    void readsEveryOption() {
        Options options = Options.parse(
                "edges=a=b c.csv",
                "header=no",
                "delimiter=\\t",
                "columns=to, time=day, from",
                "bipartite=true",
                "adjacency=false",
                "charset=latin1",
                "orientation=undirected",
                "serve=true",
                "port=8000");

        Hints hints = new Hints(false, Delimiter.TAB, List.of("to", "from"), ISO_8859_1, "day", true, false);
        assertThat(options).isEqualTo(new Options(Path.of("a=b c.csv"), hints, Orientation.UNDIRECTED, true, 8000));
    }

    @ParameterizedTest
    @CsvSource({
        "edges=f header=maybe, -Dheader must be true or false",
        "edges=f delimiter=:, -Ddelimiter must be",
        "edges=f columns=1, -Dcolumns must be",
        "'edges=f columns=1,time=2', -Dcolumns must be",
        "'edges=f columns=1,2,time=3,time=4', -Dcolumns must be",
        "edges=f charset=klingon, -Dcharset must be",
        "edges=f orientation=up, -Dorientation must be",
        "serve port=70000, -Dport must be",
        "port=8000, without -Dserve",
        "header=true, without -Dedges",
        "egdes=f, egdes"
    })
    void namesTheBadOption(String args, String message) {
        assertThatThrownBy(() -> Options.parse(args.split(" ")))
                .isInstanceOf(DemoException.class)
                .hasMessageContaining(message);
    }
}
