package io.influence.schedule;

import java.lang.System.Logger.Level;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.impl.factory.DbmsInfo;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;

/**
 * Starts scheduling with each database. Anything thrown from here would keep the database from starting, so this class
 * names as few of Neo4j's internal types as it can, and lets nothing out.
 */
public final class ScheduleExtension extends ExtensionFactory<ScheduleExtension.Dependencies> {
    /** Neo4j implements this, and looks up each service only when its method is called. */
    public interface Dependencies {
        GraphDatabaseService database();
    }

    public ScheduleExtension() {
        super(ExtensionType.DATABASE, "influence-schedule");
    }

    @Override
    public Lifecycle newInstance(ExtensionContext context, Dependencies dependencies) {
        return new LifecycleAdapter() {
            private Runnable close = () -> {};

            @Override
            public void init() {
                contain(() -> {
                    // neo4j-admin's check and migrate load every extension, but start no database.
                    if (context.dbmsInfo() == DbmsInfo.TOOL) {
                        return;
                    }
                    GraphDatabaseService database = dependencies.database();
                    if (!database.databaseName().equals("system")) {
                        close = ScheduleService.install(context, database);
                    }
                });
            }

            @Override
            public void shutdown() {
                contain(close);
            }
        };
    }

    private static void contain(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error e) {
            // The JDK's logger, since Neo4j's may be the very thing that could not be had.
            System.getLogger(ScheduleExtension.class.getName())
                    .log(Level.ERROR, "Influence scheduling failed. The database goes on without it.", e);
        }
    }
}
