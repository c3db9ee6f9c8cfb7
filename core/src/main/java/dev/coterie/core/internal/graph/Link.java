package dev.coterie.core.internal.graph;

/** An unordered pair of items, the smaller index first. */
public record Link(int a, int b) implements Comparable<Link> {
    public static Link of(int u, int v) {
        return new Link(Math.min(u, v), Math.max(u, v));
    }

    @Override
    public int compareTo(Link other) {
        return a != other.a ? Integer.compare(a, other.a) : Integer.compare(b, other.b);
    }
}
