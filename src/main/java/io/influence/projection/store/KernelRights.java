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
            return readsOnCalendarRelease(types, properties);
        }
    }

    /** The calendar releases replaced the method above with this one, which we cannot compile against. */
    private boolean readsOnCalendarRelease(int[] types, int[] properties) {
        try {
            return (Boolean) AccessMode.class
                    .getMethod("allowsTraverseAndReadAllMatchingRelProperties", int[].class, int[].class)
                    .invoke(mode, types, properties);
        } catch (ReflectiveOperationException unknownRelease) {
            return false;
        }
    }
}
