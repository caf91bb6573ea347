package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.influence.server.Release;
import io.influence.server.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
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

            // The owner's id has outlasted the upgrade too, or this would pause the job.
            server.query("CALL influence.schedule.run('yearly')");
            Record job = await().atMost(Duration.ofSeconds(60))
                    .until(
                            () -> server.query("CALL influence.schedule.list()").get(0),
                            row -> !row.get("status").asString().matches("queued|running"));
            assertThat(job.get("status").asString()).isEqualTo("scheduled");
        }
    }
}
