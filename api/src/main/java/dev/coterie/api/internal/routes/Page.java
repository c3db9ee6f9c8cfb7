package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list, picked from unordered candidates in a single pass and in memory for the page alone.
 *
 * <p>Entries are ordered by descending rank and then by name. A cursor is the last entry's place in that order, not a
 * count. So it works on any instance, and an entry that keeps its place is listed once however the others change.
 */
final class Page {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 10_000;

    private record Entry(double rank, String name, String secondName, long handle) {
        int compareTo(double otherRank, String otherName, String otherSecondName) {
            int order = Double.compare(otherRank, rank);
            order = order != 0 ? order : name.compareTo(otherName);
            return order != 0 ? order : secondName.compareTo(otherSecondName);
        }
    }

    private static final Comparator<Entry> ORDER = (x, y) -> x.compareTo(y.rank(), y.name(), y.secondName());

    private final Queue<Entry> kept = new PriorityQueue<>(ORDER.reversed());
    private final int limit;
    private final @Nullable Entry after;
    private int total;
    private int remaining;

    Page(int limit, String cursor) {
        this.limit = limit;
        this.after = cursor.isEmpty() ? null : decode(cursor);
    }

    static Page of(Context context) {
        return new Page(
                QueryParameters.integer(context, "limit", DEFAULT_LIMIT, 1, MAX_LIMIT),
                QueryParameters.text(context, "cursor"));
    }

    void offer(double rank, String name, long handle) {
        offer(rank, name, "", handle);
    }

    /** Considers a candidate. The handle is whatever lets the caller find it again. */
    void offer(double rank, String name, String secondName, long handle) {
        total++;
        if (after != null && after.compareTo(rank, name, secondName) >= 0) {
            return;
        }
        if (remaining++ >= limit) {
            if (kept.element().compareTo(rank, name, secondName) <= 0) {
                return;
            }
            kept.remove();
        }
        kept.add(new Entry(rank, name, secondName, handle));
    }

    /** Adds the page to a body as {@code field}, with {@code total} and, unless it is the last, {@code nextCursor}. */
    ObjectNode writeTo(ObjectNode body, String field, LongFunction<JsonNode> describe) {
        List<Entry> entries = kept.stream().sorted(ORDER).toList();
        ArrayNode array = body.put("total", total).putArray(field);
        entries.forEach(entry -> array.add(describe.apply(entry.handle())));
        return remaining > limit ? body.put("nextCursor", encode(entries.get(limit - 1))) : body;
    }

    private static String encode(Entry entry) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeDouble(entry.rank());
            out.writeUTF(entry.name());
            out.writeUTF(entry.secondName());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    private static Entry decode(String cursor) {
        try (DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(cursor)))) {
            return new Entry(in.readDouble(), in.readUTF(), in.readUTF(), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw Problem.badRequest("The cursor '" + cursor + "' is not valid: give the last page's nextCursor");
        }
    }
}
