package io.influence.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Infection and recovery, day by day, straight from the definitions. It shares no code with the plugin.
 *
 * @param least the days from catching it to passing it on, at least
 * @param most the same, at most
 */
public record PlainOutbreak(int start, int least, int most, boolean immunity) {
    public static final int LAST_DAY = 60;

    /** It can be taken on any day from the first to the last, and arrives so many days later. */
    public record Contact(int from, int to, int first, int last, int takes) {
        public Contact mirroredInTime() {
            return new Contact(to, from, LAST_DAY - last - takes, LAST_DAY - first - takes, takes);
        }
    }

    private record Infection(int person, int day, boolean seed) {}

    /** The day on which each person is first infected, if all these contacts pass it on. */
    public Map<Integer, Integer> firstDays(List<Contact> contacts, Collection<Integer> seeds) {
        Map<Integer, Integer> firstDays = new HashMap<>();
        List<Infection> ill = new ArrayList<>();
        Set<Infection> underWay = new LinkedHashSet<>();
        seeds.forEach(seed -> underWay.add(new Infection(seed, start, true)));
        for (int day = start; day <= LAST_DAY; day++) {
            // Without a least delay, whoever catches it today passes it on today.
            for (int before = -1; before < ill.size(); ) {
                before = ill.size();
                underWay.addAll(passedOn(contacts, ill, day));
                for (Infection infection : underWay) {
                    boolean isImmune = immunity && firstDays.containsKey(infection.person);
                    if (infection.day == day && !isImmune && !ill.contains(infection)) {
                        firstDays.putIfAbsent(infection.person, day);
                        ill.add(infection);
                    }
                }
            }
        }
        return firstDays;
    }

    private List<Infection> passedOn(List<Contact> contacts, List<Infection> ill, int day) {
        return contacts.stream()
                .filter(contact -> contact.first <= day && day <= contact.last)
                .filter(contact -> ill.stream()
                        .anyMatch(infection -> infection.person == contact.from
                                && (infection.seed || day - infection.day >= least)
                                && day - infection.day <= most))
                .map(contact -> new Infection(contact.to, day + contact.takes, false))
                .toList();
    }
}
