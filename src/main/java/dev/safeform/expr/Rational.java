package dev.safeform.expr;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    private static final double DIGITS_PER_BIT = Math.log10(2);
    private static final MathContext BEYOND_DOUBLE = new MathContext(25);

    private final BigInteger numerator;
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Rational of(long whole) {
        return of(BigInteger.valueOf(whole));
    }

    public static Rational of(BigInteger whole) {
        return new Rational(whole, BigInteger.ONE);
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new Refusal("a value is divided by 0", "check the denominators in every state");
        }
        if (denominator.equals(BigInteger.ONE)) {
            return reduced(numerator, denominator);
        }
        BigInteger common = numerator.gcd(denominator);
        common = denominator.signum() < 0 ? common.negate() : common;
        return reduced(numerator.divide(common), denominator.divide(common));
    }

    private static Rational reduced(BigInteger numerator, BigInteger denominator) {
        Limit.EXACT_DIGITS.check(
                Math.max(numerator.bitLength(), denominator.bitLength()) * DIGITS_PER_BIT, "use smaller numbers");
        return new Rational(numerator, denominator);
    }

    public static Rational of(BigDecimal decimal) {
        BigInteger scale = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? of(decimal.unscaledValue(), scale)
                : of(decimal.unscaledValue().multiply(scale));
    }

    /** The short decimal that reads back as this double, so 0.1 is one tenth. */
    public static Rational near(double value) {
        return of(BigDecimal.valueOf(value));
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public Rational plus(Rational other) {
        if (denominator.equals(other.denominator)) {
            return of(numerator.add(other.numerator), denominator);
        }
        // Only a factor that the denominators share can cancel, which keeps the greatest common divisors short.
        BigInteger shared = denominator.gcd(other.denominator);
        BigInteger own = denominator.divide(shared);
        BigInteger sum = numerator.multiply(other.denominator.divide(shared)).add(other.numerator.multiply(own));
        BigInteger common = sum.gcd(shared);
        return reduced(sum.divide(common), own.multiply(other.denominator.divide(common)));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        if (equals(ONE) || other.equals(ONE)) {
            return equals(ONE) ? other : this;
        }
        BigInteger first = numerator.gcd(other.denominator);
        BigInteger second = other.numerator.gcd(denominator);
        return reduced(
                numerator.divide(first).multiply(other.numerator.divide(second)),
                denominator.divide(second).multiply(other.denominator.divide(first)));
    }

    public Rational over(Rational other) {
        return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    /** The greatest number of which both are whole multiples. */
    public Rational gcd(Rational other) {
        return of(
                numerator.multiply(other.denominator).gcd(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        Rational base = exponent < 0 ? ONE.over(this) : this;
        return new Rational(base.numerator.pow(Math.abs(exponent)), base.denominator.pow(Math.abs(exponent)));
    }

    public Rational floor() {
        return of(numerator.subtract(numerator.mod(denominator)).divide(denominator));
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isWhole() {
        return denominator.equals(BigInteger.ONE);
    }

    /** About how many decimal digits the longer of numerator and denominator has. */
    public double digits() {
        return Math.max(numerator.bitLength(), denominator.bitLength()) * DIGITS_PER_BIT;
    }

    /** The exact decimal, if the fraction has one. */
    public Optional<BigDecimal> decimal() {
        // A denominator of the form 2^a·5^b divides a power of ten no higher than its own length in bits.
        boolean terminates = BigInteger.TEN
                        .modPow(BigInteger.valueOf(denominator.bitLength()), denominator)
                        .signum()
                == 0;
        return terminates
                ? Optional.of(new BigDecimal(numerator)
                        .divide(new BigDecimal(denominator))
                        .stripTrailingZeros())
                : Optional.empty();
    }

    public BigDecimal round(MathContext context) {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), context);
    }

    public double toDouble() {
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return numerator.doubleValue() / denominator.doubleValue();
        }
        return round(BEYOND_DOUBLE).doubleValue();
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return isWhole() ? numerator.toString() : numerator + "/" + denominator;
    }
}
