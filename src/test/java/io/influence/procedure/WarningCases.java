package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.assertj.core.api.AbstractStringAssert;

/** Reads the {@code warnings} column. */
abstract class WarningCases extends Cases {
    List<String> warningsOf(String call) {
        List<?> warnings = (List<?>) one("CALL influence." + call + " YIELD warnings RETURN DISTINCT warnings")
                .get("warnings");
        return warnings.stream().map(String.class::cast).toList();
    }

    /** A run builds the graph and an estimate does not, yet they must agree. */
    List<String> warnings(String config) {
        List<String> warnings = warningsOf("skim.stats({certify: false, " + config + "})");
        assertThat(warningsOf("skim.estimate({" + config + "})")).isEqualTo(warnings);
        return warnings;
    }

    AbstractStringAssert<?> assertWarning(String config) {
        List<String> warnings = warnings(config);
        assertThat(warnings).hasSize(1);
        return assertThat(warnings.get(0));
    }
}
