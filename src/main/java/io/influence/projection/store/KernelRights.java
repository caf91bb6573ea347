package io.influence.projection.store;

import java.util.Arrays;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** Says whether a user's privileges hide part of the graph. Where it cannot tell, it says that they may. */
final class KernelRights {
    private final AccessMode mode;

    KernelRights(SecurityContext security) {
        this.mode = security.mode();
    }

    boolean seesAllNodes() {
        return mode.allowsTraverseAllLabels();
    }

    boolean seesAllRelationships() {
        return seesAllNodes() && mode.allowsTraverseAllRelTypes();
    }

    /** Whether every relationship is visible, and on those of the types, each of the properties. Both are token ids. */
    boolean readsAllRelationships(int[] types, int[] properties) {
        if (!seesAllRelationships()) {
            return false;
        }
        try {
            return Arrays.stream(properties).allMatch(property -> mode.allowsReadPropertyAllRelTypes(property));
        } catch (LinkageError calendarRelease) {
            return readsOnCalendarRelease("allowsTraverseAndReadAllMatchingRelProperties", types, properties);
        }
    }

    /** Whether every node and relationship is visible, with each of the properties. The arguments are all of the database's tokens. */
    boolean readsEverything(int[] labels, int[] types, int[] properties) {
        if (!readsAllRelationships(types, properties)) {
            return false;
        }
        try {
            return !mode.hasTraversePropertyRules()
                    && !mode.hasPropertyReadRules()
                    && Arrays.stream(properties).allMatch(property -> mode.allowsReadPropertyAllLabels(property));
        } catch (LinkageError calendarRelease) {
            return readsOnCalendarRelease("allowsTraverseAndReadAllMatchingNodeProperties", labels, properties);
        }
    }

    /** The calendar releases replaced the methods about properties with two that we cannot compile against. */
    private boolean readsOnCalendarRelease(String method, int[] tokens, int[] properties) {
        try {
            return (Boolean)
                    AccessMode.class.getMethod(method, int[].class, int[].class).invoke(mode, tokens, properties);
        } catch (ReflectiveOperationException unknownRelease) {
            return false;
        }
    }
}
