package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServerFactsTest {
    @Test
    void inAClusterOnlyTheWritersOwnRowCounts() {
        List<Map<String, Object>> copies = List.of(
                Map.of("address", "follower:7687", "writer", false), Map.of("address", "leader:7687", "writer", true));

        assertThat(ServerFacts.isWriter(copies, "leader:7687")).isTrue();
        assertThat(ServerFacts.isWriter(copies, "follower:7687")).isFalse();
        assertThat(ServerFacts.isWriter(copies, "stranger:7687")).isFalse();
    }
}
