package dev.safeform.numeric.quadrature;

import dev.safeform.diagnostic.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Integrates a function that is not negative, and may jump at the ends of its pieces. */
public final class Piecewise {
    private static final int MOST_PANELS = 600;

    /** Values with an error of their own cost far more, and need fewer digits. */
    private static final int MOST_NOISY_PANELS = 100;

    /** The ends of a piece are sampled this far inside it, relative to their size. */
    private static final double INSIDE = 2e-15;

    /** The error that a piece may have beside the average one. Late pieces have that much noise from the rounding of their times. */
    private static final double NOISE = 2e-10;

    /** A function that starts to change at 0 may do so on any scale, so the panels there shrink by this factor. */
    private static final double SHRINKING = 8;

    private final UnaryOperator<double[]> function;
    private final double tolerance;
    private final Panels panels;
    private final List<GaussIntegrator> rough;
    private final double nearest;
    private double low;
    private double high;

    private Piecewise(UnaryOperator<double[]> function, double tolerance, double nearest) {
        this.function = function;
        this.tolerance = tolerance;
        this.rough = tolerance == 0
                ? List.of()
                : IntStream.of(5, 4)
                        .mapToObj(nodes -> new GaussIntegratorFactory().legendre(nodes, 0, 1))
                        .toList();
        this.panels = new Panels(
                tolerance == 0 ? MOST_PANELS : MOST_NOISY_PANELS,
                0,
                tolerance == 0 ? this::estimate : this::estimateRoughly);
        this.nearest = nearest;
    }

    /** The function takes many times at once. */
    public static Piecewise of(UnaryOperator<double[]> function) {
        return new Piecewise(function, 0, 1e-12);
    }

    /** For a function that only rises within a piece, so that its ends show any change. */
    public static Piecewise ofRising(UnaryOperator<double[]> function) {
        return new Piecewise(function, 0, 1);
    }

    /** For a function whose values may be off by an absolute tolerance. */
    public static Piecewise ofNoisy(UnaryOperator<double[]> function, double tolerance) {
        return new Piecewise(function, tolerance, 10 * tolerance);
    }

    /** Over the pieces from a time to each of these ends in turn; NaN if the accuracy is not reached. */
    public double integral(double start, double[] ends) {
        double sum = 0;
        double from = start;
        for (double to : ends) {
            Interruption.check();
            sum += to > from ? piece(from, to, from > start ? sum / (from - start) : 0) : 0;
            from = to;
        }
        return sum;
    }

    /** A time, and its weight in an average. */
    public record Node(double time, double weight) {}

    /** The rule that gives the average from 0 over these pieces. */
    public List<Node> nodes(double[] ends) {
        List<Node> nodes = new ArrayList<>();
        double from = 0;
        for (double to : ends) {
            boolean reached = !Double.isNaN(piece(from, to, 0));
            panels.forEach((start, end) -> IntStream.rangeClosed(1, GaussRule.NODES)
                    .forEach(i -> nodes.add(new Node(
                            start + (end - start) * GaussRule.position(i),
                            reached ? (end - start) * GaussRule.weight(i) / ends[ends.length - 1] : Double.NaN))));
            from = to;
        }
        return nodes;
    }

    private double piece(double from, double to, double average) {
        low = from * (1 + INSIDE);
        high = to * (1 - INSIDE);
        panels.clear();
        double end = to;
        // The rough rules do not see the ends, so no panel of theirs may be long beside its start.
        double shrinking = from == 0 ? SHRINKING : 2;
        for (; from == 0 ? end > to * nearest : !rough.isEmpty() && end > from * shrinking; end /= shrinking) {
            panels.add(end / shrinking, end);
        }
        panels.add(from, end);
        double floor = (to - from) * (tolerance + NOISE * average + 1e-300);
        // A piece may be so short that its times have few digits to tell them apart.
        return panels.refined(floor + Math.ulp(to) * 8 * panels.total() / (to - from), 0);
    }

    private void estimate(double from, double to) {
        double[] times = new double[GaussRule.SAMPLES];
        Arrays.setAll(times, i -> Math.max(low, Math.min(high, from + (to - from) * GaussRule.position(i))));
        double[] samples = function.apply(times);
        panels.record((to - from) * GaussRule.mean(samples), (to - from) * GaussRule.error(samples), 0);
    }

    /** By two rules that keep away from the ends, where values with an error cost most. */
    private void estimateRoughly(double from, double to) {
        double[] means = rough.stream()
                .mapToDouble(rule -> rule.integrate(x -> function.apply(new double[] {from + (to - from) * x})[0]))
                .toArray();
        panels.record((to - from) * means[0], (to - from) * Math.abs(means[0] - means[1]), 0);
    }
}
