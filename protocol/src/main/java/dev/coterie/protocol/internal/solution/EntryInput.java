package dev.coterie.protocol.internal.solution;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EntryOutput} wrote. */
final class EntryInput {
    private final DataInput in;

    EntryInput(DataInput in) {
        this.in = in;
    }

    SolutionEntry read(Class<? extends SolutionEntry> kind, String graph) throws IOException {
        if (kind == Version.class) {
            return new Version(graph, in.readLong(), summary(), list(this::event));
        }
        if (kind == Checkpoint.class) {
            return new Checkpoint(graph, in.readLong(), summary(), in.readLong(), list(this::cluster), ids(), ids());
        }
        return new Acknowledgement(graph, in.readUTF(), in.readLong());
    }

    private @Nullable Summary summary() throws IOException {
        if (!in.readBoolean()) {
            return null;
        }
        return new Summary(
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                Summary.Status.valueOf(in.readUTF()),
                text(),
                new Summary.Work(in.readLong(), in.readDouble(), in.readLong(), text(), text(), in.readBoolean()),
                in.readLong(),
                in.readLong(),
                in.readDouble());
    }

    private ClusterEvent event() throws IOException {
        return new ClusterEvent(
                ClusterEvent.Type.valueOf(in.readUTF()),
                in.readLong(),
                in.readInt(),
                list(in::readLong),
                list(in::readUTF),
                list(in::readUTF),
                list(in::readUTF),
                in.readInt(),
                in.readInt());
    }

    private Cluster cluster() throws IOException {
        return new Cluster(in.readLong(), in.readLong(), list(in::readUTF));
    }

    private long[] ids() throws IOException {
        long[] ids = new long[in.readInt()];
        for (int index = 0; index < ids.length; index++) {
            ids[index] = in.readLong();
        }
        return ids;
    }

    private @Nullable String text() throws IOException {
        String text = in.readUTF();
        return text.isEmpty() ? null : text;
    }

    private <T> List<T> list(Reader<T> reader) throws IOException {
        List<T> list = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            list.add(reader.read());
        }
        return List.copyOf(list);
    }

    private interface Reader<T> {
        T read() throws IOException;
    }
}
