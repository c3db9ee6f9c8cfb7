package dev.coterie.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.coterie.testkit.internal.OutsideTool;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What can be checked of the deployment files without a container engine. */
class ManifestsTest {
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final Map<String, Class<?>> KINDS = Map.of(
            "Deployment", Deployment.class, "Service", Service.class, "PodDisruptionBudget", PodDisruptionBudget.class);

    private static List<JsonNode> resources() throws IOException {
        List<JsonNode> resources = new ArrayList<>();
        for (JsonNode file :
                YAML.readTree(Path.of("kubernetes/kustomization.yaml").toFile()).get("resources")) {
            resources.addAll(YAML.readerFor(JsonNode.class)
                    .<JsonNode>readValues(Path.of("kubernetes", file.asText()).toFile())
                    .readAll());
        }
        return resources;
    }

    private static <T> List<T> all(Class<T> kind) throws IOException {
        return resources().stream()
                .filter(resource -> resource.get("kind").asText().equals(kind.getSimpleName()))
                .map(resource -> YAML.convertValue(resource, kind))
                .toList();
    }

    @Test
    void everyKubernetesFieldIsInTheApiModel() throws IOException {
        // The model keeps unknown fields in a catch-all map. Written back without it, they go missing.
        ObjectMapper known = new ObjectMapper().setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
            @Override
            public Boolean hasAnyGetter(Annotated member) {
                return member.hasAnnotation(JsonAnyGetter.class) ? Boolean.FALSE : super.hasAnyGetter(member);
            }
        });
        assertThat(resources()).hasSize(8).allSatisfy(resource -> {
            Object parsed =
                    YAML.convertValue(resource, KINDS.get(resource.get("kind").asText()));
            assertThat(known.readTree(known.writeValueAsString(parsed))).isEqualTo(resource);
        });
    }

    @Test
    void everyRoleIsReplicatedProbedAndUnprivileged() throws IOException {
        List<String> roles = new ArrayList<>();
        for (Deployment deployment : all(Deployment.class)) {
            var pod = deployment.getSpec().getTemplate();
            Container container = pod.getSpec().getContainers().get(0);
            roles.add(container.getArgs().get(2));

            assertThat(deployment.getSpec().getReplicas()).isGreaterThan(1);
            assertThat(pod.getMetadata().getLabels())
                    .isEqualTo(deployment.getSpec().getSelector().getMatchLabels());
            assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(container.getLivenessProbe().getHttpGet().getPath()).isEqualTo("/health/live");
            assertThat(container.getReadinessProbe().getHttpGet().getPath()).isEqualTo("/health/ready");
            assertThat(container.getResources().getLimits()).containsKey("memory");
        }
        assertThat(roles).containsExactly("ingest", "solver", "api");
    }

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
