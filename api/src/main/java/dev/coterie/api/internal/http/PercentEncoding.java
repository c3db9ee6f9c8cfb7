package dev.coterie.api.internal.http;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;

/** Decodes parts of an address. The libraries' decoders drop or replace what is malformed, and so name another id. */
final class PercentEncoding {
    /** What Jetty leaves of an unescaped byte that is not UTF-8. */
    private static final char REPLACEMENT = '\uFFFD';

    private PercentEncoding() {}

    /** Leaves {@code +} as it is. */
    static String decode(String text) {
        if (text.indexOf(REPLACEMENT) >= 0) {
            throw malformed(text);
        }
        byte[] bytes = text.getBytes(UTF_8);
        int length = 0;
        for (int at = 0; at < bytes.length; length++) {
            if (bytes[at] != '%') {
                bytes[length] = bytes[at++];
            } else if (at + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[at + 1])
                    && HexFormat.isHexDigit(bytes[at + 2])) {
                bytes[length] =
                        (byte) (HexFormat.fromHexDigit(bytes[at + 1]) << 4 | HexFormat.fromHexDigit(bytes[at + 2]));
                at += 3;
            } else {
                throw malformed(text);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString();
        } catch (CharacterCodingException e) {
            throw malformed(text);
        }
    }

    private static Problem malformed(String text) {
        return Problem.badRequest("The address has " + quote(text)
                + ", which is not percent-encoded UTF-8: encode it so, and write '%' itself as %25");
    }
}
