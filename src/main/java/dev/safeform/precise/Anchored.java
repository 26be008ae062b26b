package dev.safeform.precise;

import dev.safeform.expr.Rational;
import java.math.BigInteger;

/**
 * An exact fraction plus a bounded rest. Keeping the two apart lets 1 − exp(−x) keep its digits however small x is,
 * where one interval would need as many bits as x has leading zeros.
 */
record Anchored(Rational anchor, Interval rest, int bits) {
    /** A longer fraction costs more than it saves. */
    private static final double MOST_DIGITS = 400;

    static Anchored of(Interval rest, int bits) {
        return new Anchored(Rational.ZERO, rest, bits);
    }

    static Anchored of(Rational exact, int bits) {
        return new Anchored(exact, Interval.ZERO, bits);
    }

    Interval bounds() {
        return anchor.signum() == 0 ? rest : Interval.of(anchor, bits).plus(rest, bits);
    }

    /** The same number, with an anchor only if that is short and at least twice the rest. */
    private Anchored settled() {
        if (anchor.signum() == 0) {
            return this;
        }
        int order = anchor.numerator().abs().bitLength() - anchor.denominator().bitLength();
        return rest.order() <= order - 2 && anchor.digits() <= MOST_DIGITS ? this : of(bounds(), bits);
    }

    Anchored negate() {
        return new Anchored(anchor.negate(), rest.negate(), bits);
    }

    Anchored plus(Anchored other) {
        Anchored sum = new Anchored(anchor.plus(other.anchor), rest.plus(other.rest, bits), bits);
        return sum.anchor.digits() > 2 * MOST_DIGITS ? sum.settled() : sum;
    }

    Anchored minus(Anchored other) {
        return plus(other.negate());
    }

    /** (a + x)·(b + y) = a·b + a·y + x·(b + y). */
    Anchored times(Anchored other) {
        Anchored a = settled();
        Anchored b = other.settled();
        if (a.anchor.signum() == 0 || b.anchor.signum() == 0) {
            return of(a.bounds().times(b.bounds(), bits), bits);
        }
        Interval moved = Interval.of(a.anchor, bits).times(b.rest, bits).plus(a.rest.times(b.bounds(), bits), bits);
        return new Anchored(a.anchor.times(b.anchor), moved, bits);
    }

    /** 1/(a + x) = 1/a − x/(a·(a + x)). */
    Anchored inverse() {
        Anchored a = settled();
        if (a.anchor.signum() == 0) {
            return of(a.rest.inverse(bits), bits);
        }
        Rational inverse = Rational.ONE.over(a.anchor);
        return new Anchored(
                inverse, a.rest.over(a.bounds(), bits).times(Interval.of(inverse.negate(), bits), bits), bits);
    }

    Anchored power(Anchored exponent) {
        if (exponent.rest.isZero() && exponent.anchor.isWhole()) {
            return power(exponent.anchor.numerator());
        }
        return exponent.rest.isZero() && exponent.anchor.denominator().equals(BigInteger.TWO)
                ? sqrt().power(exponent.anchor.numerator())
                : exponent.times(log()).exp();
    }

    /** √(a² + x) = a + x/(a + √(a² + x)). */
    private Anchored sqrt() {
        Anchored square = settled();
        Interval root = square.bounds().sqrt(bits);
        Rational anchor = Rational.of(
                square.anchor.numerator().abs().sqrt(),
                square.anchor.denominator().sqrt());
        return anchor.signum() != 0 && anchor.times(anchor).equals(square.anchor)
                ? new Anchored(
                        anchor, square.rest.over(Interval.of(anchor, bits).plus(root, bits), bits), bits)
                : of(root, bits);
    }

    private Anchored power(BigInteger exponent) {
        if (exponent.signum() < 0) {
            return power(exponent.negate()).inverse();
        }
        Anchored result = exponent.signum() == 0 ? of(Rational.ONE, bits) : this;
        for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
            result = exponent.testBit(bit) ? result.times(result).times(this) : result.times(result);
        }
        return result;
    }

    Anchored exp() {
        Interval x = bounds();
        return x.order() <= 0
                ? new Anchored(Rational.ONE, Elementary.expm1(x, bits), bits)
                : of(Elementary.exp(x, bits), bits);
    }

    Anchored log() {
        Anchored a = settled();
        return of(
                a.anchor.equals(Rational.ONE) ? Elementary.log1p(a.rest, bits) : Elementary.log(a.bounds(), bits),
                bits);
    }

    /** Bounds that still lie on both sides of a whole number at the most precision are those of that number. */
    Anchored floor() {
        if (rest.isZero()) {
            return of(anchor.floor(), bits);
        }
        Interval x = bounds();
        if (x.order() > bits) {
            return of(x.minus(new Interval(Dyadic.ZERO, Dyadic.ONE), bits), bits);
        }
        BigInteger low = x.low().fixed(0);
        BigInteger high = x.high().fixed(0);
        if (anchor.isWhole() && rest.order() < 0 && rest.signum() != 0) {
            return of(rest.signum() < 0 ? anchor.minus(Rational.ONE) : anchor, bits);
        }
        return low.equals(high)
                        || (bits == PreciseFunction.MOST_BITS && x.width().order() < -bits / 2.0)
                ? of(Rational.of(high), bits)
                : of(new Interval(Dyadic.of(low, 0), Dyadic.of(high, 0)), bits);
    }

    Anchored min(Anchored other) {
        Interval lead = other.minus(this).bounds();
        if (lead.low().signum() >= 0 || lead.high().signum() <= 0) {
            return lead.low().signum() >= 0 ? this : other;
        }
        return plus(of(new Interval(lead.low(), Dyadic.ZERO), bits));
    }

    Anchored max(Anchored other) {
        return negate().min(other.negate()).negate();
    }
}
