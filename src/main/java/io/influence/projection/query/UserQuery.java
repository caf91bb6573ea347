package io.influence.projection.query;

import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.projection.store.KernelHandle;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * One of the user's Cypher queries. It runs in the caller's transaction, with the user's own rights, and its rows are
 * streamed. Neo4j plans it first, without running it, and only a plan that Neo4j itself calls read-only is run. So it
 * cannot write even inside a call that may, whatever its text looks like.
 */
public final class UserQuery {
    /** On a line of its own, so that only the line number and the offset of an error need correcting. */
    private static final String PLAN_ONLY = "EXPLAIN\n";

    private static final Pattern POSITION = Pattern.compile("\\(line (\\d+), column (\\d+) \\(offset: (\\d+)\\)\\)");

    /** Steps that Neo4j counts as reading, although they administer the server or open other transactions. */
    private static final Pattern FORBIDDEN_STEP = Pattern.compile("Show.*|Terminate.*|Transaction.*");

    /** Statuses that are not the query's fault. They pass unchanged, since drivers act on them. */
    private static final Pattern NOT_ITS_FAULT =
            Pattern.compile(".*(TransientError|Terminated|TimedOut|OutOfMemory).*");

    private static final String SYNTAX_ERROR = "Neo.ClientError.Statement.SyntaxError";
    private static final String PARAMETER_MISSING = "Neo.ClientError.Statement.ParameterMissing";

    /** Whether this thread is inside such a query. A nested call runs on the same thread. */
    private static final ThreadLocal<Boolean> RUNNING = new ThreadLocal<>();

    private final String key;
    private final String text;
    private final Map<String, @Nullable Object> parameters;
    private final Transaction transaction;
    private final KernelHandle handle;
    private final List<String> columns;

    UserQuery(
            String key,
            String text,
            Map<String, @Nullable Object> parameters,
            Transaction transaction,
            KernelHandle handle) {
        this.key = key;
        this.text = text;
        this.parameters = parameters;
        this.transaction = transaction;
        this.handle = handle;
        try (Result plan = transaction.execute(PLAN_ONLY + text, parameters)) {
            if (plan.getQueryExecutionType().queryType() != QueryExecutionType.QueryType.READ_ONLY
                    || hasForbiddenStep(plan.getExecutionPlanDescription())) {
                throw notOnlyReading();
            }
            this.columns = List.copyOf(plan.columns());
        } catch (QueryExecutionException e) {
            throw failure(e, POSITION.matcher(String.valueOf(e.getMessage())).replaceAll(UserQuery::withoutPrefix));
        }
        ForbiddenWords.asNames(text).ifPresent(this::requireStillValid);
    }

    private void requireStillValid(String renamed) {
        try {
            transaction.execute(PLAN_ONLY + renamed, parameters).close();
        } catch (QueryExecutionException e) {
            throw SYNTAX_ERROR.equals(e.getStatusCode()) ? notOnlyReading() : failure(e, e.getMessage());
        }
    }

    private InfluenceException notOnlyReading() {
        return new InfluenceException(
                "`" + key + "` may only read the graph, but this query could write, is or calls an"
                        + " administration command such as SHOW or TERMINATE, or has IN TRANSACTIONS. It was not run. Do that in a"
                        + " query of its own.");
    }

    public static void refuseNesting() {
        if (RUNNING.get() != null) {
            throw new InfluenceException("An influence procedure cannot be called from inside `relationshipQuery` or"
                    + " `nodeQuery`. Call it first, and pass its result in `parameters`.");
        }
    }

    private static boolean hasForbiddenStep(ExecutionPlanDescription step) {
        return FORBIDDEN_STEP.matcher(step.getName()).matches()
                || step.getChildren().stream().anyMatch(UserQuery::hasForbiddenStep);
    }

    private static String withoutPrefix(java.util.regex.MatchResult position) {
        return "(line " + Math.max(1, Long.parseLong(position.group(1)) - 1) + ", column " + position.group(2)
                + " (offset: " + Math.max(0, Long.parseLong(position.group(3)) - PLAN_ONLY.length()) + "))";
    }

    /** Without the cause, because Neo4j shows clients only the innermost message. */
    private RuntimeException failure(QueryExecutionException e, @Nullable String message) {
        if (NOT_ITS_FAULT.matcher(e.getStatusCode()).matches()) {
            return e;
        }
        String advice = PARAMETER_MISSING.equals(e.getStatusCode())
                ? ". It does not see the parameters of the call around it. Pass them on in `parameters`, as in"
                        + " `parameters: {x: $x}`."
                : "";
        return new InfluenceException("`" + key + "` failed: " + message + advice);
    }

    List<String> columns() {
        return columns;
    }

    /** @param wantedBy says what needs the column */
    void requireColumn(String column, String wantedBy) {
        if (!columns.contains(column)) {
            String near = columns.stream()
                    .filter(other -> Suggestions.closest(other, List.of(column)).isPresent())
                    .findFirst()
                    .map(other -> "The nearest is `" + other + "`.")
                    .orElseGet(() -> Suggestions.offer(column, columns));
            throw new InfluenceException("`" + key + "` returns no column " + Quoted.value(column) + ", which "
                    + wantedBy + ". " + near + " Name a column with AS.");
        }
    }

    /** The reader must not keep a row. What it throws ends the query. */
    void forEachRow(Job run, Consumer<Result.ResultRow> reader) {
        RUNNING.set(true);
        try {
            handle.asUser(() -> visitRows(run, reader));
        } finally {
            RUNNING.remove();
        }
    }

    private void visitRows(Job run, Consumer<Result.ResultRow> reader) {
        AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
        try (Result result = transaction.execute(text, parameters)) {
            if (result.getQueryExecutionType().isExplained()) {
                throw new InfluenceException(
                        "`" + key + "` starts with EXPLAIN, and so has no rows. Remove that word.");
            }
            result.accept(row -> {
                try {
                    run.check();
                    reader.accept(row);
                    return true;
                } catch (RuntimeException e) {
                    // Neo4j would keep the exception and go on to the last row. Only false stops it.
                    refusal.set(e);
                    return false;
                }
            });
        } catch (RuntimeException e) {
            refusal.compareAndSet(
                    null, e instanceof QueryExecutionException failed ? failure(failed, failed.getMessage()) : e);
        }
        RuntimeException first = refusal.get();
        if (first != null) {
            throw first;
        }
    }

    @SuppressWarnings("removal") // Element ids are strings; the numeric ids are what the graph is built from.
    long nodeId(Result.ResultRow row, String column) {
        Object value = row.get(column);
        if (value instanceof Node node && node.getId() >= 0) {
            return node.getId();
        }
        throw new InfluenceException("`" + key + "` returns " + Quoted.value(value) + " as `" + column
                + "`, which must be a node of" + " the database. "
                + (value == null ? "Leave such rows out with WHERE ... IS NOT NULL." : "Return the node itself."));
    }

    /** A null is {@code NO_VALUE}. */
    Value value(Result.ResultRow row, String column) {
        Object value = row.get(column);
        try {
            return Values.of(value);
        } catch (IllegalArgumentException notSimple) {
            throw new InfluenceException("`" + key + "` returns " + Quoted.value(value) + " as `" + column
                    + "`. Return a single number, string or time there"
                    + (value instanceof List ? ", as with UNWIND or head()." : "."));
        }
    }
}
