package dev.coterie.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads text as a file, and spells out the graph that comes of it. */
final class Reading {
    private Reading() {}

    static ReadOptions.Builder flags() {
        return ReadOptions.builder();
    }

    static FileEvidence read(byte[] bytes, ReadOptions.Builder flags) {
        return EvidenceReader.read(InputSource.stream(new ByteArrayInputStream(bytes), "in.csv"), flags.build());
    }

    static FileEvidence read(String text, ReadOptions.Builder flags) {
        return read(text.getBytes(UTF_8), flags);
    }

    static FileEvidence read(String text) {
        return read(text, flags());
    }

    static String graph(String text) {
        return graph(read(text));
    }

    static String graph(String text, ReadOptions.Builder flags) {
        return graph(read(text, flags));
    }

    /** For example "p~q 1, q~r -0.5, p=s, p!r, z": pairs, must-links, cannot-links, then the items in none. */
    static String graph(FileEvidence contents) {
        Evidence evidence = contents.evidence();
        SignedGraph graph = evidence.graph();
        String[] ids = evidence.ids();
        List<String> parts = new ArrayList<>();
        Set<String> alone = new LinkedHashSet<>(List.of(ids));
        for (int u = 0; u < ids.length; u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                alone.remove(ids[u]);
                if (u < graph.neighbour(slot)) {
                    parts.add(ids[u] + "~" + ids[graph.neighbour(slot)] + " " + MessageText.number(graph.weight(slot)));
                }
            }
        }
        evidence.mustLinks().forEach(link -> parts.add(ids[link.a()] + "=" + ids[link.b()]));
        evidence.cannotLinks().forEach(link -> parts.add(ids[link.a()] + "!" + ids[link.b()]));
        Stream.concat(evidence.mustLinks().stream(), evidence.cannotLinks().stream())
                .flatMap(link -> Stream.of(ids[link.a()], ids[link.b()]))
                .forEach(alone::remove);
        parts.addAll(alone);
        return String.join(", ", parts);
    }

    static List<Observation> observations(FileEvidence contents) {
        List<Observation> observations = new ArrayList<>();
        contents.forEach(observations::add);
        return observations;
    }

    /** What load would send, as JSON Lines. */
    static String sent(FileEvidence contents) {
        return observations(contents).stream()
                .map(observation -> new String(ObservationWriter.toJson(observation), UTF_8) + "\n")
                .collect(Collectors.joining());
    }

    static AbstractThrowableAssert<?, ?> assertRefused(byte[] bytes, ReadOptions.Builder flags) {
        return assertThatThrownBy(() -> read(bytes, flags).evidence())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("in.csv")
                .hasMessageNotContaining("\n");
    }

    static AbstractThrowableAssert<?, ?> assertRefused(String text, ReadOptions.Builder flags) {
        return assertRefused(text.getBytes(UTF_8), flags);
    }

    static AbstractThrowableAssert<?, ?> assertRefused(String text) {
        return assertRefused(text, flags());
    }
}
