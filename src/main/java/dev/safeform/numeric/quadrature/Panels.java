package dev.safeform.numeric.quadrature;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.kernel.Wide;

/** Adaptive quadrature: halves the panel with the largest error until the errors are small beside the sum. */
public final class Panels {
    /** The relative error aimed at. */
    public static final double TARGET = 1e-11;
    /** The relative error that is still accepted once the panels run out. */
    public static final double ACCEPTED = 2e-10;

    /** Each kink gets a panel of this relative width to itself, so that those beside it are smooth up to their ends. */
    public static final double KINK_WIDTH = 1e-14;

    /** After so many halvings, what is left of an acceptable error is taken for rounding. */
    private static final int PATIENCE = 100;

    /** Integrates over one panel, and hands the result to {@link Panels#record}. */
    public interface Estimator {
        void estimate(double from, double to);
    }

    private final Estimator estimator;
    private final double narrowest;
    private final double[] starts;
    private final double[] ends;
    private final double[] values;
    private final double[] errors;
    private final double[] exponents;
    private int size;
    private int current;
    private double exponent;
    private double sum;
    private double error;
    private int worst;

    /** Refining ends when the panels run out, or the worst is no wider than {@code narrowest}. */
    public Panels(int capacity, double narrowest, Estimator estimator) {
        this.narrowest = narrowest;
        this.estimator = estimator;
        starts = new double[capacity];
        ends = new double[capacity];
        values = new double[capacity];
        errors = new double[capacity];
        exponents = new double[capacity];
    }

    public void clear() {
        size = 0;
    }

    public void add(double from, double to) {
        fill(size++, from, to);
    }

    private void fill(int slot, double from, double to) {
        current = slot;
        starts[slot] = from;
        ends[slot] = to;
        estimator.estimate(from, to);
    }

    /** The estimate for the panel being worked on, on the scale 2^scale. */
    public void record(double value, double estimatedError, double scale) {
        values[current] = value;
        errors[current] = estimatedError;
        exponents[current] = scale;
    }

    /** The sum so far, on the scale 2^{@link #exponent}. */
    public double total() {
        exponent = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            exponent = values[i] != 0 || errors[i] != 0 ? Math.max(exponent, exponents[i]) : exponent;
        }
        exponent = Double.isInfinite(exponent) ? 0 : exponent;
        sum = 0;
        error = 0;
        double largest = -1;
        for (int i = 0; i < size; i++) {
            double own = Wide.plain(errors[i], exponents[i] - exponent);
            sum += Wide.plain(values[i], exponents[i] - exponent);
            error += own;
            worst = own > largest ? i : worst;
            largest = Math.max(largest, own);
        }
        return sum;
    }

    public double exponent() {
        return exponent;
    }

    /** The estimated error of {@link #total}. */
    public double error() {
        return error;
    }

    /**
     * Refines, and gives the sum, or NaN if it did not reach the accuracy. An error below the floor always passes, and one
     * below the noise does once the panels have run out.
     */
    public double refined(double floor, double noise) {
        int patience = size + PATIENCE;
        total();
        while (error > TARGET * Math.abs(sum) + floor
                && size < starts.length
                && ends[worst] - starts[worst] > narrowest) {
            if (size > patience && error <= ACCEPTED * Math.abs(sum) + floor) {
                break;
            }
            Interruption.check();
            int split = worst;
            double middle = (starts[split] + ends[split]) / 2;
            add(middle, ends[split]);
            fill(split, starts[split], middle);
            total();
        }
        return error <= ACCEPTED * Math.abs(sum) + floor + Wide.plain(noise, -exponent) ? sum : Double.NaN;
    }
}
