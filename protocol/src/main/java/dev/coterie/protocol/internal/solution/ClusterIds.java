package dev.coterie.protocol.internal.solution;

import java.util.regex.Pattern;

/** Cluster ids count from 1 within a graph. Outside, they are text such as {@code k17}. */
public final class ClusterIds {
    public static final long NONE = 0;

    private static final Pattern TEXT = Pattern.compile("k[1-9][0-9]{0,17}");

    private ClusterIds() {}

    public static String text(long id) {
        return "k" + id;
    }

    /** The id, or {@link #NONE} when the text cannot be one. */
    public static long parse(String text) {
        return TEXT.matcher(text).matches() ? Long.parseLong(text.substring(1)) : NONE;
    }
}
