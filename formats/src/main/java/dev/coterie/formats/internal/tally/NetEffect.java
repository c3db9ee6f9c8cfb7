package dev.coterie.formats.internal.tally;

import dev.coterie.protocol.internal.observation.Observation;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The fewest observations that do to a stream what a file does: its deletions first, then one vote or retraction for
 * each pair and observer, then the items that no vote brings along. Sending them twice changes nothing.
 */
public final class NetEffect {
    private final String graph;
    private final GraphTally tally;
    private final GraphTimes times;
    private final Consumer<Observation> sink;
    private final BitSet mentioned = new BitSet();

    private NetEffect(String graph, GraphTally tally, Consumer<Observation> sink) {
        this.graph = graph;
        this.tally = tally;
        this.times = tally.times;
        this.sink = sink;
    }

    public static void emit(String graph, GraphTally tally, Consumer<Observation> sink) {
        NetEffect effect = new NetEffect(graph, tally, sink);
        effect.deletions();
        if (hasSettings(tally)) {
            long timestamp = tally.times.timestamp(tally.update.configured());
            sink.accept(new Observation.SettingsChange(graph, tally.update.settings(), timestamp));
        }
        IntStream.range(0, tally.entries()).filter(tally::stands).forEach(effect::vote);
        effect.declarations();
    }

    /** Whether the file sets how the graph is solved. */
    public static boolean hasSettings(GraphTally tally) {
        return tally.update.configured().happened();
    }

    private void deletions() {
        if (times.graphDeletion().happened()) {
            sink.accept(new Observation.GraphDeletion(graph, times.timestamp(times.graphDeletion())));
        }
        times.itemDeletions().forEach((item, when) -> {
            if (!when.isRemovedBy(times.graphDeletion())) {
                sink.accept(new Observation.ItemDeletion(graph, tally.items.name(item), times.timestamp(when)));
            }
        });
    }

    private void vote(int entry) {
        VoteTable votes = tally.votes;
        String observer = tally.observers.name(votes.observer(entry));
        String a = tally.items.name(votes.first(entry));
        String b = tally.items.name(votes.second(entry));
        RecordTime when = times.votes().get(entry);
        if (votes.mark(entry) == VoteTable.Mark.RETRACTED) {
            sink.accept(new Observation.Retraction(graph, a, b, observer, times.timestamp(when)));
        } else {
            sink.accept(new Observation.Cast(graph, a, b, tally.vote(entry), times.timestamp(when)));
            mention(votes.first(entry), when);
            mention(votes.second(entry), when);
        }
    }

    private void mention(int item, RecordTime when) {
        if (when.time() == times.mentions().get(item).time()) {
            mentioned.set(item);
        }
    }

    private void declarations() {
        for (int item = 0; item < tally.items.size(); item++) {
            if (!mentioned.get(item) && times.exists(item)) {
                long timestamp = times.timestamp(times.mentions().get(item));
                sink.accept(new Observation.Declaration(graph, tally.items.name(item), timestamp));
            }
        }
    }
}
