package dev.coterie.api.internal.graph;

import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A graph's contradictory constraints, settled by the solver's own rule when first asked for after a change. */
public final class ConstraintConflicts {
    /** Two ids, the smaller first. */
    public record Ids(String a, String b) {}

    /** A must-link that was dropped, and the chain of must-links through it between the items of a cannot-link. */
    public record Conflict(Ids mustLink, Ids cannotLink, Supplier<List<String>> chain) {}

    private final Set<Ids> mustLinks = new HashSet<>();
    private final Set<Ids> cannotLinks = new HashSet<>();
    private @Nullable List<Conflict> settled;

    synchronized void update(GraphChange.Pair pair) {
        Ids ids = new Ids(pair.a(), pair.b());
        boolean changed = pair.has(Vote.Kind.MUST_LINK) ? mustLinks.add(ids) : mustLinks.remove(ids);
        changed |= pair.has(Vote.Kind.CANNOT_LINK) ? cannotLinks.add(ids) : cannotLinks.remove(ids);
        if (changed) {
            settled = null;
        }
    }

    synchronized List<Conflict> list() {
        if (settled == null) {
            settled = settle();
        }
        return settled;
    }

    private List<Conflict> settle() {
        EvidenceBuilder builder = new EvidenceBuilder();
        mustLinks.forEach(link -> builder.mustLink(builder.item(link.a()), builder.item(link.b())));
        cannotLinks.forEach(link -> builder.cannotLink(builder.item(link.a()), builder.item(link.b())));
        Evidence evidence = builder.build();
        String[] ids = evidence.ids();
        Constraints constraints = Constraints.of(evidence);
        return constraints.conflicts().stream()
                .map(conflict -> new Conflict(
                        name(conflict.mustLink(), ids),
                        name(conflict.cannotLink(), ids),
                        () -> constraints.chain(conflict).stream()
                                .map(item -> ids[item])
                                .toList()))
                .toList();
    }

    private static Ids name(Link link, String[] ids) {
        return new Ids(ids[link.a()], ids[link.b()]);
    }
}
