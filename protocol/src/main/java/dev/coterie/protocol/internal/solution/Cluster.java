package dev.coterie.protocol.internal.solution;

import java.util.List;

/**
 * A cluster at one version. Immutable.
 *
 * @param version the version that last changed its members
 * @param members in {@link String#compareTo} order, with random access
 */
public record Cluster(long id, long version, List<String> members) {}
