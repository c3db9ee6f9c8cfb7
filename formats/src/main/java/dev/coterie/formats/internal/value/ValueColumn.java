package dev.coterie.formats.internal.value;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.text.TextDecoder;
import dev.coterie.protocol.internal.observation.ObservationLimits;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one value column, and decides at its end what no single cell could tell. */
public final class ValueColumn {
    private static final String SETTLE = "Give --value probability, --value weight, or --threshold with the value that"
            + " is neither similar nor dissimilar";

    private final String name;
    private final ValueKind kind;
    private final boolean stated;
    private final @Nullable Double threshold;
    private final Set<String> missingWords = new HashSet<>();
    private final Set<Double> missingNumbers = new HashSet<>();
    private final NumberParser numbers;
    private final ReadingNotes notes;

    private boolean sawWord;
    private boolean sawZero;
    private boolean sawMinusOne;
    private boolean sawOutsideUnit;

    /** The first number other than -1, 0 and 1. */
    private String graded = "";

    private long gradedLine;

    /** {@code named} is the kind that the column's name gives. */
    public ValueColumn(String name, ValueKind named, ValueOptions options, boolean semicolons, ReadingNotes notes) {
        ValueKind chosen = named == ValueKind.CONSTRAINT ? named : Objects.requireNonNullElse(options.kind(), named);
        this.name = name;
        this.threshold = chosen == ValueKind.CONSTRAINT ? null : options.threshold();
        this.kind = threshold == null || chosen == ValueKind.PROBABILITY ? chosen : ValueKind.WEIGHT;
        this.stated = options.kind() != null || threshold != null;
        this.numbers = new NumberParser(options.decimalMark(), semicolons);
        this.notes = notes;
        for (String missing : options.missing()) {
            missingWords.add(missing.toLowerCase(Locale.ROOT));
            if (NumberParser.isNumber(missing)) {
                missingNumbers.add(NumberParser.guess(missing) + 0.0);
            }
        }
        if (kind == ValueKind.PROBABILITY && threshold != null && !(threshold > 0 && threshold < 1)) {
            throw notes.refusal(name + " holds probabilities, and --threshold is " + MessageText.number(threshold)
                    + ". Give a threshold between 0 and 1");
        }
    }

    /** Whether the user said that this cell means "not observed". */
    public boolean isMissing(String cell) {
        return !missingWords.isEmpty()
                && (missingWords.contains(cell.toLowerCase(Locale.ROOT))
                        || (!missingNumbers.isEmpty() && missingNumbers.contains(NumberParser.guess(cell) + 0.0)));
    }

    /** Throws {@link BadRowException} for a cell that this column cannot hold. */
    public CellValue read(String cell, long line) {
        double number = kind == ValueKind.CONSTRAINT ? Double.NaN : numbers.parse(cell, line);
        if (Double.isNaN(number)) {
            return readWord(cell);
        } else if (kind == ValueKind.PROBABILITY) {
            if (number < 0 || number > 1) {
                throw bad(
                        cell,
                        "is not a probability. Give a number from 0 to 1, or read the column with --value weight");
            }
            return CellValue.of(
                    threshold == null ? Vote.logOdds(number) : less(Vote.logOdds(number), Vote.logOdds(threshold)));
        }
        double weight = threshold == null ? number : less(number, threshold);
        if (!(Math.abs(weight) <= ObservationLimits.WEIGHT)) {
            throw bad(cell, "is too large. Give a weight from -1e12 to 1e12, or must-link or cannot-link");
        }
        return stated && kind == ValueKind.WEIGHT ? CellValue.of(weight) : readUnsettled(weight, cell, line);
    }

    /** As decimals, so that 0.8 less 0.5 is 0.3 and cancels 0.2 less 0.5. */
    private static double less(double number, double threshold) {
        return Double.isFinite(number - threshold) ? Decimals.sum(number, -threshold) : number - threshold;
    }

    /** Ends the column, refusing it if its meaning is unclear, and says what it held. */
    public String finish() {
        numbers.finish(notes);
        if (threshold != null) {
            return (kind == ValueKind.PROBABILITY
                            ? "probabilities, as log-odds against "
                            : "scores, less the threshold ")
                    + MessageText.number(threshold);
        } else if (kind == ValueKind.PROBABILITY || kind == ValueKind.CONSTRAINT) {
            return kind == ValueKind.PROBABILITY ? "probabilities, as log-odds" : "constraints";
        } else if (sawZero && sawMinusOne && (sawWord || kind == ValueKind.SIMILAR)) {
            throw notes.refusal(name + " has both 0 and -1, so one of them may mean \"unsure\". Say which with"
                    + " --missing 0 or --missing -1");
        } else if (sawWord && !graded.isEmpty()) {
            throw notes.refusal(
                    gradedLine,
                    name + " has verdicts in words and also the number " + graded + ". Use one or the other");
        } else if (kind == ValueKind.UNSTATED && !graded.isEmpty() && !sawOutsideUnit) {
            throw notes.refusal(
                    gradedLine,
                    "every value in " + name + " lies between 0 and 1, like " + graded + " here, so it is ambiguous:"
                            + " they could be probabilities, weights or scores. " + SETTLE);
        } else if (kind == ValueKind.SIMILAR || sawWord) {
            return "verdicts";
        }
        return zeroMeansDissimilar() ? "verdicts, 1 similar and 0 dissimilar" : "weights";
    }

    /** What the {@link CellValue#ZERO}s were, once the column is read. */
    public boolean zeroMeansDissimilar() {
        return sawZero && !sawMinusOne && graded.isEmpty() && kind != ValueKind.SIMILAR;
    }

    private CellValue readUnsettled(double number, String cell, long line) {
        boolean isVerdict = number == 0 || Math.abs(number) == 1;
        if (!isVerdict && kind == ValueKind.SIMILAR) {
            throw bad(
                    cell,
                    "is not a verdict such as 1, 0, yes or no. Correct it, or say what the column holds. " + SETTLE);
        } else if (!isVerdict && graded.isEmpty()) {
            graded = MessageText.quoted(cell);
            gradedLine = line;
        }
        sawZero |= number == 0;
        sawMinusOne |= number == -1;
        sawOutsideUnit |= number < 0 || number > 1;
        if (number != 0) {
            return CellValue.of(number);
        }
        return kind == ValueKind.SIMILAR ? CellValue.DISSIMILAR : CellValue.ZERO;
    }

    private CellValue readWord(String cell) {
        CellValue word = VerdictParser.parse(cell);
        if (word != null && word.type() != CellValue.Type.WEIGHT) {
            return word;
        } else if (word != null && threshold == null && kind != ValueKind.PROBABILITY && kind != ValueKind.CONSTRAINT) {
            sawWord = true;
            return word;
        }
        String wanted = switch (kind) {
            case WEIGHT -> "a number";
            case PROBABILITY -> "a probability";
            case SIMILAR -> "a verdict such as 1, 0, yes, no, same or different";
            case CONSTRAINT -> "must-link or cannot-link";
            case UNSTATED -> "a number or a verdict";
        };
        throw bad(
                cell,
                "is not " + wanted + ". Correct it, give --missing " + MessageText.quoted(cell)
                        + " if it means \"not observed\", or give --skip-bad-rows");
    }

    private BadRowException bad(String cell, String problem) {
        return new BadRowException(
                TextDecoder.isDamaged(cell)
                        ? TextDecoder.explainDamage(cell)
                        : (cell.isEmpty() ? "the blank" : MessageText.quoted(cell)) + " in " + name + " " + problem);
    }
}
