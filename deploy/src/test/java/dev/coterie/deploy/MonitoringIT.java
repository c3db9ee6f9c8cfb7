package dev.coterie.deploy;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.broker.internal.Ports;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.testkit.internal.OutsideTool;
import dev.coterie.testkit.internal.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alerts and the dashboard, against the metrics of a running platform. */
class MonitoringIT {
    private static final Path ALERTS = Path.of("prometheus/alerts.yml").toAbsolutePath();
    private static final Pattern METRIC = Pattern.compile("\\b(coterie|jvm|process|kafka)_\\w+");

    private static Platform platform;
    private static int port;

    @BeforeAll
    static void runAGraphThrough() throws Exception {
        KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());
        platform =
                Platform.start(PlatformSettings.external(EnumSet.allOf(Role.class), kafka, HttpSettings.loopback(0)));
        platform.awaitReady(() -> false);
        port = URI.create(platform.url()).getPort();
        Tool.coterie(
                        "a,b,weight\nx,y,2\ny,z,2\nx,z,-1\n",
                        "load",
                        "-",
                        "--wait",
                        "--bootstrap-server=" + kafka.bootstrapServers(),
                        "--topic-prefix=" + kafka.prefix())
                .checked();
        eventually().until(() -> Http.get(port, "/v1/graphs/default").ok());
    }

    @AfterAll
    static void stop() {
        platform.close();
    }

    private static List<String> dashboardQueries() throws IOException {
        return new ObjectMapper()
                .readTree(Path.of("grafana/dashboards/coterie.json").toFile())
                .findValuesAsText("expr");
    }

    @Test
    void everyMetricThatTheyNameIsExported() throws IOException {
        List<String> named = Stream.concat(
                        dashboardQueries().stream(),
                        new YAMLMapper().readTree(ALERTS.toFile()).findValuesAsText("expr").stream())
                .flatMap(query -> METRIC.matcher(query).results().map(MatchResult::group))
                .toList();

        assertThat(named).isNotEmpty();
        eventually()
                .untilAsserted(() -> assertThat(
                                Http.get(port, "/metrics").body().lines().map(line -> line.split("[{ ]", 2)[0]))
                        .containsAll(named));
    }

    @Test
    void ourOwnMetricsKeepPrometheusConventions() {
        String ours = Http.get(port, "/metrics")
                .body()
                .lines()
                .filter(line -> line.matches("(# \\w+ )?coterie_.*"))
                .collect(Collectors.joining("\n", "", "\n"));

        assertThat(ours).contains("coterie_graph_cost{graph=\"default\"} 1.0");
        Tool.attempt(ours, OutsideTool.find("promtool"), "check", "metrics").checked();
    }

    @Test
    void aRealPrometheusEvaluatesEveryQuery(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 500ms, evaluation_interval: 500ms}
                rule_files: ['%s']
                scrape_configs: [{job_name: coterie, static_configs: [{targets: ['127.0.0.1:%d']}]}]
                """.formatted(ALERTS, port));
        int own = Ports.free(1).get(0);
        List<String> command = List.of(
                OutsideTool.find("prometheus").toString(),
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=127.0.0.1:" + own);
        try (Child prometheus = new Child(folder.resolve("log"), Map.of(), command).start()) {
            eventually()
                    .failFast(prometheus::assertAlive)
                    .until(() -> Http.get(own, "/-/ready").ok());
            for (String query : dashboardQueries()) {
                String expanded = query.replace("$__rate_interval", "1m").replace("$graph", ".+");
                String path = "/api/v1/query?query=" + URLEncoder.encode(expanded, UTF_8);
                // A panel that hides its idle series is rightly empty here.
                eventually()
                        .untilAsserted(
                                () -> assertThat(data(own, path).get("result").isEmpty())
                                        .as(query)
                                        .isEqualTo(query.endsWith("> 0")));
            }
            eventually()
                    .untilAsserted(() -> assertThat(data(own, "/api/v1/rules").findValuesAsText("health"))
                            .containsOnly("ok"));
            eventually()
                    .untilAsserted(() -> assertThat(data(own, "/api/v1/alerts").get("alerts"))
                            .isEmpty());
        }
    }

    private static JsonNode data(int prometheus, String path) throws IOException {
        Http answer = Http.get(prometheus, path);
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return new ObjectMapper().readTree(answer.body()).get("data");
    }
}
