package io.influence.soak;

import io.influence.server.ServerProcess;
import java.util.List;
import org.neo4j.driver.Record;

/** What a leak would change in an idle server. */
record Vitals(long pluginThreads, long allThreads, long transactions, long trackedBytes, long liveBytes) {
    static Vitals of(ServerProcess server) {
        List<String> threads = server.threadNames();
        Record memory =
                server.query("RETURN soak.trackedBytes(), soak.liveBytes()").get(0);
        return new Vitals(
                threads.stream().filter(name -> name.startsWith("influence-")).count(),
                threads.size(),
                server.query("SHOW TRANSACTIONS").size() - 1L,
                memory.get(0).asLong(),
                memory.get(1).asLong());
    }

    /** Neo4j's own thread pools and caches grow with use, so all threads and the live heap are only reported. */
    boolean isBackAt(Vitals before) {
        return pluginThreads == before.pluginThreads
                && transactions == before.transactions
                && trackedBytes <= before.trackedBytes;
    }

    @Override
    public String toString() {
        return "%d plugin threads of %d, %d open transactions, %,d bytes tracked, %d MiB live heap"
                .formatted(pluginThreads, allThreads, transactions, trackedBytes, liveBytes >> 20);
    }
}
