package dev.coterie.core.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which sources are duplicate-free, and their items. A cluster holds at most one item of each such source. */
public final class SourceRule {
    /** The source of an item that the rule says nothing about. */
    public static final int FREE = -1;

    public static final SourceRule NONE = new SourceRule(List.of(), new int[0], 0);

    private final List<String> names;
    private final int[] sourceOf;
    private final long withoutSource;

    private SourceRule(List<String> names, int[] sourceOf, long withoutSource) {
        this.names = names;
        this.sourceOf = sourceOf;
        this.withoutSource = withoutSource;
    }

    /** The rule that every source is duplicate-free, given each item's source or null. */
    public static SourceRule of(int items, IntFunction<@Nullable String> sourceOfItem) {
        List<String> names = IntStream.range(0, items)
                .filter(item -> sourceOfItem.apply(item) != null)
                .<String>mapToObj(item -> String.valueOf(sourceOfItem.apply(item)))
                .distinct()
                .sorted()
                .toList();
        int[] sourceOf = new int[items];
        Arrays.setAll(sourceOf, item -> {
            String name = sourceOfItem.apply(item);
            return name == null ? FREE : Collections.binarySearch(names, name);
        });
        return new SourceRule(
                names,
                sourceOf,
                Arrays.stream(sourceOf).filter(source -> source == FREE).count());
    }

    /** The rule for these of its sources alone. The sources keep their numbers. */
    public SourceRule only(Collection<String> sources) {
        BitSet kept = new BitSet();
        sources.stream()
                .mapToInt(name -> Collections.binarySearch(names, name))
                .filter(source -> source >= 0)
                .forEach(kept::set);
        return new SourceRule(
                names,
                Arrays.stream(sourceOf)
                        .map(source -> source != FREE && kept.get(source) ? source : FREE)
                        .toArray(),
                withoutSource);
    }

    /** The names of all sources, duplicate-free or not, sorted. A source's number is its position here. */
    public List<String> names() {
        return names;
    }

    /** The numbers of the duplicate-free sources, ascending. */
    public int[] duplicateFree() {
        return Arrays.stream(sourceOf)
                .filter(source -> source != FREE)
                .distinct()
                .sorted()
                .toArray();
    }

    public List<String> duplicateFreeNames() {
        return Arrays.stream(duplicateFree()).mapToObj(names::get).toList();
    }

    /** How many items were given no source at all. */
    public long withoutSource() {
        return withoutSource;
    }

    public boolean isEmpty() {
        return Arrays.stream(sourceOf).allMatch(source -> source == FREE);
    }

    /** The number of the item's source if that is duplicate-free, or else {@link #FREE}. */
    public int sourceOf(int item) {
        return sourceOf.length == 0 ? FREE : sourceOf[item];
    }

    /** {@link #sourceOf} for the items from 0 up to a count. */
    public int[] sourcesOfAll(int items) {
        return IntStream.range(0, items).map(this::sourceOf).toArray();
    }

    /** Whether two distinct items are of one duplicate-free source. */
    public boolean separates(Link pair) {
        return sourceOf(pair.a()) != FREE && sourceOf(pair.a()) == sourceOf(pair.b());
    }

    /** Whether two of these items are of one duplicate-free source. */
    public boolean separatesAny(int[] items) {
        if (sourceOf.length == 0) {
            return false;
        }
        int[] sources = Labels.select(sourceOf, items);
        Arrays.sort(sources);
        return IntStream.range(1, sources.length).anyMatch(i -> sources[i] != FREE && sources[i] == sources[i - 1]);
    }
}
