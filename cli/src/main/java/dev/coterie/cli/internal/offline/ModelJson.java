package dev.coterie.cli.internal.offline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.ObserverWeights;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the {@code model} of a summary, and reads it back. A number that is left out changes nothing. */
final class ModelJson {
    private static final List<String> WEIGHTS = List.of("similar", "dissimilar");
    private static final List<String> NUMBERS =
            List.of("unobservedPenalty", "offset", "sourceOffset", "similar", "dissimilar");

    private ModelJson() {}

    static void write(EvidenceModel model, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("model");
        json.writeNumberField("unobservedPenalty", model.unobservedPenalty());
        json.writeNumberField("offset", model.offset());
        json.writeNumberField("sourceOffset", model.sourceOffset());
        write(model.defaultWeights(), json);
        json.writeObjectFieldStart("observers");
        for (Map.Entry<String, ObserverWeights> observer : model.observers().entrySet()) {
            json.writeObjectFieldStart(observer.getKey());
            write(observer.getValue(), json);
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void write(ObserverWeights weights, JsonGenerator json) throws IOException {
        json.writeNumberField("similar", weights.similar());
        json.writeNumberField("dissimilar", weights.dissimilar());
    }

    /** Throws {@link BadInputException} unless the source is a summary with a model. */
    static EvidenceModel read(InputSource source) throws IOException {
        String problem = "it has no \"model\"";
        try (InputStream in = source.open();
                JsonParser json = new JsonFactory()
                        .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                        .createParser(in)) {
            enterObject(json, "the file");
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                if (field.equals("model")) {
                    return model(json);
                }
                json.nextToken();
                json.skipChildren();
            }
        } catch (JsonProcessingException e) {
            problem = "it is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr());
        } catch (IllegalArgumentException e) {
            problem = e.getMessage();
        }
        throw new BadInputException(
                source.name(), problem + ". --model takes the file that solve --learn --summary wrote");
    }

    private static EvidenceModel model(JsonParser json) throws IOException {
        Map<String, Double> numbers = new HashMap<>();
        Map<String, ObserverWeights> observers = new HashMap<>();
        enterObject(json, "\"model\"");
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            if (field.equals("observers")) {
                enterObject(json, "\"observers\"");
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    observers.put(name, observer(json, name));
                }
            } else {
                numbers.put(field, number(json, field, NUMBERS));
            }
        }
        return new EvidenceModel(
                numbers.getOrDefault("unobservedPenalty", 0.0),
                numbers.getOrDefault("offset", 0.0),
                numbers.getOrDefault("sourceOffset", 0.0),
                weights(numbers),
                observers);
    }

    private static ObserverWeights observer(JsonParser json, String name) throws IOException {
        Map<String, Double> numbers = new HashMap<>();
        enterObject(json, "the observer " + MessageText.quoted(name));
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            numbers.put(field, number(json, field, WEIGHTS));
        }
        return weights(numbers);
    }

    private static ObserverWeights weights(Map<String, Double> numbers) {
        return new ObserverWeights(numbers.getOrDefault("similar", 1.0), numbers.getOrDefault("dissimilar", 1.0));
    }

    private static void enterObject(JsonParser json, String what) throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw new IllegalArgumentException(what + " is not a JSON object");
        }
    }

    private static double number(JsonParser json, String field, List<String> known) throws IOException {
        String place =
                MessageText.quoted(field) + " on line " + json.currentLocation().getLineNr();
        if (!known.contains(field)) {
            throw new IllegalArgumentException(place + " is not one of " + String.join(", ", known));
        } else if (!json.nextToken().isNumeric()) {
            throw new IllegalArgumentException(place + " is " + MessageText.quoted(json.getText()) + ", not a number");
        }
        return json.getDoubleValue();
    }
}
