package io.influence.schedule;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What came of a job being due: a run that wrote or failed, or a reason why none was started. */
sealed interface RunOutcome {
    /** What the job shows as lastError. */
    @Nullable
    String error();

    record Written(Map<String, Object> result) implements RunOutcome {
        @Override
        public @Nullable String error() {
            return null;
        }
    }

    record Failed(String error) implements RunOutcome {}

    /** This server may not write now, so no run was started. */
    record Skipped(String error) implements RunOutcome {}

    /** The owner is gone, so no run was started and the job is to be paused. */
    record Orphaned(String error) implements RunOutcome {}
}
