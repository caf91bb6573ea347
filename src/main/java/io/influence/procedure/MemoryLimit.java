package io.influence.procedure;

import java.util.ArrayList;
import java.util.List;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.GlobalMemoryGroupTracker;
import org.neo4j.memory.MemoryGroup;
import org.neo4j.memory.MemoryPool;
import org.neo4j.memory.MemoryPools;

/** One of the limits on a call's memory: its name, its size, and how much of it is free now. */
record MemoryLimit(String name, long size, long free) {
    static MemoryLimit heapShare() {
        return new MemoryLimit("this plugin's share of server.memory.heap.max_size", HeapShare.LIMIT, HeapShare.free());
    }

    /**
     * Every limit that applies to the call. They are read from Neo4j's internal pools, because finding the free memory by
     * taking it would starve other queries for a moment.
     */
    static List<MemoryLimit> all(GraphDatabaseService service, long transactionBytes) {
        List<MemoryLimit> limits = new ArrayList<>(List.of(heapShare()));
        var dependencies = ((GraphDatabaseAPI) service).getDependencyResolver();
        Config settings = dependencies.resolveDependency(Config.class);
        if (!settings.get(GraphDatabaseSettings.memory_tracking)) {
            return limits;
        }
        Setting<Long> perTransaction = GraphDatabaseSettings.memory_transaction_max_size;
        long size = settings.get(perTransaction);
        if (size > 0) {
            limits.add(new MemoryLimit(perTransaction.name(), size, size - transactionBytes));
        }
        for (GlobalMemoryGroupTracker pool :
                dependencies.resolveDependency(MemoryPools.class).getPools()) {
            if (pool.group() == MemoryGroup.TRANSACTION) {
                limits.add(of(GraphDatabaseSettings.memory_transaction_global_max_size, pool));
                pool.getDatabasePools().stream()
                        .filter(own -> service.databaseName().equals(own.databaseName()))
                        .forEach(
                                own -> limits.add(of(GraphDatabaseSettings.memory_transaction_database_max_size, own)));
            }
        }
        return limits;
    }

    private static MemoryLimit of(Setting<Long> setting, MemoryPool pool) {
        return new MemoryLimit(setting.name(), pool.totalSize(), pool.free());
    }
}
