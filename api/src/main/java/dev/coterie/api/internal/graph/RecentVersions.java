package dev.coterie.api.internal.graph;

import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A graph's last summaries and events. Events are kept by type, so that a flood of one does not hide the others. */
public final class RecentVersions {
    private static final int VERSIONS = 500;
    private static final int EVENTS_PER_TYPE = 100;
    private static final int NAMES_PER_LIST = 10;

    /** The summary of one version, without the observers of its model, who would take too much room. */
    public record Entry(long version, Summary summary) {}

    /** An event whose lists are cut short, and how many items they had. */
    public record Event(long version, long timestamp, ClusterEvent excerpt, int added, int removed, int deleted) {}

    private final Deque<Entry> versions = new ArrayDeque<>();
    private final Map<ClusterEvent.Type, Deque<Event>> events = new EnumMap<>(ClusterEvent.Type.class);

    public List<Entry> versions() {
        return List.copyOf(versions);
    }

    public List<Event> events() {
        List<Event> all = new ArrayList<>();
        events.values().forEach(all::addAll);
        return all;
    }

    void add(long version, Summary summary, List<ClusterEvent> parts) {
        SummaryModel model = summary.model();
        append(
                versions,
                new Entry(version, model == null ? summary : summary.withModel(model.withoutObservers())),
                VERSIONS);
        for (int first = 0; first < parts.size(); first += parts.get(first).parts()) {
            ClusterEvent head = parts.get(first);
            List<ClusterEvent> whole = parts.subList(first, first + head.parts());
            List<String> added = join(whole, ClusterEvent::added);
            List<String> removed = join(whole, ClusterEvent::removed);
            List<String> deleted = join(whole, ClusterEvent::deleted);
            ClusterEvent excerpt = new ClusterEvent(
                    head.type(),
                    head.cluster(),
                    head.size(),
                    cut(head.from()),
                    cut(added),
                    cut(removed),
                    cut(deleted),
                    1,
                    1);
            append(
                    events.computeIfAbsent(head.type(), unused -> new ArrayDeque<>()),
                    new Event(version, summary.timestamp(), excerpt, added.size(), removed.size(), deleted.size()),
                    EVENTS_PER_TYPE);
        }
    }

    void clear() {
        versions.clear();
        events.clear();
    }

    private static List<String> join(List<ClusterEvent> parts, Function<ClusterEvent, List<String>> list) {
        List<String> joined = new ArrayList<>();
        parts.forEach(part -> joined.addAll(list.apply(part)));
        return joined;
    }

    private static <T> List<T> cut(List<T> list) {
        return List.copyOf(list.subList(0, Math.min(list.size(), NAMES_PER_LIST)));
    }

    private static <T> void append(Deque<T> deque, T element, int most) {
        deque.addLast(element);
        if (deque.size() > most) {
            deque.removeFirst();
        }
    }
}
