package dev.safeform.numeric.kernel;

import org.jspecify.annotations.Nullable;

/**
 * exp(x) and 1 − exp(x) over a block, both to about one unit in the last place. With x = k·ln 2 + r and p = expm1(r),
 * they are 2^k·(1 + p) and (1 − 2^k) − 2^k·p. Each stage is a loop small enough for the JIT to vectorise, except the one
 * that makes 2^k.
 */
public final class Exponentials {
    /** ln 2 in two parts; k times the first is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to a whole number, which then stands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;
    /** Within this range 2^k is a normal number. */
    private static final double PLAIN_RANGE = 708;

    private final double[] powers;
    private final double[] reduced;
    private final double[] series;

    public Exponentials(int block) {
        powers = new double[block];
        reduced = new double[block];
        series = new double[block];
    }

    /** exp(x), or 1 − exp(x), with the same bits as over a block. */
    public static double single(double x, boolean complement) {
        if (!(Math.abs(x) <= PLAIN_RANGE)) {
            double value = x < -746 ? 0 : Math.exp(x);
            return complement ? 1 - value : value;
        }
        double rounded = rounded(x);
        double r = reduced(x, rounded);
        double p = lowTerms(r, highTerms(r));
        double power = power(rounded);
        return complement ? 1 - power - power * p : power * (1 + p);
    }

    private static double rounded(double x) {
        return x * (1 / 0.6931471805599453) + ROUNDER;
    }

    private static double reduced(double x, double rounded) {
        double k = rounded - ROUNDER;
        return x - k * LN2_HIGH - k * LN2_LOW;
    }

    /** Taylor's series to r^13 is exact to 1e-17 for |r| ≤ ln 2/2. */
    private static double highTerms(double r) {
        return 1.0 / 5040
                + r
                        * (1.0 / 40320
                                + r
                                        * (1.0 / 362880
                                                + r
                                                        * (1.0 / 3628800
                                                                + r
                                                                        * (1.0 / 39916800
                                                                                + r
                                                                                        * (1.0 / 479001600
                                                                                                + r
                                                                                                        * (1.0
                                                                                                                / 6227020800L))))));
    }

    private static double lowTerms(double r, double high) {
        return r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r * high)))));
    }

    private static double power(double rounded) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    }

    public void apply(double[] x, double @Nullable [] exp, double @Nullable [] oneMinusExp, int count) {
        roundAll(x, powers, count);
        reduceAll(x, powers, reduced, count);
        allHighTerms(reduced, series, count);
        allLowTerms(reduced, series, count);
        boolean extreme = allPowers(x, powers, count);
        if (exp != null) {
            exp(powers, series, exp, count);
        }
        if (oneMinusExp != null) {
            oneMinusExp(powers, series, oneMinusExp, count);
        }
        for (int i = 0; extreme && i < count; i++) {
            if (exp != null && !(Math.abs(x[i]) <= PLAIN_RANGE)) {
                exp[i] = single(x[i], false);
            }
            if (oneMinusExp != null && !(Math.abs(x[i]) <= PLAIN_RANGE)) {
                oneMinusExp[i] = single(x[i], true);
            }
        }
    }

    private static void roundAll(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = rounded(x[i]);
        }
    }

    private static void reduceAll(double[] x, double[] rounded, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = reduced(x[i], rounded[i]);
        }
    }

    private static void allHighTerms(double[] reduced, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = highTerms(reduced[i]);
        }
    }

    private static void allLowTerms(double[] reduced, double[] series, int count) {
        for (int i = 0; i < count; i++) {
            series[i] = lowTerms(reduced[i], series[i]);
        }
    }

    /** Replaces each rounded k by 2^k, and tells whether any x is outside the plain range. */
    private static boolean allPowers(double[] x, double[] rounded, int count) {
        boolean extreme = false;
        for (int i = 0; i < count; i++) {
            rounded[i] = power(rounded[i]);
            if (!(Math.abs(x[i]) <= PLAIN_RANGE)) {
                extreme = true;
            }
        }
        return extreme;
    }

    private static void exp(double[] powers, double[] series, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = powers[i] * (1 + series[i]);
        }
    }

    private static void oneMinusExp(double[] powers, double[] series, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = 1 - powers[i] - powers[i] * series[i];
        }
    }
}
