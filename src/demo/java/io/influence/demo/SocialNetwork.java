package io.influence.demo;

import io.influence.demo.edgelist.Edge;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * The sample graph, the same on every run: communities in which newcomers tend to follow those who already have many
 * followers. In the large communities people follow many others, so each post sways them little and the stars share
 * their audiences. That makes the people with most followers a poor choice of seeds, which is what the demo shows.
 */
final class SocialNetwork {
    private record Community(String topic, int size, int maxFollowed) {}

    private static final List<Community> COMMUNITIES = List.of(
            new Community("news", 400, 14),
            new Community("tech", 250, 8),
            new Community("music", 120, 3),
            new Community("food", 90, 3),
            new Community("art", 80, 3),
            new Community("golf", 60, 3));
    private static final double FOLLOWS_OUTSIDE = 0.1;
    private static final double FOLLOWS_BACK = 0.15;

    private SocialNetwork() {}

    /** An edge runs from the follower to the person followed. */
    static List<Edge> follows() {
        Random random = new Random(1);
        Set<Edge> follows = new LinkedHashSet<>();
        List<String> outsiders = new ArrayList<>();
        for (Community community : COMMUNITIES) {
            // Whom to follow is drawn by lot. Each person holds one ticket, and one more for each follower.
            List<String> tickets = new ArrayList<>(List.of(community.topic() + 1));
            for (int number = 2; number <= community.size(); number++) {
                String person = community.topic() + number;
                for (int left = 1 + random.nextInt(community.maxFollowed()); left > 0; left--) {
                    String followed = draw(tickets, random);
                    if (follows.add(new Edge(person, followed, null))) {
                        tickets.add(followed);
                    }
                    if (random.nextDouble() < FOLLOWS_BACK) {
                        follows.add(new Edge(followed, person, null));
                    }
                }
                if (!outsiders.isEmpty() && random.nextDouble() < FOLLOWS_OUTSIDE) {
                    follows.add(new Edge(person, draw(outsiders, random), null));
                }
                tickets.add(person);
            }
            outsiders.addAll(tickets);
        }
        return List.copyOf(follows);
    }

    private static String draw(List<String> tickets, Random random) {
        return tickets.get(random.nextInt(tickets.size()));
    }
}
