package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.server.Release;
import io.influence.server.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;

/** The job file is named after ids that Neo4j gives out, so those must not change with the release. */
@EnabledIfSystemProperty(named = Release.JDK_25, matches = ".+", disabledReason = "needs -Djdk25=HOME; .ci/run sets it")
class UpgradeIT {
    @Test
    void jobsSurviveAnUpgradeOfNeo4j(@TempDir Path home) throws IOException {
        try (ServerProcess server = ServerProcess.start(Release.LTS, home)) {
            List<Record> created = server.query("CALL influence.schedule.create('yearly', 'P1Y')");
            server.upgradeTo(Release.CALENDAR);
            assertThat(server.query("CALL influence.schedule.list()"))
                    .hasSize(1)
                    .isEqualTo(created);
        }
    }
}
