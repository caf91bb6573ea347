package io.influence.projection.source;

import io.influence.runtime.InfluenceException;
import org.jspecify.annotations.Nullable;

/** How the ids that a {@link Source} gives its nodes relate to the database. */
public interface NodeOrigin {
    /** What follows the word "node" in a message. Any thread may call this. */
    String nodeName(long id);

    /** The error for a node that was read and that the database does not have now. */
    InfluenceException gone(long id);

    /**
     * Null if the ids are those of database nodes. Otherwise the reason, as a sentence, why they must never be
     * looked up in the database, where they would name unrelated nodes.
     */
    @Nullable
    String whyNotInDatabase();
}
