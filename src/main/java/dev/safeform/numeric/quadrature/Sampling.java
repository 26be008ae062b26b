package dev.safeform.numeric.quadrature;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How a function that may jump at the ends of its pieces is sampled, from what is known of it. */
public final class Sampling {
    public static final Sampling ANY = new Sampling(PanelRule.FINE, 0, 1e-12);

    /** For a function that only rises within a piece, so that its ends show any change. */
    public static final Sampling RISING = new Sampling(PanelRule.FINE, 0, 1);

    /** The ends of a piece are sampled this far inside it, relative to their size. */
    private static final double INSIDE = 2e-15;

    /** A function that starts to change at 0 may do so on any scale, so the panels there shrink by this factor. */
    private static final double SHRINKING = 8;

    final PanelRule rule;
    final double tolerance;

    private final double[] positions;
    private final double nearest;

    private Sampling(PanelRule rule, double tolerance, double nearest) {
        this.rule = rule;
        this.tolerance = tolerance;
        this.positions = rule.positions();
        this.nearest = nearest;
    }

    /** For a function whose values may be off by an absolute tolerance. */
    public static Sampling noisy(double tolerance) {
        return new Sampling(PanelRule.ROUGH, tolerance, 10 * tolerance);
    }

    /** The ends of the first panels of a piece, from its end down to its start. */
    double[] edges(double from, double to) {
        // The rough rule does not see the ends, so no panel of its may be long beside its start.
        double shrinking = from == 0 ? SHRINKING : 2;
        DoubleStream.Builder edges = DoubleStream.builder().add(to);
        for (double end = to;
                from == 0 ? end > to * nearest : rule == PanelRule.ROUGH && end > from * shrinking;
                end /= shrinking) {
            edges.add(end / shrinking);
        }
        return edges.add(from).build().toArray();
    }

    /** Those of a panel in the piece from {@code start} to {@code end}. */
    double[] times(double from, double to, double start, double end) {
        double[] times = new double[positions.length];
        Arrays.setAll(
                times,
                i -> Math.max(start * (1 + INSIDE), Math.min(end * (1 - INSIDE), from + (to - from) * positions[i])));
        return times;
    }
}
