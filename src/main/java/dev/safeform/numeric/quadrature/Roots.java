package dev.safeform.numeric.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Finds a root to the last places of a double. */
public final class Roots {
    private Roots() {}

    /** The first time in the bracket at which a rising function is not negative, to rounding. */
    public static double first(DoubleUnaryOperator excess, double from, double to) {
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
