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
    private final Timeline timeline;
    private final Consumer<Observation> sink;
    private final BitSet mentioned = new BitSet();

    private NetEffect(String graph, GraphTally tally, Consumer<Observation> sink) {
        this.graph = graph;
        this.tally = tally;
        this.timeline = tally.timeline;
        this.sink = sink;
    }

    public static void emit(String graph, GraphTally tally, Consumer<Observation> sink) {
        NetEffect effect = new NetEffect(graph, tally, sink);
        effect.deletions();
        if (hasSettings(tally)) {
            long timestamp = tally.timeline.timestamp(tally.update.configured());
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
        if (timeline.graphDeletion().happened()) {
            sink.accept(new Observation.GraphDeletion(graph, timeline.timestamp(timeline.graphDeletion())));
        }
        timeline.itemDeletions().forEach((item, moment) -> {
            if (!moment.isRemovedBy(timeline.graphDeletion())) {
                sink.accept(new Observation.ItemDeletion(graph, tally.items.name(item), timeline.timestamp(moment)));
            }
        });
    }

    private void vote(int entry) {
        VoteTable votes = tally.votes;
        String observer = tally.observers.name(votes.observer(entry));
        String a = tally.items.name(votes.first(entry));
        String b = tally.items.name(votes.second(entry));
        Moment moment = timeline.votes().get(entry);
        if (votes.mark(entry) == VoteTable.Mark.RETRACTED) {
            sink.accept(new Observation.Retraction(graph, a, b, observer, timeline.timestamp(moment)));
        } else {
            sink.accept(new Observation.Cast(graph, a, b, tally.vote(entry), timeline.timestamp(moment)));
            mention(votes.first(entry), moment);
            mention(votes.second(entry), moment);
        }
    }

    private void mention(int item, Moment moment) {
        if (moment.time() == timeline.mentions().get(item).time()) {
            mentioned.set(item);
        }
    }

    private void declarations() {
        for (int item = 0; item < tally.items.size(); item++) {
            if (!mentioned.get(item) && timeline.exists(item)) {
                long timestamp = timeline.timestamp(timeline.mentions().get(item));
                sink.accept(new Observation.Declaration(graph, tally.items.name(item), timestamp));
            }
        }
    }
}
