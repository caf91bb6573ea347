package io.influence.procedure;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j injects into a call. A type that is not on Neo4j's safe list would need a change to neo4j.conf. */
public abstract class ProcedureContext {
    @Context
    public Transaction transaction;

    @Context
    public GraphDatabaseService service;

    @Context
    public Log log;

    @Context
    public TerminationGuard guard;

    @Context
    public ProcedureMemory memory;

    @Context
    public StatusDetailsAccessor status;
}
