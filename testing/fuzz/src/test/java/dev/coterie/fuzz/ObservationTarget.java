package dev.coterie.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import java.util.List;

/** A record of {@code observations}. What is accepted is written and read back unchanged, as an HTTP write is. */
final class ObservationTarget implements FuzzTarget {
    /** One of each kind, in an order in which each has an effect. */
    static final String SAMPLES = """
            {"a":"x","b":"y","similar":true,"other":[1,{"deep":null}]}
            {"graph":"g","a":"x","b":"y","weight":-1.5e2,"observer":"o","timestamp":1700000000000}
            {"graph":"g","a":1,"b":"x","probability":0.9,"timestamp":"2024-01-02T03:04:05.678+01:00"}
            {"graph":"g","a":"x","b":"\\u00e9","constraint":"must-link"}
            {"graph":"g","a":"x","b":"z","constraint":"cannot-link"}
            {"graph":"g","a":"x","b":"z","retract":true}
            {"graph":"g","item":"é"}
            {"graph":"g","settings":{"method":"paper","timeLimitMillis":100,"unobservedPenalty":0.25}}
            {"graph":"g","marker":"m"}
            {"graph":"g","item":"x","delete":true}
            {"graph":"g","deleteGraph":true}
            """;

    static List<Observation> samples() {
        return SAMPLES.lines().map(line -> parse(line.getBytes(UTF_8))).toList();
    }

    @Override
    public List<byte[]> seeds() {
        return SAMPLES.lines().map(line -> line.getBytes(UTF_8)).toList();
    }

    @Override
    public Class<? extends Exception> refusal() {
        return InvalidObservationException.class;
    }

    @Override
    public void check(byte[] input) {
        Observation observation = parse(input);
        assertThat(assertDoesNotThrow(() -> parse(ObservationWriter.toJson(observation))))
                .isEqualTo(observation);
    }

    private static Observation parse(byte[] json) {
        return ObservationParser.parse(json, "g");
    }
}
