package dev.coterie.core.internal.check;

/**
 * What the checker derived for itself.
 *
 * @param unobservedPenalty the penalty under which all this holds, as the certificate states the problem
 */
public record Verdict(double cost, double bound, boolean optimal, double unobservedPenalty) {}
