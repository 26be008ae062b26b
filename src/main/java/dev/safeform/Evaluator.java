package dev.safeform;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A compiled safety function. It is immutable and thread-safe. It allocates nothing for each point, except where
 * a user's own formula needs more digits than doubles have.
 *
 * <p>S and F are each computed directly, so both keep their relative accuracy down to 1e-300. At t = 0 each value is its
 * limit. A time must be finite and not negative, and a state from 1 to z, or {@link IllegalArgumentException} is
 * thrown. The array methods are many times faster for each point; the results may be written over the times.
 */
public final class Evaluator {
    private final DerivedSystem system;
    private final List<Curve> curves;

    Evaluator(DerivedSystem system) {
        this.system = system;
        this.curves =
                IntStream.rangeClosed(1, system.best()).mapToObj(system::curve).toList();
        curves.forEach(Curve::prepare);
    }

    /** Returns S(t,u), the probability of still being in state u or better. */
    public double safety(double t, int u) {
        return at(Quantity.SAFETY, t, u);
    }

    /** Returns F(t,u) = 1 − S(t,u). */
    public double distribution(double t, int u) {
        return at(Quantity.DISTRIBUTION, t, u);
    }

    /** Returns f(t,u) = −∂S/∂t. */
    public double density(double t, int u) {
        return at(Quantity.DENSITY, t, u);
    }

    /** Returns f/S, also where both underflow; NaN where S is exactly 0. */
    public double intensity(double t, int u) {
        return at(Quantity.INTENSITY, t, u);
    }

    /** Fills {@code results} with {@link #safety(double, int)} at each time. */
    public void safety(double[] times, int u, double[] results) {
        fill(Quantity.SAFETY, times, u, results);
    }

    /** Fills {@code results} with {@link #distribution(double, int)} at each time. */
    public void distribution(double[] times, int u, double[] results) {
        fill(Quantity.DISTRIBUTION, times, u, results);
    }

    /** Fills {@code results} with {@link #density(double, int)} at each time. */
    public void density(double[] times, int u, double[] results) {
        fill(Quantity.DENSITY, times, u, results);
    }

    /** Fills {@code results} with {@link #intensity(double, int)} at each time. */
    public void intensity(double[] times, int u, double[] results) {
        fill(Quantity.INTENSITY, times, u, results);
    }

    private void fill(Quantity quantity, double[] times, int u, double[] results) {
        if (results.length != times.length) {
            throw new IllegalArgumentException(
                    "there are " + times.length + " times, but room for " + results.length + " results");
        }
        try {
            curve(u).evaluate(quantity, times, results);
        } catch (Interruption stopped) {
            throw interrupted();
        }
    }

    private double at(Quantity quantity, double t, int u) {
        try {
            return curve(u).at(quantity, t);
        } catch (Interruption stopped) {
            throw interrupted();
        }
    }

    private static IllegalStateException interrupted() {
        return new IllegalStateException("interrupted while computing a value", new InterruptedException());
    }

    private Curve curve(int u) {
        return curves.get(system.requireState(u) - 1);
    }
}
