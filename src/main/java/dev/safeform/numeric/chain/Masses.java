package dev.safeform.numeric.chain;

/**
 * The logarithms of the chances that a chain is up and down, and of its rates of going down and of coming back. One is
 * filled again for each time, so that evaluation allocates nothing.
 */
public final class Masses {
    /** A smaller chance is dropped, since arithmetic on subnormal numbers is slow. */
    static final double NEGLIGIBLE = 1e-307;

    private double up;
    private double down;
    private double failing;
    private double returning;

    public double up() {
        return up;
    }

    public double down() {
        return down;
    }

    public double failing() {
        return failing;
    }

    double returning() {
        return returning;
    }

    /** log(e^a + e^b). */
    static double added(double a, double b) {
        double gap = Math.abs(a - b);
        return Math.max(a, b) + (gap < 40 ? Math.log1p(Math.exp(-gap)) : 0);
    }

    Masses set(double logUp, double logDown, double logFailing, double logReturning) {
        up = logUp;
        down = logDown;
        failing = logFailing;
        returning = logReturning;
        return this;
    }

    Masses fill(double log) {
        return set(log, log, log, log);
    }
}
