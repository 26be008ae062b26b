package dev.safeform.numeric.machine;

import dev.safeform.numeric.kernel.Wide;
import org.jspecify.annotations.Nullable;

/** Runs one program on one thread. A result is mantissa·2^exponent. */
public interface Machine {
    /** The most points that one run takes. */
    int capacity();

    /** Runs at times[offset + i]·2^exponent, or for an integrand at one time and points[i]·2^exponent. */
    void run(double[] times, int offset, double @Nullable [] points, double exponent, int count);

    double mantissa(int output, int point);

    double exponent(int output, int point);

    default double value(int output, int point) {
        return Wide.plain(mantissa(output, point), exponent(output, point));
    }
}
