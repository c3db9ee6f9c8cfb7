package dev.coterie.cli.internal.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds the oldest accepted write that is not yet published, from Kafka's offsets alone, so that no role is trusted.
 *
 * <p>Each sample marks the ends of every stage's input. Once a stage has passed a mark, all that it made of those
 * records lies below the ends of the next stage's input, so the mark moves there and keeps its time.
 */
final class UnpublishedAge {
    /** With this many marks waiting for a stage, the newest grows instead, which can only overstate an age. */
    private static final int MOST_MARKS = 256;

    private record Mark(long time, Map<TopicPartition, Long> ends) {}

    private final List<Deque<Mark>> waiting = new ArrayList<>();

    /**
     * Returns the time of the oldest sample that saw a write which is still unpublished.
     *
     * @param stages in the pipeline's order, with each one's ends read after the previous one's passed offsets
     */
    OptionalLong oldest(List<StageOffsets> stages, long now) {
        long arriving = now;
        for (int index = 0; index < stages.size(); index++) {
            if (index == waiting.size()) {
                waiting.add(new ArrayDeque<>());
            }
            StageOffsets stage = stages.get(index);
            Deque<Mark> marks = waiting.get(index);
            add(marks, new Mark(arriving, stage.ends()));
            arriving = now;
            while (!marks.isEmpty() && stage.hasPassed(marks.getFirst().ends())) {
                arriving = Math.min(arriving, marks.removeFirst().time());
            }
        }
        return waiting.stream().flatMap(Deque::stream).mapToLong(Mark::time).min();
    }

    private static void add(Deque<Mark> marks, Mark mark) {
        boolean merge = marks.size() == MOST_MARKS
                || (!marks.isEmpty() && marks.getLast().ends().equals(mark.ends()));
        marks.add(merge ? new Mark(Math.min(marks.removeLast().time(), mark.time()), mark.ends()) : mark);
    }
}
