package dev.safeform.precise;

import dev.safeform.expr.Rational;
import java.math.BigDecimal;
import java.math.MathContext;

/** exp and log of a decimal number, to so many digits. */
public final class Decimals {
    private static final int GUARD_BITS = 40;

    private Decimals() {}

    /** Takes |x| below 1e8. */
    public static BigDecimal exp(BigDecimal x, int digits) {
        return decimal(
                Elementary.exp(Interval.of(Rational.of(x), bits(digits)), bits(digits))
                        .low(),
                digits);
    }

    /** Takes x above 0. The error is relative to the result or to 1, whichever is larger. */
    public static BigDecimal log(BigDecimal x, int digits) {
        return decimal(
                Elementary.log(Interval.of(Rational.of(x), bits(digits)), bits(digits))
                        .low(),
                digits);
    }

    private static int bits(int digits) {
        return digits * 10 / 3 + GUARD_BITS;
    }

    private static BigDecimal decimal(Dyadic x, int digits) {
        return new BigDecimal(x.mantissa())
                .multiply(
                        BigDecimal.valueOf(2).pow(x.exponent().intValueExact(), new MathContext(digits + 10)),
                        new MathContext(digits));
    }
}
