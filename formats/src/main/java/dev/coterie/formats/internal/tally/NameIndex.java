package dev.coterie.formats.internal.tally;

import java.util.ArrayList;
import java.util.List;

/** Numbers item ids or observers. */
final class NameIndex extends HashIndex {
    private final List<String> names = new ArrayList<>();

    int find(String name) {
        return find(hash(name), number -> names.get(number).equals(name));
    }

    int intern(String name) {
        int known = find(name);
        if (known != ABSENT) {
            return known;
        }
        names.add(name);
        return append(hash(name));
    }

    String name(int number) {
        return names.get(number);
    }

    void prefixAll(String prefix) {
        names.replaceAll(prefix::concat);
        reindex();
    }

    @Override
    long hashOf(int number) {
        return hash(names.get(number));
    }

    private long hash(String name) {
        long hash = name.length();
        long word = 0;
        for (int i = 0; i < name.length(); i++) {
            word = word << 16 | name.charAt(i);
            if ((i & 3) == 3) {
                hash = mix(hash, word);
            }
        }
        return mix(hash, word);
    }
}
