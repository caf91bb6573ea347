package io.influence.soak;

import io.influence.server.Release;
import io.influence.server.Samples;
import io.influence.server.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * Eight clients send good, bad, oversized and cancelled calls to a server with a small heap while they change its graph
 * and fill its heap. Exits with 1 after a stale answer, an OutOfMemoryError, an internal exception or a leak. The one argument is the length in seconds:
 *
 * <pre>mvn -q -DskipTests package && mvn -q -Pbench -Dbench.main=io.influence.soak.Soak -Dargs=300</pre>
 */
public final class Soak {
    static final int NODES = 10_000;
    private static final int DEGREE = 5;
    private static final int CLIENTS = 8;
    private static final Duration TIME_TO_SETTLE = Duration.ofSeconds(45);

    /** An OutOfMemoryError ends the server, so that none can be caught and go unseen. */
    private static final List<String> JVM = List.of("-Xmx512m", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError");

    private Soak() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length > 1 || (args.length == 1 && !args[0].matches("[1-9][0-9]{0,4}"))) {
            System.err.println("Give the soak's length in seconds, from 1 to 99999, or nothing for 300.");
            System.exit(2);
        }
        Duration length = Duration.ofSeconds(args.length == 0 ? 300 : Integer.parseInt(args[0]));
        Path home = Files.createTempDirectory(Path.of("target"), "soak-");
        System.out.printf("%d clients for %d s, %s, logs in %s%n", CLIENTS, length.toSeconds(), JVM.get(0), home);
        MemoryProbe.install(home);
        Tally tally = new Tally();
        try (ServerProcess server =
                ServerProcess.start(Release.LTS, home, JVM, Map.of("server.bolt.thread_pool_keep_alive", "2s"))) {
            soak(server, length, tally);
        }
        System.out.print(tally);
        Set<String> faults = tally.faults();
        faults.stream().limit(20).forEach(fault -> System.out.println("FAULT " + fault));
        System.out.println(faults.isEmpty() ? "The soak passed." : "The soak failed: " + faults.size() + " faults.");
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    private static void soak(ServerProcess server, Duration length, Tally tally) throws InterruptedException {
        server.query(Samples.RING, Map.of("size", NODES, "degree", DEGREE));
        Vitals before = Vitals.of(server);
        System.out.println("before: " + before);
        runClients(server, length, tally);
        server.log()
                .lines()
                .filter(line -> line.contains("java.lang.OutOfMemoryError") || line.contains("scheduler failed"))
                .forEach(line -> tally.fault("In the server's log: " + line));
        try {
            server.query("CALL influence.schedule.list() YIELD name AS job"
                    + " CALL influence.schedule.drop(job) YIELD status RETURN status");
            Vitals after = settle(server, before);
            System.out.println("after:  " + after);
            if (!after.isBackAt(before)) {
                tally.fault("Threads, transactions or tracked memory are not back where they began");
            }
        } catch (RuntimeException e) {
            tally.fault("The server no longer answers: " + e);
        }
    }

    private static void runClients(ServerProcess server, Duration length, Tally tally) throws InterruptedException {
        Instant end = Instant.now().plus(length);
        List<Callable<Object>> clients = IntStream.range(0, CLIENTS)
                .mapToObj(number -> Executors.callable(() -> new Client(number, server, tally).workUntil(end)))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        for (Future<Object> client : threads.invokeAll(clients)) {
            try {
                client.get();
            } catch (ExecutionException e) {
                tally.fault("A client stopped: " + e.getCause());
            }
        }
        threads.shutdown();
    }

    /** Idle workers take a moment to end. */
    private static Vitals settle(ServerProcess server, Vitals before) throws InterruptedException {
        Instant limit = Instant.now().plus(TIME_TO_SETTLE);
        Vitals after;
        do {
            Thread.sleep(5000);
            after = Vitals.of(server);
        } while (!after.isBackAt(before) && Instant.now().isBefore(limit));
        return after;
    }
}
