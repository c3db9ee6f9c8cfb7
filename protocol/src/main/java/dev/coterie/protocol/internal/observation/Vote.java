package dev.coterie.protocol.internal.observation;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.math.BigDecimal;

/**
 * What one observer says of a pair: a weight or a constraint. Either replaces the other.
 *
 * @param observer empty for the anonymous observer
 * @param weight zero for a constraint
 */
public record Vote(String observer, Kind kind, double weight) {
    public static final String ANONYMOUS = "";

    /** Probabilities count as at least 1e-9 from 0 and from 1. */
    private static final double MAX_LOG_ODDS = StrictMath.log(1e9 - 1);

    /** A smaller probability would lose too many of its digits in its complement. */
    private static final double LEAST_MIRRORED = 1e-5;

    public enum Kind {
        WEIGHT,
        MUST_LINK,
        CANNOT_LINK
    }

    public Vote {
        NameRules.observer(observer);
        if (!(Math.abs(weight) <= ObservationLimits.WEIGHT)) {
            throw new InvalidObservationException(
                    RejectionReason.INVALID_VALUE, "The weight is " + weight + ": give a number from -1e12 to 1e12");
        }
    }

    public static Vote of(String observer, double weight) {
        return new Vote(observer, Kind.WEIGHT, weight);
    }

    public static Vote mustLink(String observer) {
        return new Vote(observer, Kind.MUST_LINK, 0);
    }

    public static Vote cannotLink(String observer) {
        return new Vote(observer, Kind.CANNOT_LINK, 0);
    }

    /** The weight of a probability: ln(p / (1 - p)), clamped to about ±20.7. */
    public static double logOdds(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new InvalidObservationException(
                    RejectionReason.INVALID_VALUE, "The probability is " + probability + ": give a number from 0 to 1");
        }
        if (probability < 0.5 && probability >= LEAST_MIRRORED) {
            // 1 - 0.9 is not 0.1 in binary, yet the two must cancel.
            return 0
                    - logOdds(BigDecimal.ONE
                            .subtract(BigDecimal.valueOf(probability))
                            .doubleValue());
        }
        return Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, StrictMath.log(probability / (1 - probability))));
    }

    public void writeTo(BinaryWriter out) {
        out.writeText(observer);
        switch (kind) {
            case WEIGHT -> out.writeByte('w').writeDouble(weight);
            case MUST_LINK -> out.writeByte('m');
            case CANNOT_LINK -> out.writeByte('c');
        }
    }

    public static Vote readFrom(BinaryReader in) {
        String observer = in.readText();
        int tag = in.readByte();
        return switch (tag) {
            case 'w' -> of(observer, in.readDouble());
            case 'm' -> mustLink(observer);
            case 'c' -> cannotLink(observer);
            default -> throw new UnreadableRecordException("A vote has the unknown kind " + tag + ": upgrade Coterie");
        };
    }
}
