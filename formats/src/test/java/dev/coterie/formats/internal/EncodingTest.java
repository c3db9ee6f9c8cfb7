package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.formats.internal.text.InputSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private static byte[] encoded(String text, String charset) {
        return text.getBytes(Charset.forName(charset));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void unicodeIsRecognisedWithOrWithoutAMark(String charset, boolean marked) {
        String mark = marked ? "\ufeff" : "";
        assertThat(graph(read(encoded(mark + "a,b,weight\nмир,東京😀,-1\n", charset), flags())))
                .isEqualTo("мир~東京😀 -1");
        assertThat(graph(read(encoded(mark + "{\"a\":\"мир\",\"b\":\"x\",\"weight\":2}", charset), flags())))
                .isEqualTo("x~мир 2");
    }

    @Test
    void westernTextIsReadAsWindows1252AndSaysSo() {
        String text = "a;b;weight\n" + "p;q;1\n".repeat(20_000) + "Müller;Conceição;-1\n";
        FileEvidence contents = read(encoded(text, "windows-1252"), flags());
        assertThat(graph(contents)).isEqualTo("Conceição~Müller -1, p~q 20000");
        assertThat(contents.warnings()).singleElement().asString().contains("windows-1252", "Müller", "--encoding");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Москва", "windows-1250,Wałęsa", "Shift_JIS,東京都", "GBK,北京", "windows-1253,Αθήνα"})
    void otherCodePagesMustBeNamed(String charset, String id) {
        byte[] bytes = encoded("a,b,weight\nA,B,1\nA," + id + ",-1\n", charset);
        assertRefused(bytes, flags()).hasMessageContainingAll("line 3", "--encoding");
        assertThat(graph(read(bytes, flags().encoding(charset)))).isEqualTo("A~B 1, A~" + id + " -1");
    }

    @Test
    void aStrayByteInUtf8IsAnErrorOnlyWhereItIsUsed() {
        // "Ã©" in Latin-1 has the bytes of "é" in UTF-8, and "ü" is no UTF-8 at all.
        assertRefused(encoded("a,b,weight\ncafÃ©,tea,1\nMüller,tea,1\n", "ISO-8859-1"), flags())
                .hasMessageContainingAll("line 3", "--encoding");
        assertThat(graph(read(encoded("a,b,weight,note\ncafÃ©,tea,1,ü\n", "ISO-8859-1"), flags())))
                .isEqualTo("café~tea 1");
    }

    @Test
    void everyMemberOfAGzipFileIsRead() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(gzip("a,b,weight\np,q,1\n")), new ByteArrayInputStream(gzip("q,r,-1\n")));
        assertThat(graph(EvidenceReader.read(InputSource.stream(members, "pipe"), ReadOptions.defaults())))
                .isEqualTo("p~q 1, q~r -1");
    }

    @Test
    void onlyZerosMayFollowTheLastGzipMember() throws IOException {
        byte[] member = gzip("a,b,weight\np,q,1\n");
        byte[] padded = Arrays.copyOf(member, member.length + 100_000);
        assertThat(graph(EvidenceReader.read(
                        InputSource.stream(new ByteArrayInputStream(padded), "pipe"), ReadOptions.defaults())))
                .isEqualTo("p~q 1");

        for (String rest :
                new String[] {"q,r,-1\n", "\u001f", "\0\0q", "\u001f\u008b", "\u001f\u008b\u0007rubbish!!"}) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            file.write(member);
            file.write(encoded(rest, "ISO-8859-1"));
            assertRefused(file.toByteArray(), flags().skipBadRows(true)).hasMessageContainingAll("gzip", "member");
        }
    }

    @Test
    void aGzipFileCutShortIsRefused() throws IOException {
        byte[] whole = gzip("a,b,weight\n" + "p,q,1\n".repeat(50_000));
        assertRefused(Arrays.copyOf(whole, whole.length - 9), flags().skipBadRows(true))
                .hasMessageContaining("cut short");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused("PK\u0003\u0004rest").hasMessageContainingAll("Excel", "CSV");
        assertRefused("PAR1\u0015\u0004").hasMessageContaining("Parquet");
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        assertRefused(noise, flags()).hasMessageContaining("not a text file");
        assertRefused("").hasMessageContaining("no rows");
    }
}
