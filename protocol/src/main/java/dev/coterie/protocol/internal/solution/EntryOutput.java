package dev.coterie.protocol.internal.solution;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an entry's fields in the order of their declaration. {@link EntryInput} is its mirror image.
 *
 * <p>Format 2 adds its number after an entry with a summary, where a reader of format 1 has stopped reading. Format 3
 * is for a summary with a model, which follows the number. Its penalty is there too, and the earlier field holds -1, so
 * that a release which knows no models never takes the bound for one on the votes as they were given.
 */
final class EntryOutput {
    static final int EXACT = 2;
    static final int WITH_MODEL = 3;

    private final DataOutput out;

    EntryOutput(DataOutput out) {
        this.out = out;
    }

    void write(SolutionEntry entry) throws IOException {
        if (entry instanceof Version version) {
            out.writeLong(version.number());
            summary(version.summary());
            list(version.events(), this::event);
            trailer(version.summary());
        } else if (entry instanceof Checkpoint checkpoint) {
            out.writeLong(checkpoint.version());
            summary(checkpoint.summary());
            out.writeLong(checkpoint.nextCluster());
            list(checkpoint.clusters(), this::cluster);
            ids(checkpoint.retired());
            ids(checkpoint.successors());
            trailer(checkpoint.summary());
        } else if (entry instanceof Acknowledgement acknowledgement) {
            out.writeUTF(acknowledgement.marker());
            out.writeLong(acknowledgement.version());
        }
    }

    private void summary(@Nullable Summary summary) throws IOException {
        out.writeBoolean(summary != null);
        if (summary == null) {
            return;
        }
        out.writeLong(summary.items());
        out.writeLong(summary.pairs());
        out.writeLong(summary.constraints());
        out.writeLong(summary.conflicts());
        out.writeLong(summary.clusters());
        out.writeDouble(summary.cost());
        out.writeDouble(summary.lowerBound());
        out.writeUTF(summary.status().name());
        text(summary.failure());
        out.writeLong(summary.work().solveMillis());
        out.writeDouble(summary.work().lambda());
        out.writeLong(summary.work().almIterations());
        text(summary.work().answerStage());
        text(summary.work().boundStage());
        out.writeBoolean(summary.work().warm());
        out.writeLong(summary.offset());
        out.writeLong(summary.timestamp());
        out.writeDouble(summary.model() == null ? summary.unobservedPenalty() : -1);
    }

    private void trailer(@Nullable Summary summary) throws IOException {
        SummaryModel model = summary == null ? null : summary.model();
        if (model != null) {
            out.writeByte(WITH_MODEL);
            out.writeDouble(model.unobservedPenalty());
            out.writeDouble(model.offset());
            out.writeDouble(model.sourceOffset());
            factors(model.usual());
            list(List.copyOf(model.observers().entrySet()), observer -> {
                out.writeUTF(observer.getKey());
                factors(observer.getValue());
            });
        } else if (summary != null && summary.exact()) {
            out.writeByte(EXACT);
        }
    }

    private void factors(SummaryModel.Factors factors) throws IOException {
        out.writeDouble(factors.similar());
        out.writeDouble(factors.dissimilar());
    }

    private void event(ClusterEvent event) throws IOException {
        out.writeUTF(event.type().name());
        out.writeLong(event.cluster());
        out.writeInt(event.size());
        list(event.from(), out::writeLong);
        list(event.added(), out::writeUTF);
        list(event.removed(), out::writeUTF);
        list(event.deleted(), out::writeUTF);
        out.writeInt(event.part());
        out.writeInt(event.parts());
    }

    private void cluster(Cluster cluster) throws IOException {
        out.writeLong(cluster.id());
        out.writeLong(cluster.version());
        list(cluster.members(), out::writeUTF);
    }

    private void ids(long[] ids) throws IOException {
        out.writeInt(ids.length);
        for (long id : ids) {
            out.writeLong(id);
        }
    }

    private void text(@Nullable String text) throws IOException {
        out.writeUTF(text == null ? "" : text);
    }

    private <T> void list(List<T> list, Writer<T> writer) throws IOException {
        out.writeInt(list.size());
        for (T element : list) {
            writer.write(element);
        }
    }

    private interface Writer<T> {
        void write(T element) throws IOException;
    }
}
