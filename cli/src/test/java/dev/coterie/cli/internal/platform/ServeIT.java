package dev.coterie.cli.internal.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.client.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeIT {
    @TempDir
    Path folder;

    @Test
    void keepsWhatItAcknowledgedThroughAKillAndThenStopsCleanly() throws IOException {
        Map<String, String> environment = Map.of("COTERIE_DATA_DIR", "my data", "COTERIE_PORT", "0");
        String before;
        try (ServeProcess serve = new ServeProcess(folder, environment, "--kafka-port", "0")) {
            String kafka = "--bootstrap-server=" + serve.bootstrapServers();
            Outcome.of("a,b,weight\nx,y,2\ny,z,-1\n", "load", "-", "--wait", kafka)
                    .assertDone();
            before = Outcome.of("", "export", kafka).assertDone().out();
            assertThat(read(serve.url() + "/metrics"))
                    .contains("jvm_memory_used_bytes", "coterie_observations_accepted_total", "kafka_consumer_");
            Outcome.of("a,b,weight\nzz,zzz,1\nzz,x,-1\n", "load", "-", kafka).assertDone();
        }
        try (ServeProcess serve = new ServeProcess(folder, environment, "--kafka-port", "0")) {
            String kafka = "--bootstrap-server=" + serve.bootstrapServers();
            Outcome.of("{\"item\":\"x\"}", "load", "-", "--wait", kafka).assertDone();
            assertThat(Outcome.of("", "export", kafka).assertDone().out())
                    .startsWith(before)
                    .hasLineCount(6);

            serve.process.destroy();
            assertThat(serve.exitStatus()).isZero();
            assertThat(serve.output()).hasLineCount(1);
        }
        assertThat(folder.resolve("my data/kafka")).isNotEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"--port, --kafka-port", "--kafka-port, --port"})
    void aPortInUseIsOneLineThatNamesItsFlag(String taken, String free) throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(socket.getLocalPort());

            Outcome outcome = Outcome.of("", "serve", taken, port, free, "0", "--data-dir", folder.toString());

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains(port, "with " + taken).hasLineCount(1);
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerIsOneLine() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();

            Outcome outcome = Outcome.of("", "serve", "--port", "0", "--bootstrap-server", address);

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).contains(address, "does not answer").hasLineCount(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--roles=cook, cook",
        "--partitions=0, give 1 to",
        "--max-observers=5000, give 1 to 3000",
        "--bootstrap-server=localhost, a host and a port",
        "--topic-prefix=a/b, a/b",
        "--kafka-config=absent.properties, cannot be read"
    })
    void aBadOptionIsRefusedBeforeAnythingStarts(String option, String message) {
        Path data = folder.resolve("data");

        Outcome outcome = Outcome.of("", "serve", option, "--port=0", "--kafka-port=0", "--data-dir=" + data);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message).hasLineCount(1);
        assertThat(data).doesNotExist();
    }

    private static String read(String url) throws IOException {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
