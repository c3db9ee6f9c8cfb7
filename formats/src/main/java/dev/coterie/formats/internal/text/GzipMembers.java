package dev.coterie.formats.internal.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks every member of a gzip stream. Only zeros, with which tapes and some tools pad a file, may follow the last.
 * Anything else is a {@link ZipException}; the JDK's reader takes it for the end, and so drops data in silence.
 */
public final class GzipMembers extends InputStream {
    private final BufferedInputStream packed;
    private @Nullable InputStream member;
    private int members;

    public GzipMembers(BufferedInputStream packed) {
        this.packed = packed;
    }

    /** Whether a member starts at the next byte. Consumes nothing. */
    public static boolean startAt(BufferedInputStream bytes) throws IOException {
        return ContainerFormats.head(bytes, 2).equals("\u001f\u008b");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (member != null || startAt(packed)) {
            int count = readMember(bytes, offset, length);
            if (count >= 0) {
                return count;
            }
        }
        skipPadding();
        return -1;
    }

    private int readMember(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (member == null) {
                members++;
                // It stops at the member's last byte, and frees its inflater there.
                member = new GzipCompressorInputStream(packed);
            }
            int count = member.read(bytes, offset, length);
            if (count < 0) {
                member = null;
            }
            return count;
        } catch (IOException e) {
            ZipException damaged = new ZipException("the gzip data is damaged or cut short in member " + members);
            damaged.initCause(e);
            throw damaged;
        }
    }

    private void skipPadding() throws IOException {
        for (int next = packed.read(); next >= 0; next = packed.read()) {
            if (next != 0) {
                throw new ZipException("bytes that are not gzip follow gzip member " + members);
            }
        }
    }

    @Override
    public void close() throws IOException {
        (member == null ? packed : member).close();
    }
}
