package dev.coterie.deploy;

import static dev.coterie.testkit.internal.TestKafka.eventually;

import dev.coterie.broker.internal.Ports;
import dev.coterie.testkit.internal.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** A real kube-apiserver and its etcd on loopback. It validates and stores objects, and runs no pods. */
final class KubernetesApi implements AutoCloseable {
    private final Path kubectl = OutsideTool.find("kubectl");
    private final Path folder;
    private final Child etcd;
    private final Child apiServer;

    KubernetesApi(Path folder) throws IOException, GeneralSecurityException {
        this.folder = folder;
        List<Integer> ports = Ports.free(3);
        String clients = "http://127.0.0.1:" + ports.get(0);
        String peers = "http://127.0.0.1:" + ports.get(1);
        etcd = child(
                "etcd",
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + clients,
                "--advertise-client-urls=" + clients,
                "--listen-peer-urls=" + peers,
                "--initial-advertise-peer-urls=" + peers,
                "--initial-cluster=default=" + peers);

        String token = UUID.randomUUID().toString();
        Path tokens = Files.writeString(folder.resolve("tokens.csv"), token + ",test,test,system:masters\n");
        Path key = Files.writeString(folder.resolve("service-account.key"), privateKey());
        apiServer = child(
                "kube-apiserver",
                "--etcd-servers=" + clients,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--endpoint-reconciler-type=none",
                "--secure-port=" + ports.get(2),
                "--cert-dir=" + folder,
                "--token-auth-file=" + tokens,
                "--service-cluster-ip-range=10.0.0.0/24",
                "--service-account-issuer=test",
                "--service-account-key-file=" + key,
                "--service-account-signing-key-file=" + key);
        Files.writeString(folder.resolve("kubeconfig"), """
                apiVersion: v1
                kind: Config
                clusters: [{name: test, cluster: {server: 'https://127.0.0.1:%d', certificate-authority: apiserver.crt}}]
                users: [{name: test, user: {token: '%s'}}]
                contexts: [{name: test, context: {cluster: test, user: test, namespace: default}}]
                current-context: test
                """.formatted(ports.get(2), token));
    }

    void start() {
        etcd.start();
        apiServer.start();
        eventually()
                .pollInterval(Duration.ofMillis(300))
                .failFast(() -> List.of(etcd, apiServer).forEach(Child::assertAlive))
                .untilAsserted(() -> kubectl("", "get", "--raw=/readyz").checked());
    }

    /** With a configuration of its own and none of the user's environment, so it can reach no other cluster. */
    Tool kubectl(String input, String... args) {
        ProcessBuilder builder = new ProcessBuilder(kubectl.toString(), "--kubeconfig=" + folder.resolve("kubeconfig"));
        builder.command().addAll(List.of(args));
        builder.environment().clear();
        builder.environment().put("HOME", folder.toString());
        return Tool.attempt(input, builder.redirectErrorStream(true));
    }

    @Override
    public void close() {
        apiServer.close();
        etcd.close();
    }

    private Child child(String program, String... args) {
        List<String> command = Stream.concat(Stream.of(OutsideTool.find(program).toString()), Stream.of(args))
                .toList();
        return new Child(folder.resolve(program + ".log"), Map.of(), command);
    }

    /** A new one for each run, as PEM. The server does not start without a key to sign service accounts' tokens. */
    private static String privateKey() throws GeneralSecurityException {
        byte[] key = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        return "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(key)
                + "\n-----END PRIVATE KEY-----\n";
    }
}
