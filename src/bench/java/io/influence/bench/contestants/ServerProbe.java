package io.influence.bench.contestants;

import java.io.IOException;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.pagecache.PageCache;
import org.neo4j.io.pagecache.PageCursor;
import org.neo4j.io.pagecache.PagedFile;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;

/** A plugin for the benchmark's servers alone, for what Community Edition has no procedure. */
public class ServerProbe {
    @Context
    public GraphDatabaseService database;

    @Context
    public Transaction transaction;

    /** The most that the calling transaction has held so far, by Neo4j's own count. */
    @UserFunction("bench.peakBytes")
    public long peakBytes() {
        return ((InternalTransaction) transaction)
                .kernelTransaction()
                .memoryTracker()
                .heapHighWaterMark();
    }

    /** For the transactions that begin from now on. 0 lifts the limit. */
    @Procedure("bench.limitTransactions")
    public void limitTransactions(@Name("bytes") long bytes) {
        ((GraphDatabaseAPI) database)
                .getDependencyResolver()
                .resolveDependency(Config.class)
                .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, bytes, "benchmark");
    }

    @Procedure("bench.warmPageCache")
    public void warmPageCache() throws IOException {
        warmPageCache((GraphDatabaseAPI) database);
    }

    /** A slow call runs only once, and must not pay for reading the disk. */
    static void warmPageCache(GraphDatabaseAPI database) throws IOException {
        PageCache cache = database.getDependencyResolver().resolveDependency(PageCache.class);
        for (PagedFile file : cache.listExistingMappings()) {
            try (PageCursor cursor = file.io(0, PagedFile.PF_SHARED_READ_LOCK, CursorContext.NULL_CONTEXT)) {
                for (long page = 0; page <= file.getLastPageId(); page++) {
                    cursor.next(page);
                }
            }
        }
    }
}
