package io.influence.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobTest {
    @Test
    void manyCallersShareABoundedPoolAndEachIndexIsRunOnce() throws InterruptedException {
        AtomicIntegerArray runs = new AtomicIntegerArray(200);
        AtomicInteger helping = new AtomicInteger();
        Set<Integer> helpersAtOnce = ConcurrentHashMap.newKeySet();
        Thread[] callers = new Thread[16];
        for (int i = 0; i < callers.length; i++) {
            callers[i] = new Thread(() -> new Job(Host.UNLIMITED, 1000)
                    .forEachRange(runs.length(), 1, (worker, from, to) -> {
                        int helper = worker == 0 ? 0 : 1;
                        helpersAtOnce.add(helping.addAndGet(helper));
                        IntStream.range(from, to).forEach(runs::incrementAndGet);
                        LockSupport.parkNanos(100_000);
                        helping.addAndGet(-helper);
                    }));
            callers[i].start();
        }
        for (Thread caller : callers) {
            caller.join();
        }
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(callers.length);
        assertThat(helpersAtOnce).contains(1).allMatch(count -> count < WorkerPool.MOST_WORKERS);
    }

    @Test
    void aFailureReachesTheCallerAfterAllTasksHaveStopped() {
        AtomicInteger running = new AtomicInteger();
        IllegalStateException failure = new IllegalStateException();
        assertThatThrownBy(() -> new Job(Host.UNLIMITED, 4).forEach(1000, (worker, index) -> {
                    if (index == 20) {
                        throw failure;
                    }
                    running.incrementAndGet();
                    LockSupport.parkNanos(1_000_000);
                    running.decrementAndGet();
                }))
                .isSameAs(failure);
        assertThat(running).hasValue(0);
    }

    @Test
    void aScopeGivesBackWhatItCharged() {
        AtomicLong held = new AtomicLong();
        Host host = new Host() {
            @Override
            public void reserve(long bytes) {
                held.addAndGet(bytes);
            }

            @Override
            public void release(long bytes) {
                held.addAndGet(-bytes);
            }
        };
        try (Job run = new Job(host, 1)) {
            run.longs(10);
            try (Job scope = run.scope()) {
                scope.grow(scope.ints(10), 100);
                assertThat(held).hasValue(16 + 80 + 16 + 400);
            }
            assertThat(held).hasValue(16 + 80);
        }
        assertThat(held).hasValue(0);
    }
}
