package dev.coterie.protocol.internal.solution;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the records of one partition into whole entries.
 *
 * <p>Runs never interleave within a partition. A run that lacks a part is void: its worker died before the last one,
 * or compaction has removed some of it.
 */
public final class SolutionReader {
    private final Class<? extends SolutionEntry> wanted;
    private final List<byte[]> parts = new ArrayList<>();
    private @Nullable SolutionKey expected;

    /** Reads every kind of entry. */
    public SolutionReader() {
        this(SolutionEntry.class);
    }

    /** Reads one kind of entry, and passes over the others without decoding them. */
    public SolutionReader(Class<? extends SolutionEntry> wanted) {
        this.wanted = wanted;
    }

    /** The entry that this record completes, if any. Throws {@link UnreadableRecordException} for a damaged one. */
    public Optional<SolutionEntry> accept(byte[] key, byte @Nullable [] value) {
        SolutionKey decoded = SolutionKey.decode(key);
        if (value == null) {
            return Optional.empty();
        }
        SolutionCodec.checkHeader(decoded.graph(), value);
        if (!decoded.equals(expected) || SolutionCodec.index(value) != parts.size()) {
            parts.clear();
        }
        if (SolutionCodec.index(value) != parts.size() || !wanted.isAssignableFrom(SolutionCodec.kind(value))) {
            return Optional.empty();
        }
        parts.add(value);
        expected = new SolutionKey(decoded.graph(), decoded.sequence() + 1);
        if (!SolutionCodec.last(value)) {
            return Optional.empty();
        }
        SolutionEntry entry = SolutionCodec.decode(decoded.graph(), parts);
        parts.clear();
        return Optional.of(entry);
    }

    /** The parts held of an unfinished run. While there are any, the offset of the first is the last safe to commit. */
    public int pendingParts() {
        return parts.size();
    }
}
