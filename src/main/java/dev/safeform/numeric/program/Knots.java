package dev.safeform.numeric.program;

import java.util.List;

/**
 * Where a function, or the integrand of ∫ g dM, is not smooth.
 *
 * @param fixed values of the time, or of the point
 * @param mirrored values of t minus the point
 * @param ofDensity whether g is a density, whose antiderivative G is then the integrand's fourth output
 */
public record Knots(List<Double> fixed, List<Double> mirrored, boolean ofDensity) implements Detail {
    public static Knots at(List<Double> fixed) {
        return new Knots(fixed, List.of(), false);
    }

    public int count() {
        return fixed.size() + mirrored.size();
    }
}
