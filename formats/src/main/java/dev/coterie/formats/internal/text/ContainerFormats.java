package dev.coterie.formats.internal.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipException;

/** Unpacks gzip, and names the other containers that people point the command at. Both go by the first bytes. */
final class ContainerFormats {
    private static final int BUFFER_BYTES = 1 << 16;

    private static final Map<String, String> REFUSALS = Map.of(
            "PK\u0003\u0004", "a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV",
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook. Save the sheet as CSV",
            "PAR1\u0015", "a Parquet file. Export it as CSV",
            "SQLite format 3\0", "an SQLite database. Export the table as CSV",
            "BZh91AY&SY", "compressed with bzip2. Pipe it in with bzcat, and give - as the file",
            "\u00fd7zXZ", "compressed with xz. Pipe it in with xzcat, and give - as the file",
            "(\u00b5/\u00fd", "compressed with zstd. Pipe it in with zstdcat, and give - as the file");

    private ContainerFormats() {}

    static BufferedInputStream unpack(InputStream stored, ReadingNotes notes) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(stored, BUFFER_BYTES);
        if (GzipMembers.startAt(bytes)) {
            notes.fact("gzip");
            bytes = new BufferedInputStream(gunzip(bytes, notes), BUFFER_BYTES);
        }
        String head = head(bytes, 16);
        REFUSALS.forEach((signature, refusal) -> {
            if (head.startsWith(signature)) {
                throw notes.refusal("this is " + refusal);
            }
        });
        return bytes;
    }

    /** The next bytes, one to a character, without consuming them. */
    static String head(BufferedInputStream bytes, int count) throws IOException {
        bytes.mark(count);
        byte[] head = bytes.readNBytes(count);
        bytes.reset();
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    private static InputStream gunzip(BufferedInputStream packed, ReadingNotes notes) {
        return new FilterInputStream(new GzipMembers(packed)) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return in.read(bytes, offset, length);
                } catch (ZipException e) {
                    throw notes.refusal(e.getMessage() + ". Fetch or compress the file again");
                }
            }
        };
    }
}
