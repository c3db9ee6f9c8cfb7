package dev.coterie.protocol.internal.solution;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an entry into a run of record values, and joins them again.
 *
 * <p>A value is the entry's kind (1 byte), the part's index (4 bytes), whether it is the last (1 byte), and the next
 * piece of the entry's bytes. The last part commits the run. The format's number is in the {@link SolutionKey}.
 */
public final class SolutionCodec {
    static final int PART_BYTES = 256 * 1024;

    private static final int INDEX = 1;
    private static final int LAST = 5;
    private static final int HEADER = 6;
    private static final List<Class<? extends SolutionEntry>> KINDS =
            List.of(Version.class, Checkpoint.class, Acknowledgement.class);

    private SolutionCodec() {}

    /** The values of the entry's run. Write them one after another, under keys with consecutive sequences. */
    public static List<byte[]> encode(SolutionEntry entry) {
        Parts parts = new Parts(KINDS.indexOf(entry.getClass()));
        try (DataOutputStream out = new DataOutputStream(parts)) {
            new EntryOutput(out).write(entry);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot encode a solution of graph " + entry.graph(), e);
        }
        return parts.values;
    }

    static SolutionEntry decode(String graph, List<byte[]> values) {
        List<InputStream> pieces = new ArrayList<>();
        values.forEach(value -> pieces.add(new ByteArrayInputStream(value, HEADER, value.length - HEADER)));
        try (DataInputStream in = new DataInputStream(new SequenceInputStream(Collections.enumeration(pieces)))) {
            return new EntryInput(in).read(kind(values.get(0)), graph);
        } catch (IOException e) {
            throw damaged(graph, e instanceof EOFException ? "the entry is cut short" : e.getMessage());
        }
    }

    static void checkHeader(String graph, byte[] value) {
        if (value.length < HEADER || value[0] < 0 || value[0] >= KINDS.size() || index(value) < 0) {
            throw damaged(graph, "its " + value.length + " bytes do not begin with a known header");
        }
    }

    static UnreadableRecordException damaged(String graph, @Nullable String problem) {
        return UnreadableRecordException.damaged("graph " + graph + " in solutions", problem);
    }

    static Class<? extends SolutionEntry> kind(byte[] value) {
        return KINDS.get(value[0]);
    }

    /** The number of records that come before this one in its run. */
    public static int index(byte[] value) {
        return ByteBuffer.wrap(value).getInt(INDEX);
    }

    static boolean last(byte[] value) {
        return value[LAST] != 0;
    }

    private static final class Parts extends OutputStream {
        private final List<byte[]> values = new ArrayList<>();
        private final byte kind;
        private byte[] buffer = new byte[512];
        private int length = HEADER;

        Parts(int kind) {
            this.kind = (byte) kind;
        }

        @Override
        public void write(int value) {
            makeRoom();
            buffer[length++] = (byte) value;
        }

        @Override
        public void write(byte[] bytes, int start, int count) {
            for (int done = 0; done < count; ) {
                makeRoom();
                int step = Math.min(count - done, buffer.length - length);
                System.arraycopy(bytes, start + done, buffer, length, step);
                length += step;
                done += step;
            }
        }

        @Override
        public void close() {
            finishPart(true);
        }

        private void makeRoom() {
            if (length == PART_BYTES) {
                finishPart(false);
            } else if (length == buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * length);
            }
        }

        private void finishPart(boolean last) {
            ByteBuffer.wrap(buffer).put(kind).putInt(values.size()).put((byte) (last ? 1 : 0));
            values.add(Arrays.copyOf(buffer, length));
            length = HEADER;
        }
    }
}
