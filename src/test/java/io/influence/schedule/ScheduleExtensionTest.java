package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.neo4j.kernel.lifecycle.LifeSupport;

class ScheduleExtensionTest {
    @Test
    void aChangedServerApiIsLoggedAndDoesNotFailTheStart() {
        Error fault = new NoSuchMethodError("from another release");
        List<Throwable> logged = new ArrayList<>();
        Logger logger = Logger.getLogger(ScheduleExtension.class.getName());
        logger.setFilter(entry -> {
            logged.add(entry.getThrown());
            return false;
        });
        LifeSupport life = new LifeSupport();
        life.add(new ScheduleExtension().newInstance(null, () -> {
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
