package dev.safeform.precise;

import java.util.Optional;

/** Reads a limit off two values, of which the second is taken vastly closer to it. */
final class Limits {
    private static final double AGREEMENT = 1e-13;

    /** Values that are this many powers of two apart are on their way to 0 or to infinity. */
    private static final int APART = 30;

    private Limits() {}

    static Optional<Dyadic> of(Dyadic near, Dyadic nearer) {
        if (nearer.signum() == 0 || Math.abs(nearer.over(near) - 1) < AGREEMENT) {
            return Optional.of(nearer);
        }
        double growth = near.signum() == 0 || near.isInfinite() || nearer.isInfinite()
                ? nearer.order() - near.order()
                : nearer.quotient(near).order();
        if (Math.abs(growth) > APART) {
            return Optional.of(
                    growth < 0 ? Dyadic.ZERO : nearer.signum() > 0 ? Dyadic.INFINITY : Dyadic.INFINITY.negate());
        }
        return Optional.empty();
    }
}
