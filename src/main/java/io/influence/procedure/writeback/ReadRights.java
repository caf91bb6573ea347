package io.influence.procedure.writeback;

import io.influence.config.Key;
import io.influence.projection.NodeIds;
import io.influence.projection.Quoted;
import io.influence.projection.store.Edition;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.impl.newapi.Labels;

/**
 * Neo4j shows a property that a user may not read as absent, and still lets them set it. The guard would then find
 * nothing to protect, so the right to read is asked for first. The question is internal API, and is put differently in
 * 5.26 and in the calendar releases.
 */
public final class ReadRights {
    private static final String CALENDAR_QUESTION = "allowsTraverseAndReadAllMatchingNodeProperties";

    /** Whether a property may be read on all nodes, and whether on a node with given labels. */
    private record Answers(boolean everywhere, Predicate<int[]> withLabels) {}

    private final InternalTransaction transaction;
    private final Job run;

    public ReadRights(Transaction transaction, Job run) {
        this.transaction = (InternalTransaction) transaction;
        this.run = run;
    }

    /** Refuses unless the caller may read the property on each of the nodes. Only for a limited user are they visited. */
    public void require(Key key, String property, NodeIds nodes) {
        if (!mayRead(property, nodes)) {
            throw new InfluenceException(key + " is " + Quoted.value(property) + ", but you are not sure to have the"
                    + " right to read it on every node of the chosen graph, so a write could destroy data that it cannot"
                    + " see. Have READ granted on it, choose another property, or pass `overwrite: true`.");
        }
    }

    private boolean mayRead(String property, NodeIds nodes) {
        try {
            KernelTransaction kernel = transaction.kernelTransaction();
            int token = kernel.tokenRead().propertyKey(property);
            // A name that no entity has ever had holds nothing.
            return token < 0 || holdsFor(nodes, ask(kernel, token), kernel);
        } catch (LinkageError changedKernel) {
            return Edition.isCommunity(transaction);
        }
    }

    private static Answers ask(KernelTransaction kernel, int token) {
        AccessMode rights = kernel.securityContext().mode();
        try {
            // A rule that goes by a node's property values could hide any node's value.
            boolean byLabelsAlone = !rights.hasPropertyReadRules(token);
            return new Answers(
                    byLabelsAlone && rights.allowsReadPropertyAllLabels(token),
                    labels -> byLabelsAlone && rights.allowsReadNodeProperty(() -> Labels.from(labels), token));
        } catch (NoSuchMethodError calendarRelease) {
            Predicate<int[]> onAllWith = calendarQuestion(rights, token);
            return new Answers(
                    onAllWith.test(
                            IntStream.range(0, kernel.tokenRead().labelCount()).toArray()),
                    labels -> labels.length == 0
                            ? onAllWith.test(labels)
                            : Arrays.stream(labels).anyMatch(label -> onAllWith.test(new int[] {label})));
        }
    }

    private static Predicate<int[]> calendarQuestion(AccessMode rights, int token) {
        return labels -> {
            try {
                Method question = AccessMode.class.getMethod(CALENDAR_QUESTION, int[].class, int[].class);
                return (Boolean) question.invoke(rights, labels, new int[] {token});
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(CALENDAR_QUESTION, e);
            }
        };
    }

    private boolean holdsFor(NodeIds nodes, Answers answers, KernelTransaction kernel) {
        if (answers.everywhere()) {
            return true;
        }
        try (NodeCursor cursor = kernel.cursors().allocateNodeCursor(kernel.cursorContext())) {
            for (int node = 0; node < nodes.count(); node++) {
                run.checkAt(node);
                kernel.dataRead().singleNode(nodes.id(node), cursor);
                if (cursor.next() && !answers.withLabels().test(cursor.labels().all())) {
                    return false;
                }
            }
        }
        return true;
    }
}
