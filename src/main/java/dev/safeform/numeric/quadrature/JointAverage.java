package dev.safeform.numeric.quadrature;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.work.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Averages many values that come from one computation, over pieces as {@link Piecewise} has them. None is negative. A panel
 * is halved until each of them has its digits, however small it is beside the others.
 *
 * @param function gives all values at a time; threads share it
 */
public record JointAverage(DoubleFunction<double[]> function, Sampling sampling) {
    private static final int BATCHES = 32;

    /** The halvings of one piece. */
    private static final int MOST_HALVINGS = 600;

    /** A small panel may have the error of this share of its piece. */
    private static final double SHARE = 1.0 / 16;

    /** How much a rounding of the times may show in the estimate of the error. */
    private static final double ROUNDINGS = 200;

    private static final double UNDERFLOW = 1e-290;

    /** A panel with the integral of each value, and its error. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Panel(double from, double to, double[] integrals, double[] errors) {}

    /** From 0 to the last end. A value that does not reach its accuracy is NaN. The batches are the same on any number of cores. */
    public double[] over(double[] ends, Workers workers) {
        int batches = Math.min(BATCHES, ends.length);
        double[] integrals = total(workers
                .map(
                        batches,
                        batch -> total(IntStream.iterate(batch, i -> i < ends.length, i -> i + batches)
                                .mapToObj(i -> piece(i == 0 ? 0 : ends[i - 1], ends[i]))))
                .stream());
        return Arrays.stream(integrals)
                .map(integral -> integral / ends[ends.length - 1])
                .toArray();
    }

    private static double[] total(Stream<double[]> terms) {
        return terms.reduce((a, b) -> IntStream.range(0, a.length)
                        .mapToDouble(i -> a[i] + b[i])
                        .toArray())
                .orElseThrow();
    }

    private double[] piece(double start, double end) {
        double[] edges = sampling.edges(start, end);
        Deque<Panel> pending = IntStream.range(1, edges.length)
                .mapToObj(i -> panel(edges[i], edges[i - 1], start, end))
                .collect(Collectors.toCollection(ArrayDeque::new));
        double[] sizes = total(pending.stream().map(Panel::integrals));
        double[] sums = new double[sizes.length];
        double share = Panels.ACCEPTED + ROUNDINGS * Math.ulp(end) / (end - start);
        int halvings = 0;
        while (!pending.isEmpty()) {
            Panel panel = pending.removeFirst();
            IntPredicate misses = i -> panel.errors[i]
                    > share * (panel.integrals[i] + SHARE * sizes[i])
                            + (end - start) * (SHARE * sampling.tolerance + UNDERFLOW);
            if (halvings < MOST_HALVINGS && IntStream.range(0, sums.length).anyMatch(misses)) {
                halvings++;
                double middle = (panel.from + panel.to) / 2;
                pending.add(panel(panel.from, middle, start, end));
                pending.add(panel(middle, panel.to, start, end));
            } else {
                Arrays.setAll(sums, i -> misses.test(i) ? Double.NaN : sums[i] + panel.integrals[i]);
                Arrays.setAll(sizes, i -> sums[i] > sizes[i] ? sums[i] : sizes[i]);
            }
        }
        return sums;
    }

    private Panel panel(double from, double to, double start, double end) {
        Interruption.check();
        List<double[]> values = Arrays.stream(sampling.times(from, to, start, end))
                .mapToObj(function)
                .toList();
        double[] integrals = new double[values.get(0).length];
        double[] errors = new double[integrals.length];
        double[] samples = new double[values.size()];
        for (int i = 0; i < integrals.length; i++) {
            for (int k = 0; k < samples.length; k++) {
                samples[k] = values.get(k)[i];
            }
            integrals[i] = (to - from) * sampling.rule.mean(samples);
            errors[i] = (to - from) * sampling.rule.error(samples);
        }
        return new Panel(from, to, integrals, errors);
    }
}
