package io.influence.schedule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.database.readonly.DatabaseReadOnlyChecker;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** What scheduling needs to know about the server around one database. Nothing is cached: all of it can change. */
record ServerFacts(GraphDatabaseAPI database) {
    /** The caller as an owner. {@code user} is empty when authentication is off. */
    ScheduledJob.Owner owner(String user) {
        return user.isEmpty()
                ? new ScheduledJob.Owner(null, false)
                : identify(new ScheduledJob.Owner(user, isActiveUser(user)));
    }

    /** An owner who is known only by name, with the id of the user who has that name now. */
    ScheduledJob.Owner identify(ScheduledJob.Owner owner) {
        return owner.listed() && owner.name() != null && owner.id() == null
                ? new ScheduledJob.Owner(owner.name(), true, userId(owner.name()))
                : owner;
    }

    boolean isGone(ScheduledJob.Owner owner) {
        String name = owner.name();
        if (!owner.listed() || name == null) {
            return false;
        }
        String id = userId(name);
        return !isActiveUser(name) || (id != null && owner.id() != null && !id.equals(owner.id()));
    }

    /**
     * Neo4j gives each new user a random id, but no command shows it, so this reads the system database's own graph. That
     * layout is not promised; should it change, the id is null and owners go by name alone.
     */
    private @Nullable String userId(String name) {
        try (Transaction transaction = system().beginTx()) {
            Node user = transaction.findNode(Label.label("User"), "name", name);
            return user != null && user.getProperty("id", null) instanceof String id ? id : null;
        } catch (NotFoundException droppedMeanwhile) {
            return null;
        }
    }

    private boolean isActiveUser(String user) {
        // Community Edition cannot suspend a user, and has null in that column.
        return askSystem("SHOW USERS YIELD user, suspended WHERE user = $name", user).stream()
                .anyMatch(row -> !Boolean.TRUE.equals(row.get("suspended")));
    }

    Optional<String> whyNotWritable() {
        if (service(DatabaseReadOnlyChecker.class).isReadOnly()) {
            return Optional.of("the database is read-only on this server");
        }
        List<Map<String, Object>> copies =
                askSystem("SHOW DATABASE $name YIELD address, writer", database.databaseName());
        String address = String.valueOf(service(Config.class).get(BoltConnector.advertised_address));
        return isWriter(copies, address)
                ? Optional.empty()
                : Optional.of("this server is not the database's writer in the cluster");
    }

    /** SHOW DATABASE has a row for each server with a copy. A lone row is ours whatever its address, as Bolt may be off. */
    static boolean isWriter(List<Map<String, Object>> copies, String ownAddress) {
        return copies.stream()
                .filter(copy -> copies.size() == 1 || ownAddress.equals(copy.get("address")))
                .anyMatch(copy -> Boolean.TRUE.equals(copy.get("writer")));
    }

    /**
     * Tells this database from any earlier one of its name. The first part changes with DROP and CREATE DATABASE, even
     * from a backup; the second with any new store, such as after an import or once the store's files are deleted.
     */
    String identity() {
        String store = database.executeTransactionally(
                "CALL db.info() YIELD id",
                Map.of(),
                rows -> String.valueOf(rows.next().get("id")));
        return database.databaseId().databaseId().uuid() + "-" + store.substring(0, Math.min(16, store.length()));
    }

    private List<Map<String, Object>> askSystem(String query, String name) {
        return system().executeTransactionally(
                        query, Map.of("name", name), rows -> rows.stream().toList());
    }

    private GraphDatabaseService system() {
        return service(DatabaseManagementService.class).database("system");
    }

    <T> T service(Class<T> type) {
        return database.getDependencyResolver().resolveDependency(type);
    }
}
