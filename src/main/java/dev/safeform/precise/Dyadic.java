package dev.safeform.precise;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The exact number mantissa·2^exponent, or an infinity. Operations round to so many bits, up or down. */
public record Dyadic(BigInteger mantissa, BigInteger exponent, boolean isInfinite) {
    public static final Dyadic ZERO = of(BigInteger.ZERO, 0);
    public static final Dyadic ONE = of(BigInteger.ONE, 0);
    static final Dyadic INFINITY = new Dyadic(BigInteger.ONE, BigInteger.ZERO, true);

    private static final int DOUBLE_BITS = 52;

    static Dyadic of(BigInteger mantissa, long exponent) {
        return of(mantissa, BigInteger.valueOf(exponent));
    }

    static Dyadic of(BigInteger mantissa, BigInteger exponent) {
        return new Dyadic(mantissa, mantissa.signum() == 0 ? BigInteger.ZERO : exponent, false);
    }

    /** Takes a finite double. */
    public static Dyadic of(double value) {
        int exponent = Math.getExponent(value) - DOUBLE_BITS;
        return of(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
    }

    public int signum() {
        return mantissa.signum();
    }

    public Dyadic negate() {
        return new Dyadic(mantissa.negate(), exponent, isInfinite);
    }

    Dyadic abs() {
        return signum() < 0 ? negate() : this;
    }

    /** This number times 2^power, for a whole power. */
    public Dyadic scaled(double power) {
        return scaled(Math.abs(power) < 1e18 ? BigInteger.valueOf((long) power) : new BigDecimal(power).toBigInteger());
    }

    Dyadic scaled(BigInteger power) {
        return isInfinite ? this : of(mantissa, exponent.add(power));
    }

    /** The e with 2^(e−1) ≤ |x| &lt; 2^e. */
    BigInteger top() {
        return exponent.add(BigInteger.valueOf(mantissa.abs().bitLength()));
    }

    /** {@link #top} as a double; −∞ for 0. */
    public double order() {
        return isInfinite ? Double.POSITIVE_INFINITY : signum() == 0 ? Double.NEGATIVE_INFINITY : top().doubleValue();
    }

    /** x/2^{@link #order}, from 1/2 to 1 in size. */
    public double fraction() {
        int length = mantissa.abs().bitLength();
        return Math.scalb(mantissa.shiftRight(length - 100).doubleValue(), -100);
    }

    /** The nearest double. */
    public double toDouble() {
        return Math.scalb(fraction(), (int) Math.max(-2000, Math.min(2000, order())));
    }

    /** The natural logarithm of a number that is not negative. */
    public double log() {
        return Math.abs(order()) < 1000 ? Math.log(toDouble()) : Math.log(fraction()) + order() * Math.log(2);
    }

    /** This number over another, to more digits than a double has. Both are finite, and the other is not 0. */
    public Dyadic quotient(Dyadic other) {
        return over(other, Long.SIZE, false);
    }

    /** This number over another, as a double. */
    public double over(Dyadic other) {
        return signum() == 0 || other.signum() == 0 || isInfinite || other.isInfinite
                ? toDouble() / other.toDouble()
                : quotient(other).toDouble();
    }

    /** The largest whole number that is not above x·2^fractionBits. */
    BigInteger fixed(int fractionBits) {
        return order() < -fractionBits
                ? BigInteger.valueOf(Math.min(0, signum()))
                : mantissa.shiftLeft(exponent.intValueExact() + fractionBits);
    }

    Dyadic rounded(int bits, boolean up) {
        int excess = mantissa.bitLength() - bits;
        if (excess <= 0) {
            return this;
        }
        BigInteger floor = mantissa.shiftRight(excess);
        return of(
                up && mantissa.getLowestSetBit() < excess ? floor.add(BigInteger.ONE) : floor,
                exponent.add(BigInteger.valueOf(excess)));
    }

    Dyadic plus(Dyadic other, int bits, boolean up) {
        if (isInfinite && other.isInfinite && signum() != other.signum()) {
            throw new Undefined();
        }
        if (isInfinite || other.signum() == 0) {
            return this;
        }
        if (other.isInfinite || signum() == 0) {
            return other;
        }
        boolean leads = top().compareTo(other.top()) >= 0;
        Dyadic large = leads ? this : other;
        Dyadic small = leads ? other : this;
        // Any term below the last place of both the other term and the result rounds alike.
        BigInteger last = large.exponent.min(large.top().subtract(BigInteger.valueOf(bits + 2L)));
        if (small.top().compareTo(last) < 0) {
            small = of(BigInteger.valueOf(small.signum()), last.subtract(BigInteger.ONE));
        }
        int gap = large.exponent.subtract(small.exponent).intValueExact();
        return of(
                        large.mantissa.shiftLeft(Math.max(0, gap)).add(small.mantissa.shiftLeft(Math.max(0, -gap))),
                        gap > 0 ? small.exponent : large.exponent)
                .rounded(bits, up);
    }

    /** As an end of an interval, 0 times an infinity is 0. */
    Dyadic times(Dyadic other, int bits, boolean up) {
        BigInteger product = mantissa.multiply(other.mantissa);
        if ((isInfinite || other.isInfinite) && product.signum() != 0) {
            return product.signum() > 0 ? INFINITY : INFINITY.negate();
        }
        return of(product, exponent.add(other.exponent)).rounded(bits, up);
    }

    /** Takes finite numbers, and a divisor that is not 0. */
    Dyadic over(Dyadic other, int bits, boolean up) {
        int shift = Math.max(0, bits + other.mantissa.bitLength() - mantissa.bitLength() + 1);
        BigInteger[] parts = mantissa.shiftLeft(shift).divideAndRemainder(other.mantissa);
        int lost = parts[1].signum() * other.signum();
        return of(
                        parts[0].add(BigInteger.valueOf(up ? Math.max(0, lost) : Math.min(0, lost))),
                        exponent.subtract(other.exponent).subtract(BigInteger.valueOf(shift)))
                .rounded(bits, up);
    }

    /** Takes a number that is not negative. */
    Dyadic sqrt(int bits, boolean up) {
        if (isInfinite || signum() == 0) {
            return this;
        }
        int shift = 2 * Math.max(0, bits - mantissa.bitLength() / 2) + (exponent.testBit(0) ? 1 : 0);
        BigInteger square = mantissa.shiftLeft(shift);
        BigInteger root = floorSqrt(square);
        return of(
                up && !root.pow(2).equals(square) ? root.add(BigInteger.ONE) : root,
                exponent.subtract(BigInteger.valueOf(shift)).shiftRight(1));
    }

    /** One Newton step from the root of the upper half. {@link BigInteger#sqrt} takes all its steps at full length. */
    private static BigInteger floorSqrt(BigInteger square) {
        if (square.bitLength() < Long.SIZE) {
            return square.sqrt();
        }
        int shift = square.bitLength() / 4 - 1;
        BigInteger above =
                floorSqrt(square.shiftRight(2 * shift)).add(BigInteger.ONE).shiftLeft(shift);
        BigInteger root = above.add(square.divide(above)).shiftRight(1);
        return root.pow(2).compareTo(square) > 0 ? root.subtract(BigInteger.ONE) : root;
    }

    boolean isLess(Dyadic other) {
        if (signum() != other.signum()) {
            return signum() < other.signum();
        }
        return !(isInfinite && other.isInfinite)
                && plus(other.negate(), 2, false).signum() < 0;
    }

    Dyadic min(Dyadic other) {
        return isLess(other) ? this : other;
    }

    Dyadic max(Dyadic other) {
        return isLess(other) ? other : this;
    }
}
