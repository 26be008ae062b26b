package dev.safeform.simulation;

/** A sampled value, which is NaN if there were too few runs for it, and the ends of its confidence interval. */
public record Interval(double value, double low, double high) {
    private static final double ROUNDING = 1e-9;

    public boolean holds(double exact) {
        return exact >= low * (1 - ROUNDING) && exact <= high * (1 + ROUNDING);
    }
}
