package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.collection.Dependencies;
import org.neo4j.io.layout.DatabaseLayout;
import org.neo4j.kernel.extension.context.DatabaseExtensionContext;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.impl.factory.DbmsInfo;
import org.neo4j.kernel.lifecycle.LifeSupport;

class ScheduleExtensionTest {
    @Test
    void aChangedServerApiIsLoggedAndDoesNotFailTheStart(@TempDir Path folder) {
        Error fault = new NoSuchMethodError("from another release");
        List<Throwable> logged = new ArrayList<>();
        Logger logger = Logger.getLogger(ScheduleExtension.class.getName());
        logger.setFilter(entry -> {
            logged.add(entry.getThrown());
            return false;
        });
        ExtensionContext server =
                new DatabaseExtensionContext(DatabaseLayout.ofFlat(folder), DbmsInfo.COMMUNITY, new Dependencies());
        LifeSupport life = new LifeSupport();
        life.add(new ScheduleExtension().newInstance(server, () -> {
            throw fault;
        }));
        try {
            life.start();
            assertThat(life.isRunning()).isTrue();
            life.shutdown();
        } finally {
            logger.setFilter(null);
        }
        assertThat(logged).containsExactly(fault);
    }
}
