package dev.safeform.numeric;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Inverts a curve. */
public final class Quantiles {
    /** The times that stand for 0 and for infinity. */
    static final double EARLIEST = 1e-300;

    static final double LATEST = 1e300;

    /** A root is trusted if the level moves by more than its rounding when the time moves by this much. */
    private static final double ACCURACY = 1e-9;

    private static final double ROUNDING = 2e-16;

    private Quantiles() {}

    /**
     * The first time at which F reaches the level, which may be 0 or infinite. {@code rest} is 1 − level, given apart so
     * that both are accurate. NaN if the curve cannot be had where it matters, or the time is beyond the range of doubles.
     */
    public static double first(Curve curve, double level, double rest) {
        DoubleUnaryOperator excess = excess(curve, level, rest);
        if (excess.applyAsDouble(0) >= -ROUNDING) {
            return 0;
        }
        // Outwards from t = 1 on a logarithmic axis, so that far-off times are only visited if they must be.
        double low = 1;
        double high = 1;
        for (double step = 2; excess.applyAsDouble(high) < 0; step *= Math.min(step, 1e8)) {
            if (high == LATEST) {
                return isNeverReached(curve, level, rest) ? Double.POSITIVE_INFINITY : Double.NaN;
            }
            low = high;
            high = Math.min(LATEST, high * step);
        }
        for (double step = 2; excess.applyAsDouble(low) >= 0; step *= Math.min(step, 1e8)) {
            if (low == EARLIEST) {
                return Double.NaN;
            }
            high = low;
            low = Math.max(EARLIEST, low / step);
        }
        return root(excess, low, high);
    }

    /** Whether the curve comes to rest short of the level, at the latest times at which it can be had. */
    private static boolean isNeverReached(Curve curve, double level, double rest) {
        Quantity side = level <= 0.5 ? Quantity.DISTRIBUTION : Quantity.SAFETY;
        for (double doublings : new double[] {Tail.UTMOST_DOUBLINGS, Tail.FARTHEST, 2000}) {
            double last = curve.distant().unbounded(side, 1, doublings).toDouble();
            double before = curve.distant().unbounded(side, 1, doublings / 2).toDouble();
            if (!Double.isNaN(last + before)) {
                return Math.abs(last - before) <= 1e-13 * last && (level <= 0.5 ? last < level : last > rest);
            }
        }
        return false;
    }

    private static DoubleUnaryOperator excess(Curve curve, double level, double rest) {
        return level <= 0.5 ? t -> curve.distribution(t) / level - 1 : t -> 1 - curve.safety(t) / rest;
    }

    /** Like {@link #first}, but NaN if the curve is too flat there for nine digits. */
    public static double trusted(Curve curve, double level, double rest) {
        double root = first(curve, level, rest);
        if (!(root > 0 && root < Double.POSITIVE_INFINITY)) {
            return root;
        }
        DoubleUnaryOperator excess = excess(curve, level, rest);
        // Noise in the curve would show as a wrong sign at some of these times.
        if (DoubleStream.of(0.5, 0.7, 1)
                .allMatch(part -> excess.applyAsDouble(root * (1 - part * ACCURACY)) < -10 * part * ROUNDING
                        && !(excess.applyAsDouble(root * (1 + part * ACCURACY)) < -ROUNDING))) {
            return root;
        }
        // A level that the curve only approaches is never reached.
        boolean asymptote =
                Math.abs(excess.applyAsDouble(LATEST)) < 10 * ROUNDING && curve.at(Quantity.DENSITY, 2 * root) > 0;
        return asymptote ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** The first time in the bracket at which a rising function is not negative, to rounding. */
    public static double root(DoubleUnaryOperator excess, double from, double to) {
        double low = from;
        double high = to;
        boolean polished = false;
        while (high - low > 4 * Math.ulp(high)) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (!polished && high < 1.01 * low) {
                // Brent's method, with relative accuracy only. On a plateau it may stop anywhere; bisection goes on.
                polished = true;
                middle = brent(excess, low, high);
                if (excess.applyAsDouble(middle * (1 - 1e-13)) < 0 && excess.applyAsDouble(middle * (1 + 1e-13)) >= 0) {
                    return middle;
                }
            }
            middle = middle > low && middle < high ? middle : (low + high) / 2;
            double value = excess.applyAsDouble(middle);
            if (Double.isNaN(value)) {
                return Double.NaN;
            }
            low = value < 0 ? middle : low;
            high = value < 0 ? high : middle;
        }
        return Double.isNaN(excess.applyAsDouble(high)) ? Double.NaN : high;
    }

    private static double brent(DoubleUnaryOperator excess, double low, double high) {
        try {
            return new BracketingNthOrderBrentSolver(1e-15, 0, 0, 5)
                    .solve(40, excess::applyAsDouble, low, high, AllowedSolution.ANY_SIDE);
        } catch (MathRuntimeException notSmooth) {
            return (low + high) / 2;
        }
    }
}
