package dev.safeform.precise;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Floors;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import java.util.Optional;

/** The floors of constants, in interval arithmetic. */
public final class PreciseFloors implements Floors {
    /** Up to here a double holds every whole number. */
    private static final double LARGEST = 0x1p53;

    @Override
    public Optional<Rational> floor(Expr constant) {
        double whole = Constants.of(Expr.raw(ValueKind.FLOOR, constant));
        return Math.abs(whole) < LARGEST ? Optional.of(Rational.of((long) whole)) : Optional.empty();
    }
}
