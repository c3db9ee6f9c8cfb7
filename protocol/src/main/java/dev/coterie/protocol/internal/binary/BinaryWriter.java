package dev.coterie.protocol.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A growing buffer. Counts are base-128 varints, and text is UTF-8 after its length. Reusable after a reset. */
public final class BinaryWriter {
    private byte[] buffer = new byte[64];
    private int size;

    public BinaryWriter writeByte(int value) {
        reserve(1);
        buffer[size++] = (byte) value;
        return this;
    }

    /** Short for small values that are not negative, and correct for all. */
    public BinaryWriter writeVarLong(long value) {
        reserve(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            buffer[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[size++] = (byte) rest;
        return this;
    }

    public BinaryWriter writeLong(long value) {
        reserve(Long.BYTES);
        for (int shift = 56; shift >= 0; shift -= 8) {
            buffer[size++] = (byte) (value >>> shift);
        }
        return this;
    }

    /** Exact. The bytes are reversed first, so that round numbers, whose mantissas end in zeros, are short. */
    public BinaryWriter writeDouble(double value) {
        return writeVarLong(Long.reverseBytes(Double.doubleToLongBits(value)));
    }

    public BinaryWriter writeBytes(byte[] bytes) {
        writeVarLong(bytes.length);
        reserve(bytes.length);
        System.arraycopy(bytes, 0, buffer, size, bytes.length);
        size += bytes.length;
        return this;
    }

    public BinaryWriter writeText(String text) {
        return writeBytes(text.getBytes(UTF_8));
    }

    public int size() {
        return size;
    }

    public BinaryWriter reset() {
        size = 0;
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    private void reserve(int bytes) {
        if (size + bytes > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(size + bytes, 2 * buffer.length));
        }
    }
}
