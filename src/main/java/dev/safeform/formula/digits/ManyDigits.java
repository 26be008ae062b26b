package dev.safeform.formula.digits;

import dev.safeform.expr.Counting;
import dev.safeform.precise.Decimals;
import java.math.BigDecimal;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/**
 * The functions of ordinary notation at a working precision. Each result says how many of its digits are left.
 *
 * @param work is told the steps that each call takes
 */
record ManyDigits(int digits, DoubleConsumer work) {
    private static final Apfloat NEGLIGIBLE_EXPONENT = new Apfloat(-1_000_000_000L);

    /** Up to this power of ten, in an exponent or in a number, exp and log are our own, which are far faster. */
    private static final int OWN_EXPONENT = 6;

    private static final int OWN_SCALE = 1000;

    Apfloat limited(Apfloat x) {
        return x.signum() == 0 ? x : x.precision(Math.min(digits, x.precision()));
    }

    Apfloat power(Apfloat base, Apfloat exponent) {
        if (exponent.signum() == 0 || (base.signum() == 0 && exponent.signum() > 0)) {
            return exponent.signum() == 0 ? Apfloat.ONE : base;
        }
        return exponent.isInteger() && exponent.scale() < 18
                ? ApfloatMath.pow(base, exponent.longValue())
                : exp(log(base).multiply(exponent));
    }

    Apfloat exp(Apfloat x) {
        work.accept(100);
        if (x.signum() != 0 && x.scale() <= OWN_EXPONENT && x.scale() > -OWN_SCALE) {
            return withDigits(
                    Decimals.exp(decimal(limited(x)), digits),
                    Math.min(digits, limited(x).precision() - Math.max(0, x.scale())));
        }
        return x.compareTo(NEGLIGIBLE_EXPONENT) < 0 ? Apfloat.ZERO : ApfloatMath.exp(x);
    }

    Apfloat log(Apfloat x) {
        work.accept(50);
        if (x.signum() <= 0 || Math.abs(x.scale()) > OWN_SCALE || x.compareTo(Apfloat.ONE) == 0) {
            return ApfloatMath.log(x);
        }
        BigDecimal log = Decimals.log(decimal(limited(x)), digits);
        return withDigits(log, limited(x).precision() + Math.min(0, log.precision() - log.scale()));
    }

    Apfloat gamma(Apfloat x) {
        if (x.isInteger() && x.signum() > 0 && x.scale() < 4) {
            work.accept(x.doubleValue() / 4);
            return new Apfloat(Counting.factorial(x.intValue() - 1));
        }
        work.accept(100.0 * digits);
        return ApfloatMath.gamma(limited(x));
    }

    Apfloat binomial(Apfloat top, Apfloat bottom) {
        if (!top.isInteger() || !bottom.isInteger()) {
            return gamma(top.add(Apfloat.ONE))
                    .divide(gamma(bottom.add(Apfloat.ONE)))
                    .divide(gamma(top.subtract(bottom).add(Apfloat.ONE)));
        }
        long n = top.longValue();
        long k = bottom.longValue();
        work.accept(Math.max(0, Math.min(k, n - k)) * (1 + Math.min(k, n - k) / 1000.0));
        return new Apfloat(Counting.binomial(n, k));
    }

    /** Q(a, x) = 1 − x^a·exp(−x)/Γ(a)·Σ xⁿ/(a·(a + 1)·…·(a + n)). */
    Apfloat gammaTail(Apfloat a, Apfloat x, Supplier<Apfloat> gammaOfA) {
        if (x.signum() == 0 || x.doubleValue() > 10 * (a.doubleValue() + digits)) {
            return x.signum() == 0 ? Apfloat.ONE : Apfloat.ZERO;
        }
        Apfloat term = Apfloat.ONE.divide(a);
        Apfloat sum = term;
        for (long n = 1; term.scale() > sum.scale() - digits; n++) {
            work.accept(4);
            term = term.multiply(x).divide(a.add(new Apfloat(n)));
            sum = sum.add(term);
        }
        Apfloat front = power(x, a).multiply(exp(x.negate())).divide(gammaOfA.get());
        return Apfloat.ONE.subtract(front.multiply(sum));
    }

    /** Φ(−|z|) = Q(1/2, z²/2)/2. */
    Apfloat normal(Apfloat z) {
        Apfloat half = new Apfloat("0.5", digits);
        Apfloat tail = gammaTail(half, z.multiply(z).multiply(half), () -> ApfloatMath.sqrt(ApfloatMath.pi(digits)))
                .multiply(half);
        return z.signum() < 0 ? tail : Apfloat.ONE.subtract(tail);
    }

    /** Newton's method from 0, which never overshoots since Φ bends away from its tangents there. */
    Apfloat normalInverse(Apfloat p) {
        Apfloat root = ApfloatMath.sqrt(ApfloatMath.pi(digits).multiply(new Apfloat(2)));
        Apfloat z = Apfloat.ZERO;
        Apfloat step;
        do {
            step = p.subtract(normal(z))
                    .multiply(root)
                    .multiply(exp(z.multiply(z).divide(new Apfloat(2, digits))));
            z = step.signum() == 0 ? z : z.add(step).precision(digits);
        } while (step.signum() != 0 && step.scale() > -digits / 3);
        return z.signum() == 0 ? z : z.precision(digits / 2);
    }

    private static BigDecimal decimal(Apfloat x) {
        return new BigDecimal(x.toString());
    }

    private static Apfloat withDigits(BigDecimal value, long left) {
        if (left <= 0) {
            throw new ArithmeticException("no digits are left");
        }
        return new Apfloat(value, left);
    }
}
