package dev.safeform.numeric.kernel;

/**
 * The incomplete gamma function, as a Poisson term times a ratio of moderate size. Library versions give only the
 * product, which underflows in the far tail and keeps 9 digits at a shape of a million.
 */
public final class GammaFunctions {
    private static final double STIRLING_FROM = 15;
    private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);
    private static final double EPSILON = 1e-16;

    private GammaFunctions() {}

    public static double logGamma(double x) {
        double product = 1;
        double shifted = x;
        while (shifted < STIRLING_FROM) {
            product *= shifted++;
        }
        return (shifted - 0.5) * Math.log(shifted)
                - shifted
                + HALF_LOG_TWO_PI
                + stirlingError(shifted)
                - Math.log(product);
    }

    private static double stirlingError(double a) {
        double y = 1 / (a * a);
        return (1.0 / 12
                        - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - (1.0 / 1188 - 691.0 / 360360 * y) * y) * y) * y) * y)
                / a;
    }

    /** log(x^a·e^{−x}/Γ(a + 1)), by Loader's saddle-point form for large a. log x is given, since x may underflow. */
    public static double logPoisson(double a, double x, double logX) {
        if (x == Double.POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        if (a < STIRLING_FROM) {
            return a * logX - x - logGamma(a + 1);
        }
        double v = (a - x) / (a + x);
        double deviance = a * (x > 1 ? Math.log(a / x) : Math.log(a) - logX) + x - a;
        if (Math.abs(v) < 0.1) {
            deviance = (a - x) * v;
            double term = 2 * a * v;
            for (int j = 3; j < 22; j += 2) {
                term *= v * v;
                deviance += term / j;
            }
        }
        return -deviance - stirlingError(a) - 0.5 * Math.log(a) - HALF_LOG_TWO_PI;
    }

    /** P(a, x) if x &lt; a + 1 and Q(a, x) otherwise. */
    public static double tail(double a, double x) {
        return Math.exp(logPoisson(a, x, Math.log(x))) * tailRatio(a, x);
    }

    /** The same, divided by the Poisson term. */
    public static double tailRatio(double a, double x) {
        if (x < a + 1) {
            double term = 1;
            double sum = 1;
            for (double next = a + 1; term > EPSILON * sum * (1 - x / next); next++) {
                term *= x / next;
                sum += term;
            }
            return sum;
        }
        if (!(x < 1e17 * (a + 1))) {
            return a / x;
        }
        // Legendre's continued fraction, by Lentz's method.
        double b = x + 1 - a;
        double c = Double.POSITIVE_INFINITY;
        double d = 1 / b;
        double fraction = d;
        double change = 0;
        for (double i = 1; Math.abs(change - 1) > 4 * EPSILON; i++) {
            b += 2;
            d = 1 / (b + i * (a - i) * d);
            c = b + i * (a - i) / c;
            change = c * d;
            fraction *= change;
        }
        return a * fraction;
    }
}
