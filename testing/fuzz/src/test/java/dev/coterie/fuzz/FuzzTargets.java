package dev.coterie.fuzz;

import dev.coterie.api.internal.publish.BookmarkTarget;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The targets, by the names that {@code testing/fuzz/run} takes and the folders of findings have. */
final class FuzzTargets {
    private static final Map<String, Supplier<FuzzTarget>> ALL = Map.of(
            "batch", BatchTarget::new,
            "bookmark", BookmarkTarget::new,
            "certificate", CertificateTarget::new,
            "changelog", ChangelogTarget::new,
            "clusters", ClustersTarget::new,
            "evidence", EvidenceTarget::new,
            "observation", ObservationTarget::new,
            "pairs", PairsTarget::new,
            "solutions", SolutionsTarget::new);

    private FuzzTargets() {}

    static SortedSet<String> names() {
        return new TreeSet<>(ALL.keySet());
    }

    static FuzzTarget named(String name) {
        if (!ALL.containsKey(name)) {
            throw new IllegalArgumentException("There is no target " + name + ": give one of " + names());
        }
        return ALL.get(name).get();
    }
}
