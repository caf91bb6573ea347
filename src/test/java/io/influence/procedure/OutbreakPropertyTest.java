package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.support.Effort;
import io.influence.support.PlainOutbreak;
import io.influence.support.PlainOutbreak.Contact;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random contacts and rules of time, with a start, on which the procedures must agree with {@link PlainOutbreak}. */
class OutbreakPropertyTest extends Cases {
    private static final int PEOPLE = 9;
    private static final int DAYS = 12;
    private static final int NO_LIMIT = 1000;
    private static final int UNSURE_CONTACTS = 5;
    private static final List<Integer> SEEDS = List.of(0, 1);
    private static final String THE_SEEDS = "MATCH (n:N) WHERE n.name < 2 WITH collect(n) AS seeds ";

    private enum Span {
        MOMENT,
        TRIP,
        STAY
    }

    private final List<Contact> contacts = new ArrayList<>();
    private final Map<String, Object> config = new HashMap<>();
    private PlainOutbreak rules;
    private boolean dates;

    static IntStream seeds() {
        return IntStream.range(0, Effort.of(24, 48));
    }

    private void draw(int seed, boolean immunity) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Span span = Span.values()[random.nextInt(immunity ? 2 : 3)];
        dates = random.nextBoolean();
        boolean limited = immunity || (span != Span.STAY && random.nextBoolean());
        int least = random.nextInt(3);
        rules = new PlainOutbreak(
                random.nextInt(5), least, limited ? least + 1 + random.nextInt(3) : NO_LIMIT, immunity);

        drawContacts(random, span);
        config.putAll(Map.of("timeProperty", "at", "startTime", time(rules.start()), "minDelay", days(least)));
        config.putAll(Map.of("immunity", immunity, "propagationProbability", 1));
        config.put("maxDelay", limited ? days(rules.most()) : null);
        config.put(span == Span.STAY ? "endProperty" : "arrivalProperty", span == Span.MOMENT ? null : "end");
    }

    /** The first few contacts work at even chances, if the config reads `p`. */
    private void drawContacts(Random random, Span span) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int count = span == Span.STAY ? 2 * PEOPLE : 7 * PEOPLE; contacts.size() < count; ) {
            int from = contacts.size() % PEOPLE;
            int to = (from + 1 + random.nextInt(PEOPLE - 1)) % PEOPLE;
            int day = random.nextInt(contacts.size() < UNSURE_CONTACTS ? DAYS / 2 : DAYS);
            int length = span == Span.MOMENT ? 0 : random.nextInt(3);
            boolean endless = span == Span.STAY && random.nextInt(4) == 0;
            int last = endless ? PlainOutbreak.LAST_DAY : span == Span.STAY ? day + length : day;
            Object end = endless ? (Object) Double.POSITIVE_INFINITY : time(day + length);
            double chance = contacts.size() < UNSURE_CONTACTS ? 0.5 : 1;
            rows.add(Map.of("from", from, "to", to, "at", time(day), "end", end, "p", chance));
            contacts.add(new Contact(from, to, day, last, span == Span.TRIP ? length : 0));
        }
        db.query("""
                UNWIND range(0, $people - 1) AS name CREATE (n:N {name: name}) WITH collect(n) AS people
                UNWIND $rows AS row WITH row, people[row.from] AS a, people[row.to] AS b
                CREATE (a)-[:R {at: row.at, end: row.end, p: row.p}]->(b)""", Map.of("people", PEOPLE, "rows", rows));
    }

    private Object time(int day) {
        return dates ? LocalDate.of(2026, 2, 20).plusDays(day) : (Object) (long) day;
    }

    private Object days(int count) {
        return dates ? Period.ofDays(count) : (Object) count;
    }

    private List<Map<String, Object>> call(String cypher) {
        return db.query(THE_SEEDS + cypher, Map.of("config", config));
    }

    private Map<Object, Object> byName(String cypher) {
        return call(cypher).stream()
                .collect(Collectors.toMap(row -> ((Long) row.get("name")).intValue(), row -> row.get("value")));
    }

    private Map<Object, Object> arrivals() {
        return byName(
                "CALL influence.trace(seeds, $config) YIELD node, arrival RETURN node.name AS name, arrival AS value");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void traceAndCurveShowTheDaysOfTheSimulation(int seed) {
        draw(seed, seed % 2 == 0);
        Map<Integer, Integer> firstDays = rules.firstDays(contacts, SEEDS);

        Map<Object, Object> times = new HashMap<>();
        firstDays.forEach((person, day) -> times.put(person, time(day)));
        assertThat(arrivals()).isEqualTo(times);

        config.put("at", IntStream.range(-1, 3 * DAYS).mapToObj(this::time).toList());
        assertThat(call("CALL influence.curve(seeds, $config) YIELD influence RETURN influence"))
                .map(row -> row.get("influence"))
                .isEqualTo(IntStream.range(-1, 3 * DAYS)
                        .mapToObj(day -> (double) firstDays.values().stream()
                                .filter(first -> first <= day)
                                .count())
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lookingBackIsTheSimulationInAMirror(int seed) {
        draw(seed, false);
        int found = DAYS - rules.start();
        config.putAll(Map.of("timeDirection", "backward", "startTime", time(found)));
        PlainOutbreak mirror = new PlainOutbreak(PlainOutbreak.LAST_DAY - found, rules.least(), rules.most(), false);
        List<Contact> mirrored = contacts.stream().map(Contact::mirroredInTime).toList();

        Map<Object, Object> times = new HashMap<>();
        mirror.firstDays(mirrored, SEEDS)
                .forEach((person, day) -> times.put(person, time(PlainOutbreak.LAST_DAY - day)));
        assertThat(arrivals()).isEqualTo(times);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void underChanceTheOutbreakAndEachRowOfAPlanAreThoseOfTheSimulation(int seed) {
        draw(seed, seed % 3 > 0);
        boolean byChance = seed % 2 == 0;
        if (byChance) {
            config.remove("propagationProbability");
            config.put("probabilityProperty", "p");
        }
        assertClose(
                call("CALL influence.evaluate(seeds, $config) YIELD influence, standardError RETURN influence, standardError")
                        .get(0),
                meanSize(List.of(), byChance));

        config.put(seed % 4 < 2 ? "budget" : "maxInfluence", 3);
        List<Integer> removed = new ArrayList<>();
        for (Map<String, Object> row :
                call("WITH seeds, $config AS config CALL influence.block(config{.*, sources: seeds})"
                        + " YIELD node, influence, standardError RETURN node.name AS name, influence, standardError")) {
            removed.add(((Long) row.get("name")).intValue());
            assertClose(row, meanSize(removed, byChance));
        }
        if (config.containsKey("maxInfluence")) {
            assertThat(meanSize(removed, byChance)).isLessThanOrEqualTo(3);
        }
    }

    private static void assertClose(Map<String, Object> row, double truth) {
        assertThat((Double) row.get("influence"))
                .isCloseTo(truth, within(4 * (Double) row.get("standardError") + 1e-9));
    }

    /** Over every way in which the unsure contacts can turn out. */
    private double meanSize(List<Integer> removed, boolean byChance) {
        return IntStream.range(0, byChance ? 1 << UNSURE_CONTACTS : 1)
                .mapToObj(failed -> IntStream.range(0, contacts.size())
                        .filter(index -> index >= UNSURE_CONTACTS || (failed >> index & 1) == 0)
                        .mapToObj(contacts::get)
                        .filter(contact -> !removed.contains(contact.to()))
                        .toList())
                .mapToInt(working -> rules.firstDays(working, SEEDS).size())
                .average()
                .orElseThrow();
    }
}
