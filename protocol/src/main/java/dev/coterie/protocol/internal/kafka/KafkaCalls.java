package dev.coterie.protocol.internal.kafka;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.security.auth.login.LoginException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/** Waits for administrative calls, and turns their failures into one line with a remedy. */
public final class KafkaCalls {
    private static final Duration FIRST_CONTACT = Duration.ofSeconds(8);

    private KafkaCalls() {}

    /** The number of brokers. As the first call to a cluster, it gives up within seconds. */
    public static int countBrokers(Admin admin) {
        DescribeClusterOptions options = new DescribeClusterOptions().timeoutMs((int) FIRST_CONTACT.toMillis());
        return await(admin.describeCluster(options).nodes()).size();
    }

    public static void pause(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Throws the call's own failure. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    public static KafkaSetupException noTopics(KafkaSettings kafka) {
        return new KafkaSetupException("Kafka at " + kafka.bootstrapServers() + " has no topics " + kafka.prefix()
                + "*: run 'coterie serve' on it first, or check --topic-prefix");
    }

    public static KafkaSetupException explain(KafkaSettings kafka, KafkaException failure) {
        String place = "Kafka at " + kafka.bootstrapServers();
        Throwable cause = failure;
        while (cause.getClass() == KafkaException.class && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String detail = String.valueOf(cause.getMessage()).replaceAll("\\s+", " ");
        if (concernsLogin(cause)) {
            return new KafkaSetupException(
                    "The Kafka login cannot be set up: check sasl.jaas.config, which has the form"
                            + " 'LoginModuleClass required username=\"…\" password=\"…\";'");
        } else if (cause instanceof TimeoutException) {
            return new KafkaSetupException(
                    place + " does not answer: start it, or check --bootstrap-server and the security settings");
        } else if (cause instanceof AuthenticationException) {
            return new KafkaSetupException(place + " refused the login (" + detail + "): check the client settings");
        } else if (cause instanceof AuthorizationException) {
            return new KafkaSetupException(
                    place + " denied access (" + detail + "): grant the ACLs listed in docs/configuration.md");
        }
        return new KafkaSetupException(
                place + " cannot be used (" + detail + "): check --bootstrap-server and the client settings");
    }

    /** Kafka quotes the pieces of a JAAS line that it cannot use, and a piece may be a password. */
    private static boolean concernsLogin(Throwable failure) {
        return failure instanceof LoginException
                || Stream.of(failure.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
    }
}
