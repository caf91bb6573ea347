package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.token.TokenHolders;

/** Users' data that looks more or less like a ranking, and must survive a write without {@code overwrite}. */
class GuardRefusesTest extends GuardCases {
    private static final List<String> CALLS =
            List.of(SURE + ", seedSetSize: 2", SURE + ", seedSetSize: 'ALL'", "seedSetSize: 2", "seedSetSize: 'ALL'");

    private static List<Long> numbers(String text) {
        return Arrays.stream(text.split(" +")).map(Long::valueOf).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5 6 7 8 9 10                              | 10 of the graph's 10 nodes | true
            1 2 3 4 5 6 7 8                                   | 8 of the graph's 10 nodes  | true
            7 3 10 1 9 2 6 4 8 5                              | 10 of the graph's 10 nodes | false
            1 2 4 5 7 8 9 11 12 14                            | up to 14                   | true
            10 20 30 40 50                                    | up to 50                   | true
            1001 1002 1003 1004 1005 1006 1007 1008 1009 1010 | up to 1010                 | true
            1 1 1 1 1                                         | 5 nodes share 1 value      | true
            2 1 2 1 2 3                                       | gaps or repeats            | false
            """)
    void integersOnG(String values, String reason, boolean plainWithoutComputing) {
        graph(G);
        setInIdOrder("v", numbers(values));
        CALLS.forEach(call -> assertRefused(call, reason));
        if (plainWithoutComputing) {
            assertRefusal(() -> db.query("CALL influence.skim.estimate({writeProperty: 'v'})"))
                    .contains(reason);
            assertRefusal(() -> db.query("CALL influence.schedule.create('job', 'P1D', {writeProperty: 'v'})"))
                    .contains(reason);
        } else {
            assertThat((List<?>) one("CALL influence.skim.estimate({writeProperty: 'v', " + SURE + "})")
                            .get("warnings"))
                    .singleElement()
                    .asString()
                    .contains(reason, "will be refused unless");
        }
    }

    @Test
    void shuffledSerialNumbersEvenIfTheFirstSeedsMatch() {
        graph(G);
        db.query("UNWIND [['A', 1], ['C', 2], ['B', 3]] AS seed MATCH (n {name: seed[0]}) SET n.v = seed[1]");
        db.query("MATCH (n) WHERE n.v IS NULL WITH collect(n) AS rest UNWIND range(0, 6) AS i SET (rest[i]).v = i + 4");
        assertRefused(CALLS.get(0), "do not resemble");

        List<Long> serials =
                new ArrayList<>(LongStream.rangeClosed(1, 10).boxed().toList());
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            Collections.shuffle(serials, random);
            setInIdOrder("v", serials);
            assertRefused(CALLS.get(round % CALLS.size()), "do not resemble");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void serialNumbersWhereTheOldestNodesAreTheHubs(boolean inOrder) {
        grownGraph(400, inOrder);
        db.query("MATCH (n) SET n.v = n.age");
        List.of("seedSetSize: 1", "seedSetSize: 5", "seedSetSize: 'ALL'", "utility: 'distance'")
                .forEach(call -> assertRefused(call, "400 of the graph's 400 nodes"));
    }

    @Test
    void serialNumbersOnAsManyNodesAsTheCallAsksFor() {
        grownGraph(400, true);
        db.query("MATCH (n) WHERE n.age <= 150 SET n.v = n.age");
        assertRefused("seedSetSize: 150", "the order in which the nodes were created");
    }

    /** All gains tie, so the ranking is in the order of the serial numbers. */
    @Test
    void serialNumbersInAGraphWithoutArcs() {
        db.query("UNWIND range(1, 200) AS i CREATE (:N)");
        setInIdOrder("v", LongStream.rangeClosed(1, 200).boxed().toList());
        assertRefused("seedSetSize: 150", "200 of the graph's 200 nodes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            n.age > 380              | n:Store, n.v = n.age - 380 | the label 'Store'
            n.age <= 160             | n.v = n.age                | 160 of the graph's 400 nodes
            n.age % 50 = 0           | n.v = n.age                | gaps or repeats
            n.age % 10 = 0           | n.v = 18 + n.age * 7 % 330 / 5 | gaps or repeats
            """)
    void integersOnSomeOfTheNodes(String which, String change, String reason) {
        grownGraph(400, false);
        db.query("MATCH (n) WHERE " + which + " SET " + change);
        assertRefused("seedSetSize: 5", reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n.age * 1.5", "100.0 + n.age * 7919 % 101", "100.0"})
    void floatsOnEveryNodeAreNotTakenForGainsAndDoNotVouchForSerialNumbers(String balance) {
        grownGraph(120, false);
        db.query("MATCH (n) SET n.v = n.age, n.balance = " + balance);
        assertRefused("gainProperty: 'balance'", "`writeProperty` is 'v'");

        db.query("MATCH (n) REMOVE n.v");
        db.query(write("seedSetSize: 'ALL', utility: 'distance', decayRate: 100"));
        db.query("MATCH (n) SET n.balance = CASE WHEN n.v IS NULL THEN null WHEN n.balance = 100.0 THEN 100.0"
                + " ELSE 100.0 + n.v * 7919 % 101 END");
        assertRefused(
                "seedSetSize: 'ALL', utility: 'distance', decayRate: 100, gainProperty: 'balance'", "do not fall");
    }

    @Test
    void floatsThatRiseAlongAShortRankingAreNotGains() {
        graph(G);
        db.query(write(SURE));
        db.query("MATCH (n) WHERE n.v > 0 SET n.fee = 10.0 ^ n.v");
        assertRefused(SURE + ", gainProperty: 'fee'", "`gainProperty` is 'fee'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"writeProperty", "gainProperty"})
    void aPropertyThatTheCallerMayWriteButNotRead(String key) {
        graph(G);
        db.query("MATCH (a {name: 'A'}) SET a:Vip, a.secret = 'kept'");
        db.query("MATCH (n) WHERE NOT n:Vip SET n:Plain");
        String config = "({" + SURE + ", " + key + ": 'secret'";
        for (String procedure : List.of("write", "estimate")) {
            try (Transaction clerk = Logins.begin(db, "clerk", allButReading("secret", "Vip"))) {
                assertThat(clerk.execute("MATCH (n) RETURN count(n.secret) AS seen")
                                .next())
                        .containsEntry("seen", 0L);
                assertRefusal(() -> clerk.execute("CALL influence.skim." + procedure + config + "})")
                                .next())
                        .contains("`" + key + "` is 'secret'", "right to read");
            }
        }
        try (Transaction clerk = Logins.begin(db, "clerk", allButReading("secret", "Vip"))) {
            assertThat(clerk.execute("CALL influence.skim.write" + config + ", nodeLabels: 'Plain'})")
                            .next())
                    .containsEntry("seedCount", 3L);
        }
    }

    /** Every right, less that to read one property on the nodes with one label. */
    private AccessMode allButReading(String property, String label) {
        TokenHolders tokens =
                ((GraphDatabaseAPI) db.service()).getDependencyResolver().resolveDependency(TokenHolders.class);
        int hidden = tokens.propertyKeyTokens().getIdByName(property);
        int where = tokens.labelTokens().getIdByName(label);
        InvocationHandler rights = (proxy, method, arguments) -> switch (method.getName()) {
            case "shouldBoostProcedure" -> PermissionState.NOT_GRANTED;
            case "allowsReadPropertyAllLabels" -> !arguments[0].equals(hidden);
            case "disallowsReadPropertyForSomeLabel" -> arguments[0].equals(hidden);
            case "allowsReadNodeProperty" ->
                !arguments[1].equals(hidden) || !((TokenSet) ((Supplier<?>) arguments[0]).get()).contains(where);
            default -> method.invoke(AccessMode.Static.FULL, arguments);
        };
        return (AccessMode)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, rights);
    }
}
