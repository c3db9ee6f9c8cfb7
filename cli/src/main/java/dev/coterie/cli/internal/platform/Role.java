package dev.coterie.cli.internal.platform;

/** The three services. */
public enum Role {
    INGEST,
    SOLVER,
    API
}
