package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The markers on a partition of {@code pairs}. They are withdrawn after an hour, or sooner if there are many. */
final class LiveMarkers {
    private static final long LIFETIME_MILLIS = Duration.ofHours(1).toMillis();
    private static final int MOST = 10_000;

    /** Oldest first. */
    private final Map<Observation.Marker, Long> arrivals = new LinkedHashMap<>();

    void add(IngestOutput output, Observation.Marker marker, long now) {
        arrivals.remove(marker);
        arrivals.put(marker, now);
        write(output, marker, ChangelogFormat.time(now));
        expire(output, now);
    }

    void expire(IngestOutput output, long now) {
        Iterator<Map.Entry<Observation.Marker, Long>> oldest =
                arrivals.entrySet().iterator();
        while (oldest.hasNext()) {
            Map.Entry<Observation.Marker, Long> arrival = oldest.next();
            if (arrivals.size() <= MOST && now - arrival.getValue() < LIFETIME_MILLIS) {
                return;
            }
            write(output, arrival.getKey(), null);
            oldest.remove();
        }
    }

    void describe(Consumer<GraphChange> out) {
        arrivals.keySet().forEach(marker -> out.accept(new GraphChange.Marker(marker.graph(), marker.id(), true)));
    }

    void restore(String graph, BinaryReader key, ChangelogFormat.@Nullable Value value) {
        Observation.Marker marker = new Observation.Marker(graph, key.readText());
        arrivals.remove(marker);
        if (value != null) {
            arrivals.put(marker, value.in().readVarLong());
        }
    }

    private static void write(IngestOutput output, Observation.Marker marker, byte @Nullable [] value) {
        output.log(ChangelogFormat.markerKey(marker.graph(), marker.id()), value);
        output.publish(new GraphChange.Marker(marker.graph(), marker.id(), value != null));
    }
}
