package dev.safeform.numeric;

import org.jspecify.annotations.Nullable;

/**
 * exp(x) and 1 − exp(x) over a block, both to about one unit in the last place. With x = k·ln 2 + r and p = expm1(r),
 * they are 2^k + 2^k·p and (1 − 2^k) − 2^k·p. Only the look-up of 2^k is not vectorised.
 */
final class Exponentials {
    /** ln 2 in two parts; k times the first is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to a whole number, which then stands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double PLAIN_RANGE = 708;

    private final double[] rounded;
    private final double[] reduced;
    private final double[] series;

    Exponentials(int block) {
        rounded = new double[block];
        reduced = new double[block];
        series = new double[block];
    }

    void apply(double[] x, double @Nullable [] exp, double @Nullable [] oneMinusExp, int count) {
        round(x, rounded, count);
        reduce(x, rounded, reduced, count);
        highTerms(reduced, series, count);
        lowTerms(reduced, series, count);
        boolean extreme = powers(x, rounded, count);
        if (exp != null) {
            exp(rounded, series, exp, count);
        }
        if (oneMinusExp != null) {
            oneMinusExp(rounded, series, oneMinusExp, count);
        }
        for (int i = 0; extreme && i < count; i++) {
            if (!(Math.abs(x[i]) <= PLAIN_RANGE)) {
                double value = x[i] < -746 ? 0 : Math.exp(x[i]);
                if (exp != null) {
                    exp[i] = value;
                }
                if (oneMinusExp != null) {
                    oneMinusExp[i] = 1 - value;
                }
            }
        }
    }

    private static void round(double[] x, double[] rounded, int count) {
        for (int i = 0; i < count; i++) {
            rounded[i] = x[i] * (1 / 0.6931471805599453) + ROUNDER;
        }
    }

    private static void reduce(double[] x, double[] rounded, double[] reduced, int count) {
        for (int i = 0; i < count; i++) {
            double k = rounded[i] - ROUNDER;
            reduced[i] = x[i] - k * LN2_HIGH - k * LN2_LOW;
        }
    }

    /** Taylor's series to r^13, which is exact to 1e-17 for |r| ≤ ln 2/2, in two loops that each stay small. */
    private static void highTerms(double[] reduced, double[] series, int count) {
        for (int i = 0; i < count; i++) {
            double r = reduced[i];
            series[i] = 1.0 / 5040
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
    }

    private static void lowTerms(double[] reduced, double[] series, int count) {
        for (int i = 0; i < count; i++) {
            double r = reduced[i];
            series[i] = r
                    + r
                            * r
                            * (0.5
                                    + r
                                            * (1.0 / 6
                                                    + r
                                                            * (1.0 / 24
                                                                    + r
                                                                            * (1.0 / 120
                                                                                    + r
                                                                                            * (1.0 / 720
                                                                                                    + r
                                                                                                            * series[
                                                                                                                    i])))));
        }
    }

    /** Replaces each k by 2^k, and tells whether any x is outside the range in which that is a normal number. */
    private static boolean powers(double[] x, double[] rounded, int count) {
        boolean extreme = false;
        for (int i = 0; i < count; i++) {
            rounded[i] = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded[i]) + 1023) << 52);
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
