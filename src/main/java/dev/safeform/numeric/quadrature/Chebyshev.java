package dev.safeform.numeric.quadrature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/** The Chebyshev series that interpolates a function on [−1, 1]. */
public final class Chebyshev {
    private static final int DEGREE = 16;

    private final double[] samples = new double[DEGREE + 1];
    private final double[] coefficients = new double[DEGREE + 1];

    private Chebyshev() {}

    /** Sampling stops at the first NaN. */
    public static Chebyshev of(DoubleUnaryOperator function) {
        Chebyshev series = new Chebyshev();
        double[] samples = series.samples;
        for (int i = 0; i <= DEGREE; i++) {
            samples[i] = i > 0 && Double.isNaN(samples[i - 1])
                    ? Double.NaN
                    : function.applyAsDouble(Math.cos(Math.PI * i / DEGREE));
            for (int k = 0; k <= DEGREE; k++) {
                series.coefficients[k] += samples[i]
                        * Math.cos(Math.PI * i * k / DEGREE)
                        * (i % DEGREE == 0 ? 0.5 : 1)
                        * (k % DEGREE == 0 ? 1 : 2)
                        / DEGREE;
            }
        }
        return series;
    }

    DoubleStream samples() {
        return Arrays.stream(samples);
    }

    double mean() {
        return coefficients[0];
    }

    /** The size of the last terms, which estimates the error; NaN or infinite unless every sample is finite. */
    public double remainder() {
        return Math.abs(coefficients[DEGREE]) + Math.abs(coefficients[DEGREE - 1]) + Math.abs(coefficients[DEGREE - 2]);
    }

    /** By Clenshaw's recurrence. */
    double at(double x) {
        double next = 0;
        double after = 0;
        for (int k = DEGREE; k > 0; k--) {
            double here = coefficients[k] - after + 2 * x * next;
            after = next;
            next = here;
        }
        return coefficients[0] + x * next - after;
    }

    /** The coefficients of 1, x, x², …, without the last terms that are each below a size. */
    public double[] powers(double negligible) {
        int degree = DEGREE;
        while (degree > 0 && Math.abs(coefficients[degree]) < negligible) {
            degree--;
        }
        double[] powers = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            double[] polynomial = PolynomialsUtils.createChebyshevPolynomial(k).getCoefficients();
            for (int j = 0; j <= k; j++) {
                powers[j] += coefficients[k] * polynomial[j];
            }
        }
        return powers;
    }
}
