package dev.coterie.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.coterie.testkit.internal.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What can be checked of the deployment files without a container engine. */
class ManifestsTest {
    private static final ObjectMapper YAML = new YAMLMapper();

    @Test
    void everyVariableIsOneThatServeReads() throws IOException {
        String help = Tool.coterie("", "serve", "--help").checked();
        List<String> notOptions = List.of("TOKEN", "READ_TOKEN", "CLIENT_", "OPTS", "LOG_FORMAT");
        List<String> variables = new ArrayList<>();
        for (String file :
                List.of("Dockerfile", "compose.yaml", "kubernetes/kustomization.yaml", "kubernetes/solver.yaml")) {
            Pattern.compile("COTERIE_([A-Z_]+)")
                    .matcher(Files.readString(Path.of(file)))
                    .results()
                    .forEach(match -> variables.add(match.group(1)));
        }
        variables.removeAll(notOptions);

        assertThat(variables)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(help)
                        .containsPattern("--" + name.toLowerCase(Locale.ROOT).replace('_', '-') + "[=\\s]"));
    }

    @Test
    void composeAcceptsItsFile() {
        assertThat(Tool.run(OutsideTool.find("docker-compose"), "-f", "compose.yaml", "config", "--services")
                        .lines())
                .contains("kafka", "ingest", "solver", "api", "prometheus", "grafana");
    }

    @Test
    void theAlertRulesPassTheirUnitTests() {
        Path promtool = OutsideTool.find("promtool");

        assertThat(Tool.run(promtool, "check", "config", "prometheus/prometheus.yml"))
                .contains("SUCCESS");
        assertThat(Tool.run(promtool, "test", "rules", "prometheus/alerts-test.yml"))
                .contains("SUCCESS");
    }

    @Test
    void everyAlertHasAUnitTestAndARunbookEntry() throws IOException {
        List<String> alerts =
                YAML.readTree(Path.of("prometheus/alerts.yml").toFile()).findValuesAsText("alert");

        assertThat(Files.readString(Path.of("prometheus/alerts-test.yml"))).contains(alerts);
        assertThat(Files.readString(Path.of("../docs/operations.md"))).contains(alerts);
    }
}
