package dev.safeform.precise;

import dev.safeform.expr.Rational;

/** Two bounds that hold a real number. Operations round outwards, to so many bits. As in doubles, 1/0 is ∞. */
record Interval(Dyadic low, Dyadic high) {
    static final Interval ZERO = of(Dyadic.ZERO);
    static final Interval ONE = of(Dyadic.ONE);

    static Interval of(Dyadic point) {
        return new Interval(point, point);
    }

    static Interval of(Rational value, int bits) {
        Dyadic numerator = Dyadic.of(value.numerator(), 0);
        if (value.isWhole()) {
            return of(numerator);
        }
        Dyadic denominator = Dyadic.of(value.denominator(), 0);
        return new Interval(numerator.over(denominator, bits, false), numerator.over(denominator, bits, true));
    }

    boolean isZero() {
        return low.signum() == 0 && high.signum() == 0;
    }

    /** The sign of the number; 0 if it may be 0. */
    int signum() {
        return low.signum() == high.signum() ? low.signum() : 0;
    }

    /** Whether this is an infinity, as opposed to a number with no known bound. */
    boolean isInfinite() {
        return low.isInfinite() && low.equals(high);
    }

    /** The size is below 2 to this power. */
    double order() {
        return Math.max(low.order(), high.order());
    }

    Dyadic width() {
        return isInfinite() ? Dyadic.ZERO : high.plus(low.negate(), Integer.SIZE, true);
    }

    /** Whether the bounds agree to so many bits. */
    boolean isKnownTo(int bits) {
        return width().signum() == 0 || width().scaled(bits).isLess(low.abs().min(high.abs()));
    }

    Interval hull(Interval other) {
        return new Interval(low.min(other.low), high.max(other.high));
    }

    Interval negate() {
        return new Interval(high.negate(), low.negate());
    }

    Interval plus(Interval other, int bits) {
        if (isInfinite() || other.isInfinite()) {
            return isInfinite() && other.isInfinite()
                    ? of(low.plus(other.low, bits, true))
                    : isInfinite() ? this : other;
        }
        return new Interval(low.plus(other.low, bits, false), high.plus(other.high, bits, true));
    }

    Interval minus(Interval other, int bits) {
        return plus(other.negate(), bits);
    }

    Interval times(Interval other, int bits) {
        if ((isInfinite() && other.signum() == 0) || (other.isInfinite() && signum() == 0)) {
            throw new Undefined();
        }
        if (low.signum() >= 0) {
            return new Interval(
                    (other.low.signum() < 0 ? high : low).times(other.low, bits, false),
                    (other.high.signum() < 0 ? low : high).times(other.high, bits, true));
        }
        if (high.signum() <= 0) {
            return negate().times(other, bits).negate();
        }
        return new Interval(low, Dyadic.ZERO)
                .times(other, bits)
                .hull(new Interval(Dyadic.ZERO, high).times(other, bits));
    }

    Interval inverse(int bits) {
        if (low.signum() >= 0) {
            return new Interval(inverse(high, bits, false), inverse(low, bits, true));
        }
        if (high.signum() > 0) {
            throw new Undefined();
        }
        return negate().inverse(bits).negate();
    }

    private static Dyadic inverse(Dyadic x, int bits, boolean up) {
        return x.isInfinite() ? Dyadic.ZERO : x.signum() == 0 ? Dyadic.INFINITY : Dyadic.ONE.over(x, bits, up);
    }

    /** A lower bound below 0 is taken to come from rounding. */
    Interval sqrt(int bits) {
        if (high.signum() < 0) {
            throw new Undefined();
        }
        return new Interval(low.max(Dyadic.ZERO).sqrt(bits, false), high.sqrt(bits, true));
    }

    Interval over(Interval other, int bits) {
        return times(other.inverse(bits), bits);
    }
}
