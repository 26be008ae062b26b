package dev.safeform.numeric.quadrature;

import dev.safeform.diagnostic.Interruption;
import java.util.function.UnaryOperator;

/** Integrates a function that is not negative, and may jump at the ends of its pieces. */
public final class Piecewise {
    private static final int MOST_PANELS = 600;

    /** Values with an error of their own cost far more, and need fewer digits. */
    private static final int MOST_NOISY_PANELS = 100;

    /** The error that a piece may have beside the average one. Late pieces have that much noise from the rounding of their times. */
    private static final double NOISE = 2e-10;

    private final UnaryOperator<double[]> function;
    private final Sampling sampling;
    private final Panels panels;
    private double start;
    private double end;

    /** The function takes many times at once. */
    public Piecewise(UnaryOperator<double[]> function, Sampling sampling) {
        this.function = function;
        this.sampling = sampling;
        this.panels = new Panels(sampling.tolerance == 0 ? MOST_PANELS : MOST_NOISY_PANELS, 0, this::estimate);
    }

    /** Over the pieces from a time to each of these ends in turn; NaN if the accuracy is not reached. */
    public double integral(double first, double[] ends) {
        double sum = 0;
        double from = first;
        for (double to : ends) {
            Interruption.check();
            sum += to > from ? piece(from, to, from > first ? sum / (from - first) : 0) : 0;
            from = to;
        }
        return sum;
    }

    private double piece(double from, double to, double average) {
        start = from;
        end = to;
        panels.clear();
        double[] edges = sampling.edges(from, to);
        for (int i = 1; i < edges.length; i++) {
            panels.add(edges[i], edges[i - 1]);
        }
        double floor = (to - from) * (sampling.tolerance + NOISE * average + 1e-300);
        // A piece may be so short that its times have few digits to tell them apart.
        return panels.refined(floor + Math.ulp(to) * 8 * panels.total() / (to - from), 0);
    }

    private void estimate(double from, double to) {
        double[] samples = function.apply(sampling.times(from, to, start, end));
        panels.record((to - from) * sampling.rule.mean(samples), (to - from) * sampling.rule.error(samples), 0);
    }
}
