package dev.coterie.protocol.internal.solution;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EntryOutput} wrote. No count is trusted: memory is spent only on what has been read. */
final class EntryInput {
    private final DataInputStream in;

    EntryInput(DataInputStream in) {
        this.in = in;
    }

    SolutionEntry read(Class<? extends SolutionEntry> kind, String graph) throws IOException {
        if (kind == Version.class) {
            long number = in.readLong();
            Summary summary = summary();
            List<ClusterEvent> events = list(this::event);
            return new Version(graph, number, withTrailer(summary), events);
        }
        if (kind == Checkpoint.class) {
            long version = in.readLong();
            Summary summary = summary();
            long nextCluster = in.readLong();
            List<Cluster> clusters = list(this::cluster);
            long[] retired = ids();
            long[] successors = ids();
            if (retired.length != successors.length) {
                throw new IOException("the retired ids and their successors differ in number");
            }
            return new Checkpoint(graph, version, withTrailer(summary), nextCluster, clusters, retired, successors);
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

    /** A later format may add to the trailer, and a change that cannot be passed over gets a new number in the key. */
    private @Nullable Summary withTrailer(@Nullable Summary summary) throws IOException {
        if (summary == null) {
            return null;
        }
        int format = in.read();
        try {
            return summary.withExact(format >= EntryOutput.EXACT)
                    .withModel(format >= EntryOutput.WITH_MODEL ? model() : null);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private SummaryModel model() throws IOException {
        return new SummaryModel(in.readDouble(), in.readDouble(), in.readDouble(), factors(), observers());
    }

    private Map<String, SummaryModel.Factors> observers() throws IOException {
        Map<String, SummaryModel.Factors> observers = new HashMap<>();
        for (int left = count(); left > 0; left--) {
            observers.put(in.readUTF(), factors());
        }
        return observers;
    }

    private SummaryModel.Factors factors() throws IOException {
        return new SummaryModel.Factors(in.readDouble(), in.readDouble());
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
