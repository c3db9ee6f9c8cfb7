package dev.coterie.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kubectl apply -k} against a real API server, and what that server then holds. */
class KubernetesIT {
    @AutoClose
    private static KubernetesApi cluster;

    @BeforeAll
    static void apply(@TempDir Path folder) throws Exception {
        cluster = new KubernetesApi(folder);
        cluster.start();
        cluster.kubectl("", "label", "namespace", "default", "pod-security.kubernetes.io/warn=restricted")
                .checked();
        cluster.kubectl("", "apply", "-k", "kubernetes", "--warnings-as-errors").checked();
    }

    @Test
    void everyRoleIsReplicatedProbedAndConfigured() throws IOException {
        JsonNode deployments = stored("deployments");
        List<String> configMaps = stored("configmaps").findValuesAsText("name");

        assertThat(deployments)
                .map(deployment ->
                        deployment.at("/spec/template/spec/containers/0/args/2").asText())
                .containsExactly("api", "ingest", "solver");
        assertThat(deployments).allSatisfy(deployment -> {
            JsonNode container = deployment.at("/spec/template/spec/containers/0");
            assertThat(deployment.at("/spec/replicas").asInt()).isGreaterThan(1);
            assertThat(container.at("/livenessProbe/httpGet/path").asText()).isEqualTo("/health/live");
            assertThat(container.at("/readinessProbe/httpGet/path").asText()).isEqualTo("/health/ready");
            assertThat(container.at("/resources/limits").has("memory")).isTrue();
            assertThat(container.at("/image").asText()).startsWith("coterie:");
            assertThat(container.at("/envFrom/0/configMapRef/name").asText()).isIn(configMaps);
        });
    }

    @Test
    void everyRoleHasADisruptionBudget() throws IOException {
        assertThat(stored("poddisruptionbudgets").findValues("selector"))
                .containsExactlyElementsOf(stored("deployments").findValues("selector"));
    }

    @Test
    void theServerRefusesAnUnknownFieldABadValueAndAPrivilegedPod() {
        String manifests = cluster.kubectl("", "kustomize", "kubernetes").checked();
        Map<String, List<String>> mistakes = Map.of(
                "unknown field", List.of("readinessProbe:", "readynessProbe:"),
                "Invalid value", List.of("containerPort: 8080", "containerPort: 80800"),
                "PodSecurity", List.of("runAsNonRoot: true", "runAsNonRoot: false"));

        mistakes.forEach((message, edit) -> {
            Tool refusal = cluster.kubectl(
                    manifests.replace(edit.get(0), edit.get(1)),
                    "apply",
                    "-f",
                    "-",
                    "--dry-run=server",
                    "--warnings-as-errors");
            assertThat(refusal.status()).isNotZero();
            assertThat(refusal.output()).contains(message);
        });
    }

    private static JsonNode stored(String kind) throws IOException {
        return new ObjectMapper()
                .readTree(cluster.kubectl("", "get", kind, "--output=json").checked())
                .get("items");
    }
}
