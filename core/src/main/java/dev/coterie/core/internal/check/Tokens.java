package dev.coterie.core.internal.check;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Arrays;

/** A certificate's words, with the line that each is on. Memory is spent only on what has really been read. */
final class Tokens {
    private static final int LONGEST_WORD = 512;

    /** These keep exact sums short, and doubles far from overflow. The least double has 338 decimal places. */
    private static final int MOST_WHOLE_DIGITS = 100;

    private static final int MOST_PLACES = 400;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder word = new StringBuilder();
    private int position;
    private int limit;
    private long linesRead = 1;
    private long line = 1;

    Tokens(InputStream in) {
        this.in = in;
    }

    /** The next word, or the empty string at the end. */
    String next() throws IOException, Refusal {
        word.setLength(0);
        for (int c = read(); c >= 0; c = read()) {
            if (c == '\n' || c == ' ' || c == '\r' || c == '\t') {
                linesRead += c == '\n' ? 1 : 0;
                if (!word.isEmpty()) {
                    break;
                }
            } else {
                line = linesRead;
                require(c > ' ' && c < 127 && word.length() < LONGEST_WORD, "this is not a certificate's text");
                word.append((char) c);
            }
        }
        return word.toString();
    }

    private int read() throws IOException {
        if (position >= limit) {
            limit = in.read(buffer);
            position = 0;
        }
        return limit <= 0 ? -1 : buffer[position++] & 0xff;
    }

    Tokens expect(String expected) throws IOException, Refusal {
        String found = next();
        if (!found.equals(expected)) {
            throw unexpected(found, "\"" + expected + "\"");
        }
        return this;
    }

    int whole() throws IOException, Refusal {
        String found = next();
        try {
            int value = Integer.parseInt(found);
            require(value >= 0, "a count or an item is negative");
            return value;
        } catch (NumberFormatException e) {
            throw unexpected(found, "a whole number");
        }
    }

    /** A count and that many distinct whole numbers. */
    int[] list() throws IOException, Refusal {
        int count = whole();
        int[] values = new int[Math.min(count, 64)];
        for (int i = 0; i < count; i++) {
            if (i == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * i));
            }
            values[i] = whole();
        }
        int[] sorted = values.clone();
        Arrays.sort(sorted);
        for (int i = 1; i < count; i++) {
            require(sorted[i] != sorted[i - 1], "a list names an item twice");
        }
        return values;
    }

    /** A decimal, exactly as it is written. */
    BigDecimal number() throws IOException, Refusal {
        String found = next();
        try {
            BigDecimal value = new BigDecimal(found);
            require(
                    value.scale() <= MOST_PLACES && value.scale() >= value.precision() - MOST_WHOLE_DIGITS,
                    "a number is out of range");
            return value;
        } catch (NumberFormatException e) {
            throw unexpected(found, "a number");
        }
    }

    BigDecimal amount() throws IOException, Refusal {
        BigDecimal value = number();
        require(value.signum() >= 0, "an amount is negative");
        return value;
    }

    void require(boolean holds, String otherwise) throws Refusal {
        if (!holds) {
            throw refuse(otherwise);
        }
    }

    Refusal unexpected(String found, String expected) {
        return refuse("expected " + expected + " but found " + (found.isEmpty() ? "the end" : "\"" + found + "\""));
    }

    Refusal refuse(String reason) {
        return new Refusal("certificate line " + line + ": " + reason);
    }
}
