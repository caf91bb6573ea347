package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.runtime.Progress;
import io.influence.runtime.Progress.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    @Test
    void everyPhaseIsShownButOnlyLongRunsAreLogged() {
        List<String> shown = new ArrayList<>();
        List<String> logged = new ArrayList<>();
        AtomicLong nanos = new AtomicLong();
        StatusLine status = new StatusLine("call", shown::add, logged::add, nanos::get);

        status.report(new Progress(Phase.SELECTING, 3, 12));
        status.report(new Progress(Phase.EVALUATING, 0, 0));
        status.logIfDue();
        assertThat(shown).containsExactly("call: selecting 25%, seeds so far: 3", "call: evaluating, seeds so far: 3");
        assertThat(logged).isEmpty();

        nanos.addAndGet(StatusLine.LOG_INTERVAL.toNanos());
        status.logIfDue();
        status.logIfDue();
        assertThat(logged).containsExactly("call: evaluating, seeds so far: 3");
    }
}
