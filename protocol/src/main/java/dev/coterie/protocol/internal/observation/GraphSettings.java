package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import org.jspecify.annotations.Nullable;

/**
 * How one graph is solved. A null leaves the choice to the worker's own settings.
 *
 * <p>Batches, the changelog and {@code pairs} all store settings in one way. Format 1 begins with the method. Format 2 is
 * written only when {@code learn} is given. It begins with its own name, which a release that knows only format 1
 * refuses as a method.
 *
 * @param method {@code auto} or {@code paper}
 * @param learn whether the model is learned from the evidence. A penalty that is given is kept
 */
public record GraphSettings(
        @Nullable String method,
        @Nullable Long timeLimitMillis,
        @Nullable Double unobservedPenalty,
        @Nullable Boolean learn) {
    public static final GraphSettings DEFAULTS = new GraphSettings(null, null, null);

    private static final String FORMAT = "format ";
    private static final String WITH_LEARN = FORMAT + 2;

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

    public GraphSettings(@Nullable String method, @Nullable Long timeLimitMillis, @Nullable Double unobservedPenalty) {
        this(method, timeLimitMillis, unobservedPenalty, null);
    }

    public void writeTo(BinaryWriter out) {
        if (learn != null) {
            out.writeText(WITH_LEARN).writeByte(learn ? 1 : 0);
        }
        out.writeText(method == null ? "" : method)
                .writeVarLong(timeLimitMillis == null ? 0 : timeLimitMillis)
                .writeDouble(unobservedPenalty == null ? -1 : unobservedPenalty);
    }

    public static GraphSettings readFrom(BinaryReader in) {
        String method = in.readText();
        Boolean learn = null;
        if (method.equals(WITH_LEARN)) {
            learn = in.readByte() != 0;
            method = in.readText();
        } else if (method.startsWith(FORMAT)) {
            throw new UnreadableRecordException("A graph's settings have " + quote(method) + " but this release reads "
                    + WITH_LEARN + ": upgrade Coterie");
        }
        long millis = in.readVarLong();
        double penalty = in.readDouble();
        return new GraphSettings(
                method.isEmpty() ? null : method, millis == 0 ? null : millis, penalty < 0 ? null : penalty, learn);
    }

    private static InvalidObservationException invalid(String message) {
        return new InvalidObservationException(RejectionReason.INVALID_VALUE, message);
    }
}
