package dev.coterie.cli.internal.demo;

import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Customer records, and what three matchers make of them. A customer is a colour and an animal, and has a record in two
 * to four systems, each of which spells names its own way. Only records with the same surname are compared.
 */
final class CustomerRecords {
    private record Entry(String id, String colour, String animal, boolean initialOnly) {
        boolean isSameCustomer(Entry other) {
            return colour.equals(other.colour) && animal.equals(other.animal);
        }
    }

    static final String GRAPH = "customers";

    /** The record of {@link #ONE}'s customer that the name matcher also ties to {@link #OTHER}. */
    static final String BRIDGE = "A. Otter (shop)";

    static final String ONE = "Amber Otter (crm)";
    static final String OTHER = "Azure Otter (crm)";

    private static final String NAME_MATCHER = "name-matcher";
    private static final List<String> COLOURS =
            List.of("Amber", "Coral", "Ebony", "Golden", "Indigo", "Jade", "Lilac", "Olive", "Russet", "Teal");
    private static final List<String> ANIMALS = List.of(
            "Badger", "Bison", "Falcon", "Ferret", "Gecko", "Heron", "Iguana", "Jackal", "Kestrel", "Lemur", "Magpie",
            "Marmot", "Narwhal", "Ocelot", "Pelican", "Puffin", "Raccoon", "Salmon", "Tapir", "Walrus");
    private static final int FIRST_CUSTOMERS = 60;

    private final Random random = new Random(1);
    private final List<Entry> entries = new ArrayList<>();
    private final List<Observation.Cast> firstNames = new ArrayList<>();
    private final List<Observation.Cast> firstContacts = new ArrayList<>();
    private final List<List<Observation.Cast>> arrivals = new ArrayList<>();

    CustomerRecords() {
        addOtters();
        List<Integer> order = IntStream.range(0, COLOURS.size() * ANIMALS.size())
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, random);
        for (int place = 0; place < order.size(); place++) {
            int customer = order.get(place);
            for (Entry entry :
                    records(COLOURS.get(customer % COLOURS.size()), ANIMALS.get(customer / COLOURS.size()))) {
                if (place < FIRST_CUSTOMERS) {
                    compare(entry, firstNames, firstContacts);
                } else {
                    List<Observation.Cast> arrival = new ArrayList<>();
                    compare(entry, arrival, arrival);
                    arrivals.add(arrival);
                }
            }
        }
        arrivals.removeIf(List::isEmpty);
    }

    /** The name matcher's votes on the first customers. */
    List<Observation.Cast> firstNames() {
        return firstNames;
    }

    /** The other matchers' votes on them. */
    List<Observation.Cast> firstContacts() {
        return firstContacts;
    }

    /** All votes on each later record, a few hundred in all. */
    List<List<Observation.Cast>> arrivals() {
        return arrivals;
    }

    private void addOtters() {
        List<String> amber = List.of(ONE, "AMBER OTTER (billing)", BRIDGE);
        List<String> azure = List.of(OTHER, "AZURE OTTER (billing)", "Azure Oter (support)");
        for (List<String> same : List.of(amber, azure)) {
            for (int i = 0; i < same.size(); i++) {
                firstNames.add(vote(same.get(i), same.get((i + 1) % same.size()), NAME_MATCHER, 0.95));
            }
            firstContacts.add(vote(same.get(0), same.get(2), "email-matcher", 0.99));
        }
        firstNames.add(vote(BRIDGE, OTHER, NAME_MATCHER, 0.9));
        firstContacts.add(vote(ONE, OTHER, "email-matcher", 0.05));
        firstContacts.add(vote(amber.get(1), azure.get(1), "phone-matcher", 0.1));
    }

    private List<Entry> records(String colour, String animal) {
        String name = colour + " " + animal;
        int slip = 1 + random.nextInt(animal.length() - 2);
        List<Entry> others = new ArrayList<>(List.of(
                new Entry(colour.charAt(0) + ". " + animal + " (shop)", colour, animal, true),
                new Entry(name.toUpperCase(Locale.ROOT) + " (billing)", colour, animal, false),
                new Entry(
                        colour + " " + animal.substring(0, slip) + animal.substring(slip + 1) + " (support)",
                        colour,
                        animal,
                        false)));
        Collections.shuffle(others, random);
        others.add(0, new Entry(name + " (crm)", colour, animal, false));
        return others.subList(0, 2 + random.nextInt(3));
    }

    /** An initial leaves the name matcher unsure, which makes questions; families share phones, which makes errors. */
    private void compare(Entry entry, List<Observation.Cast> names, List<Observation.Cast> contacts) {
        for (Entry earlier : entries) {
            if (!earlier.animal().equals(entry.animal())) {
                continue;
            }
            boolean same = earlier.isSameCustomer(entry);
            boolean vague = earlier.initialOnly() || entry.initialOnly();
            if (same || random.nextDouble() < 0.3) {
                double likeness = same ? (vague ? 0.55 : 0.9) : (vague ? 0.25 : 0.05);
                names.add(vote(earlier.id(), entry.id(), NAME_MATCHER, likeness + 0.09 * random.nextDouble()));
            }
            if (random.nextDouble() < (same ? 0.5 : 0.1)) {
                boolean changedAddress = random.nextDouble() < 0.1;
                contacts.add(vote(earlier.id(), entry.id(), "email-matcher", same && !changedAddress ? 0.99 : 0.15));
            }
            if (random.nextDouble() < (same ? 0.3 : 0.04)) {
                contacts.add(vote(earlier.id(), entry.id(), "phone-matcher", 0.8));
            }
        }
        entries.add(entry);
    }

    private static Observation.Cast vote(String a, String b, String observer, double probability) {
        return new Observation.Cast(
                GRAPH, a, b, Vote.of(observer, Vote.logOdds(probability)), Observation.NO_TIMESTAMP);
    }
}
