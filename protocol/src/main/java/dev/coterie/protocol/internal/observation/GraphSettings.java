package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import org.jspecify.annotations.Nullable;

/**
 * How one graph is solved. A null leaves the choice to the worker's own settings.
 *
 * @param method {@code auto} or {@code paper}
 */
public record GraphSettings(
        @Nullable String method,
        @Nullable Long timeLimitMillis,
        @Nullable Double unobservedPenalty) {
    public static final GraphSettings DEFAULTS = new GraphSettings(null, null, null);

    public GraphSettings {
        if (method != null && !method.equals("auto") && !method.equals("paper")) {
            throw invalid("The method is " + quote(method) + ": give \"auto\" or \"paper\"");
        }
        if (timeLimitMillis != null && (timeLimitMillis < 1 || timeLimitMillis > ObservationLimits.TIME_LIMIT_MILLIS)) {
            throw invalid(
                    "The time limit is " + timeLimitMillis + " ms: give 1 to " + ObservationLimits.TIME_LIMIT_MILLIS);
        }
        if (unobservedPenalty != null && !(unobservedPenalty >= 0 && unobservedPenalty <= ObservationLimits.WEIGHT)) {
            throw invalid("The unobserved penalty is " + unobservedPenalty + ": give a number from 0 to 1e12");
        }
    }

    public void writeTo(BinaryWriter out) {
        out.writeText(method == null ? "" : method)
                .writeVarLong(timeLimitMillis == null ? 0 : timeLimitMillis)
                .writeDouble(unobservedPenalty == null ? -1 : unobservedPenalty);
    }

    public static GraphSettings readFrom(BinaryReader in) {
        String method = in.readText();
        long millis = in.readVarLong();
        double penalty = in.readDouble();
        return new GraphSettings(
                method.isEmpty() ? null : method, millis == 0 ? null : millis, penalty < 0 ? null : penalty);
    }

    private static InvalidObservationException invalid(String message) {
        return new InvalidObservationException(RejectionReason.INVALID_VALUE, message);
    }
}
