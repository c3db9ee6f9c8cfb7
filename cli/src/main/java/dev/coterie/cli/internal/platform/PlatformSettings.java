package dev.coterie.cli.internal.platform;

import dev.coterie.api.internal.ApiSettings;
import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.ingest.internal.IngestSettings;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.worker.internal.WorkerSettings;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Platform} runs.
 *
 * @param kafka its address is ignored when the broker is embedded
 * @param embeddedPort the port of a broker to embed, 0 for any free one, or null to use the one in {@code kafka}
 * @param dataDirectory null for a temporary one, which is removed at the end
 * @param partitions of topics that do not exist yet, or null for the default; so too {@code replicationFactor}
 * @param ingest its state directory is replaced by one in the data directory
 */
public record PlatformSettings(
        Set<Role> roles,
        KafkaSettings kafka,
        @Nullable Integer embeddedPort,
        @Nullable Path dataDirectory,
        @Nullable Integer partitions,
        @Nullable Integer replicationFactor,
        HttpSettings http,
        IngestSettings ingest,
        WorkerSettings worker,
        ApiSettings api) {

    /** Every role, with default settings, on an embedded broker. */
    public static PlatformSettings embedded(@Nullable Path dataDirectory, int kafkaPort, HttpSettings http) {
        KafkaSettings kafka = new KafkaSettings("", KafkaSettings.DEFAULT_PREFIX);
        return defaults(EnumSet.allOf(Role.class), kafka, kafkaPort, dataDirectory, http);
    }

    /** Roles with default settings, on a broker that runs elsewhere. */
    public static PlatformSettings external(Set<Role> roles, KafkaSettings kafka, HttpSettings http) {
        return defaults(roles, kafka, null, null, http);
    }

    public PlatformSettings withWorker(WorkerSettings value) {
        return new PlatformSettings(
                roles, kafka, embeddedPort, dataDirectory, partitions, replicationFactor, http, ingest, value, api);
    }

    private static PlatformSettings defaults(
            Set<Role> roles, KafkaSettings kafka, @Nullable Integer port, @Nullable Path data, HttpSettings http) {
        HeapDivision heap = HeapDivision.ofThisProcess(roles.size());
        return new PlatformSettings(
                roles, kafka, port, data, null, null, http, heap.ingest(), heap.worker(), ApiSettings.defaults());
    }
}
