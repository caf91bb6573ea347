package io.influence.procedure;

import io.influence.runtime.InfluenceException;
import org.neo4j.logging.Log;

/** Explains a class or method that the plugin was built against and that this server's Neo4j or GDS lacks. */
final class Incompatibility {
    private Incompatibility() {}

    /** The stack trace goes to the log. The result carries no cause, since Neo4j would show the cause's text alone. */
    static InfluenceException explain(LinkageError missing, Log log) {
        log.warn("influence: a call needs an API that this server lacks", missing);
        boolean ofGds = missing.toString().matches("(?s).*(org.neo4j.gds|GdsIdMap).*");
        return new InfluenceException("This release of neo4j-influence does not work with this server's version of "
                + (ofGds ? "GDS" : "Neo4j") + " (" + missing + "). Install a release that supports it"
                + (ofGds ? ", or leave `graphName` out to read the database." : "."));
    }
}
