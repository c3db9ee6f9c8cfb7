package dev.coterie.core.internal.run;

/** Unwinds a stage's computation when its {@link Deadline} has passed. The stage itself catches it. */
public final class DeadlineExpiredException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DeadlineExpiredException() {
        super(null, null, false, false);
    }
}
