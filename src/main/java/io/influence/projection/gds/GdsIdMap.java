package io.influence.projection.gds;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A GDS graph's table of nodes. GDS numbers them from 0 (the "mapped" id) and remembers the id that each was projected
 * from (the "original" one).
 *
 * <p>The table's interface is {@code org.neo4j.gds.api.IdMap} in older GDS and {@code org.neo4j.gds.api.nodes.IdMap} in
 * newer. Compiled calls would name one of them, so the methods are found on whatever type {@code GraphStore.nodes()}
 * returns. The handles are constants, which lets the JIT compiler inline them like ordinary calls.
 */
final class GdsIdMap {
    private static final MethodHandle OF_STORE;
    private static final MethodHandle TO_ORIGINAL;
    private static final MethodHandle TO_MAPPED;
    private static final MethodHandle HAS_LABEL;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.publicLookup();
            MethodHandle nodes = lookup.unreflect(
                    Class.forName("org.neo4j.gds.api.GraphStore").getMethod("nodes"));
            Class<?> idMap = nodes.type().returnType();
            MethodType translation = MethodType.methodType(long.class, Object.class, long.class);
            OF_STORE = nodes.asType(MethodType.genericMethodType(1));
            TO_ORIGINAL = lookup.unreflect(idMap.getMethod("toOriginalNodeId", long.class))
                    .asType(translation);
            TO_MAPPED = lookup.unreflect(idMap.getMethod("safeToMappedNodeId", long.class))
                    .asType(translation);
            HAS_LABEL = lookup.unreflect(
                            idMap.getMethod("hasLabel", long.class, Class.forName("org.neo4j.gds.NodeLabel")))
                    .asType(MethodType.methodType(boolean.class, Object.class, long.class, Object.class));
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(changed.toString(), changed);
        }
    }

    private final Object idMap;

    GdsIdMap(Object graphStore) {
        try {
            this.idMap = (Object) OF_STORE.invokeExact(graphStore);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    long toOriginal(long mapped) {
        try {
            return (long) TO_ORIGINAL.invokeExact(idMap, mapped);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    long toMapped(long original) {
        try {
            return (long) TO_MAPPED.invokeExact(idMap, original);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    boolean hasLabel(long mapped, Object nodeLabel) {
        try {
            return (boolean) HAS_LABEL.invokeExact(idMap, mapped, nodeLabel);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    /** A handle may throw anything, but none of these methods declares a checked exception. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }
}
