package io.influence.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Programs written against a release keep compiling and linking. The listing is what {@link PublicApi#main} printed for
 * the released jar. A failure here is mended in the code, with an overload or a default method, never in the listing.
 */
class ReleasedApiTest {
    private static final Path LISTING = Path.of("src/test/resources/io/influence/api/released-0.1.0.txt");

    /** Stands for a released type in the test of the comparison itself. */
    public interface Sample {
        int size();

        void clear();

        default void add(long value) {}
    }

    @Test
    void everyReleasedTypeAndMemberIsStillThere() throws IOException {
        Map<String, Set<String>> released = parse(Files.readAllLines(LISTING));
        assertThat(released).containsKeys("io.influence.greedy.Engine", "io.influence.schedule.JobRow");
        assertThat(breaks(released)).isEmpty();
    }

    @Test
    void aLossOrANewDemandIsABreakAndAnAdditionIsNot() {
        String sample = Sample.class.getName();
        String hidden = PublicApi.class.getName();
        Set<String> before = Set.of("is an interface", "can be extended", "size(): long", "must implement size(): int");
        assertThat(breaks(Map.of("io.influence.Gone", Set.of(), hidden, Set.of())))
                .containsExactlyInAnyOrder("io.influence.Gone is gone", hidden + " is no longer public");
        assertThat(compare(Sample.class, before))
                .containsExactly(sample + " lost: size(): long", sample + " gained: must implement clear(): void");
    }

    private static Map<String, Set<String>> parse(List<String> lines) {
        Map<String, Set<String>> types = new TreeMap<>();
        Set<String> facts = new TreeSet<>();
        for (String line : lines) {
            if (line.startsWith(PublicApi.INDENT)) {
                facts.add(line.strip());
            } else {
                facts = new TreeSet<>();
                types.put(line, facts);
            }
        }
        return types;
    }

    private static List<String> breaks(Map<String, Set<String>> released) {
        List<String> breaks = new ArrayList<>();
        released.forEach((name, facts) -> {
            try {
                Class<?> type = PublicApi.load(name);
                breaks.addAll(
                        PublicApi.isOffered(type) ? compare(type, facts) : List.of(name + " is no longer public"));
            } catch (ClassNotFoundException e) {
                breaks.add(name + " is gone");
            }
        });
        return breaks;
    }

    private static List<String> compare(Class<?> type, Set<String> before) {
        Set<String> now = PublicApi.facts(type);
        List<String> breaks = new ArrayList<>();
        before.stream()
                .filter(fact -> !fact.startsWith(PublicApi.DEMAND) && !now.contains(fact))
                .forEach(fact -> breaks.add(type.getName() + " lost: " + fact));
        now.stream()
                .filter(fact -> fact.startsWith(PublicApi.DEMAND) && !before.contains(fact))
                .filter(fact -> before.contains("can be extended"))
                .forEach(fact -> breaks.add(type.getName() + " gained: " + fact));
        return breaks;
    }
}
