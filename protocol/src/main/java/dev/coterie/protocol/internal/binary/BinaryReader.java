package dev.coterie.protocol.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Reads what a {@link BinaryWriter} wrote. */
public final class BinaryReader {
    private final byte[] bytes;
    private int position;

    public BinaryReader(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Reads the format byte that opens a record, and refuses any but the one this release knows. */
    public BinaryReader expectFormat(String what, int known) {
        int format = readByte();
        if (format != known) {
            throw new UnreadableRecordException("A record of " + what + " has format " + format
                    + " but this release reads format " + known + ": upgrade Coterie");
        }
        return this;
    }

    public int readByte() {
        return bytes[advance(1)] & 0xFF;
    }

    public long readVarLong() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = readByte();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    public int readVarInt() {
        return (int) readVarLong();
    }

    public long readLong() {
        long value = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            value = value << 8 | readByte();
        }
        return value;
    }

    public double readDouble() {
        return Double.longBitsToDouble(Long.reverseBytes(readVarLong()));
    }

    public byte[] readBytes() {
        int length = readVarInt();
        int start = advance(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    public void skipBytes() {
        advance(readVarInt());
    }

    public String readText() {
        int length = readVarInt();
        return new String(bytes, advance(length), length, UTF_8);
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    public int position() {
        return position;
    }

    public void seek(int value) {
        position = value;
    }

    private int advance(int length) {
        if (length < 0 || length > bytes.length - position) {
            throw new UnreadableRecordException("An internal record of " + bytes.length
                    + " bytes ends too soon: check that only Coterie writes to its internal topics");
        }
        position += length;
        return position - length;
    }
}
