package dev.coterie.protocol.internal.solution;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EntryOutput} wrote. No count is trusted: memory is spent only on what has been read. */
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
            Checkpoint read =
                    new Checkpoint(graph, in.readLong(), summary(), in.readLong(), list(this::cluster), ids(), ids());
            if (read.retired().length != read.successors().length) {
                throw new IOException("the retired ids and their successors differ in number");
            }
            return read;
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
                constant(Summary.Status.class),
                text(),
                new Summary.Work(in.readLong(), in.readDouble(), in.readLong(), text(), text(), in.readBoolean()),
                in.readLong(),
                in.readLong(),
                in.readDouble());
    }

    private ClusterEvent event() throws IOException {
        return new ClusterEvent(
                constant(ClusterEvent.Type.class),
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
        LongArrayList ids = new LongArrayList();
        for (int left = count(); left > 0; left--) {
            ids.add(in.readLong());
        }
        return ids.toLongArray();
    }

    private int count() throws IOException {
        int count = in.readInt();
        if (count < 0) {
            throw new IOException("a list has the length " + count);
        }
        return count;
    }

    private <E extends Enum<E>> E constant(Class<E> type) throws IOException {
        String name = in.readUTF();
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException e) {
            throw new IOException("there is no " + type.getSimpleName() + " " + quote(name), e);
        }
    }

    private @Nullable String text() throws IOException {
        String text = in.readUTF();
        return text.isEmpty() ? null : text;
    }

    private <T> List<T> list(Reader<T> reader) throws IOException {
        List<T> list = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            list.add(reader.read());
        }
        return List.copyOf(list);
    }

    private interface Reader<T> {
        T read() throws IOException;
    }
}
