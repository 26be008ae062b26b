package dev.safeform.precise;

import dev.safeform.expr.Rational;
import java.math.BigDecimal;
import java.math.MathContext;

/** An exact time, base + offset. It may lie between two doubles, or far outside their range. */
public record Time(Rational base, Dyadic offset) {
    public static final Time ZERO = of(0);

    /** A double that has this few digits was almost surely typed as a decimal. */
    private static final MathContext TYPED = new MathContext(12);

    public static Time of(double t) {
        return of(Dyadic.of(t));
    }

    public static Time of(Dyadic t) {
        return new Time(Rational.ZERO, t);
    }

    public static Time of(double base, double offset) {
        return new Time(Rational.of(new BigDecimal(base)), Dyadic.of(offset));
    }

    /** The short decimal that reads as this double, if there is one: a lifetime that ends at 0.3 has ended at 0.3. */
    public static Time typed(double t) {
        BigDecimal decimal = new BigDecimal(t).round(TYPED);
        return t >= Double.MIN_NORMAL && decimal.doubleValue() == t
                ? new Time(Rational.of(decimal), Dyadic.ZERO)
                : of(t);
    }

    Interval bounds(int bits) {
        return Interval.of(base, bits).plus(Interval.of(offset), bits);
    }

    double toDouble() {
        return bounds(Long.SIZE).low().toDouble();
    }

    /** Whether this is a short decimal, as are the times that hit a formula's own constants. */
    boolean isShort() {
        return Double.isFinite(toDouble()) && typed(toDouble()).base.signum() > 0;
    }

    /** The time is below 2 to this power. */
    double order() {
        return bounds(Long.SIZE).order();
    }

    /** Later by 2^power of this time, or at 0 by 2^power. */
    Time later(long power) {
        long step = power + (Double.isFinite(order()) ? (long) order() : 0);
        return new Time(base, offset.plus(Dyadic.ONE.scaled((double) step), PreciseFunction.MOST_BITS, true));
    }
}
