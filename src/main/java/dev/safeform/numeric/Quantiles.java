package dev.safeform.numeric;

import dev.safeform.numeric.quadrature.Roots;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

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
                return curve.unbounded(Quantity.DISTRIBUTION, 1, -Tail.UTMOST_DOUBLINGS)
                                        .toDouble()
                                >= level
                        ? 0
                        : Double.NaN;
            }
            high = low;
            low = Math.max(EARLIEST, low / step);
        }
        double root = Roots.first(excess, low, high);
        return curve.kinks().stream()
                .filter(kink -> Math.abs(kink - root) < 3e-13 * root
                        && excess.applyAsDouble(kink * (1 + 1e-15)) >= 0
                        && excess.applyAsDouble(kink * (1 - 1e-15)) < 0)
                .findFirst()
                .orElse(root);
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
}
