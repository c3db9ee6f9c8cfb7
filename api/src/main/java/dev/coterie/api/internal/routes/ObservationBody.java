package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads one object, an array or JSON Lines. The first bad observation refuses them all. */
final class ObservationBody {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private ObservationBody() {}

    static List<Observation> read(InputStream body, String graph) throws IOException {
        List<Observation> observations = new ArrayList<>();
        try (JsonParser parser = ObservationParser.factory().createParser(strictUtf8(body))) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    boolean outerBracket = (token == JsonToken.START_ARRAY
                                    && parser.getParsingContext().getNestingDepth() == 1)
                            || token == JsonToken.END_ARRAY;
                    if (!outerBracket) {
                        observations.add(ObservationParser.read(parser, graph));
                        requireGraph(observations, graph, parser);
                    }
                }
            } catch (InvalidObservationException e) {
                throw refusal(observations.size() + 1, parser, e.getMessage());
            } catch (JsonProcessingException e) {
                throw refusal(
                        observations.size() + 1,
                        parser,
                        ObservationParser.refusal(e).getMessage());
            }
            if (parser.getParsingContext().getEntryCount() == 0) {
                throw Problem.badRequest("The body is empty: send one JSON object, an array or JSON Lines");
            }
        } catch (CharacterCodingException e) {
            throw Problem.badRequest("The body is not UTF-8: encode it so. Nothing was sent");
        }
        return observations;
    }

    private static Reader strictUtf8(InputStream body) throws IOException {
        Reader reader = new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8.newDecoder()));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    private static void requireGraph(List<Observation> observations, String graph, JsonParser parser) {
        String named = observations.get(observations.size() - 1).graph();
        if (!named.equals(graph)) {
            throw refusal(
                    observations.size(),
                    parser,
                    "It names the graph " + quote(named) + " but the address names " + quote(graph)
                            + ": leave \"graph\" out, or post it to its own graph");
        }
    }

    private static Problem refusal(int number, JsonParser parser, String reason) {
        return Problem.badRequest("Observation " + number + ", line "
                + parser.currentLocation().getLineNr() + ": " + reason + ". Nothing was sent");
    }
}
