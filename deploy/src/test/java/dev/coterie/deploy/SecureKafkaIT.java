package dev.coterie.deploy;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.broker.internal.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a broker that requires SASL over TLS, and grants only the ACLs of docs/configuration.md. */
class SecureKafkaIT {
    private static final String PASSWORD = "kafka-secret-71";
    private static final String TOKEN = "http-secret-0123456789";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        Tool.run(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keystore(),
                "-storepass",
                PASSWORD);
        broker = EmbeddedBroker.start(BrokerSettings.single(folder.resolve("kafka"), 0)
                .withoutFsync()
                .with("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT")
                .with("sasl.enabled.mechanisms", "PLAIN")
                .with("sasl.mechanism.inter.broker.protocol", "PLAIN")
                .with(
                        "listener.name.client.plain.sasl.jaas.config",
                        LOGIN
                                + "username=admin password=\"%1$s\" user_admin=\"%1$s\" user_coterie=\"%1$s\";"
                                        .formatted(PASSWORD))
                .with("ssl.keystore.location", keystore())
                .with("ssl.keystore.password", PASSWORD)
                .with("ssl.truststore.location", keystore())
                .with("ssl.truststore.password", PASSWORD)
                .with("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer")
                // Only the controller's own listener is anonymous.
                .with("super.users", "User:admin;User:ANONYMOUS"));
        Map<String, Object> config = new HashMap<>(clientProperties("admin", PASSWORD));
        config.put("bootstrap.servers", broker.bootstrapServers());
        List<AclBinding> acls = Stream.of(
                        allow(
                                ResourceType.TOPIC,
                                AclOperation.CREATE,
                                AclOperation.READ,
                                AclOperation.WRITE,
                                AclOperation.DELETE,
                                AclOperation.DESCRIBE_CONFIGS),
                        allow(ResourceType.GROUP, AclOperation.READ),
                        allow(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE))
                .flatMap(bindings -> bindings)
                .toList();
        try (Admin admin = Admin.create(config)) {
            admin.createAcls(acls).all().get();
            eventually()
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                                    .values()
                                    .get()
                                    .size()
                            == acls.size());
        }
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void thePlatformRunsWithSettingsFromAFileAndTheEnvironmentAndLeaksNoSecret() throws IOException {
        int port = Ports.free(1).get(0);
        Map<String, String> environment = Map.of(
                "COTERIE_CLIENT_SASL_JAAS_CONFIG",
                login("coterie", PASSWORD),
                "COTERIE_TOKEN",
                TOKEN,
                "COTERIE_LOG_LEVEL",
                "DEBUG",
                "COTERIE_LOG_FORMAT",
                "json");
        try (Child serve = Child.coterie(
                        folder.resolve("serve.log"),
                        environment,
                        "serve",
                        "--port=" + port,
                        "--data-dir=" + folder.resolve("data"),
                        server(),
                        config("overridden-by-the-environment"))
                .start()) {
            eventually()
                    .failFast(serve::assertAlive)
                    .until(() -> Http.get(port, "/health/ready").ok());
            Tool.coterie("a,b,weight\nx,y,2\ny,z,-1\n", "load", "-", "--wait", server(), config(PASSWORD))
                    .checked();

            assertThat(Tool.coterie("", "export", server(), config(PASSWORD)).checked())
                    .hasLineCount(4);
            assertThat(Http.get(port, "/v1/graphs").status()).isEqualTo(401);
            assertThat(Http.get(port, "/metrics", "Authorization", "Bearer " + TOKEN)
                            .body())
                    .contains("kafka_consumer_")
                    .doesNotContain(PASSWORD, TOKEN);
            assertThat(serve.output()).contains("SASL_SSL");
            assertThat(serve.output().lines())
                    .noneMatch(line -> line.contains(PASSWORD) || line.contains(TOKEN))
                    .noneMatch(line -> line.contains("AuthorizationException"));
        }
    }

    @Test
    void aWrongPasswordIsOneLineThatDoesNotRepeatIt() throws IOException {
        Tool refused = Tool.coterie("", "export", server(), config("not-the-password"));

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.output())
                .hasLineCount(1)
                .containsIgnoringCase("authentication")
                .doesNotContain("not-the-password");
    }

    @Test
    void aMalformedLoginDoesNotPrintItsPassword() throws IOException {
        Tool refused = Tool.coterie("", "export", server(), config("x\" " + PASSWORD + " \"y"));

        assertThat(refused.status()).isNotZero();
        assertThat(refused.output()).hasLineCount(1).doesNotContain(PASSWORD);
    }

    private static String server() {
        return "--bootstrap-server=" + broker.bootstrapServers();
    }

    private static String config(String password) throws IOException {
        String text = clientProperties("coterie", password).entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining("\n"));
        return "--kafka-config=" + Files.writeString(Files.createTempFile(folder, "client", ".properties"), text);
    }

    private static Map<String, String> clientProperties(String user, String password) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(user, password),
                "ssl.truststore.location",
                keystore(),
                "ssl.truststore.password",
                PASSWORD);
    }

    private static String login(String user, String password) {
        return LOGIN + "username=" + user + " password=\"" + password + "\";";
    }

    private static String keystore() {
        return folder.resolve("broker.p12").toString();
    }

    private static Stream<AclBinding> allow(ResourceType type, AclOperation... operations) {
        return Stream.of(operations)
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, "coterie.", PatternType.PREFIXED),
                        new AccessControlEntry("User:coterie", "*", operation, AclPermissionType.ALLOW)));
    }
}
