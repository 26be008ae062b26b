package dev.safeform.simulation;

import dev.safeform.numeric.kernel.Variates;
import java.util.Arrays;

/** Estimates from sampled lifetimes, each with a confidence interval. */
final class Sample {
    private final double[] sorted;
    private final double confidence;
    /** The moments are in units of the longest lifetime, so that no power overflows. */
    private final double unit;

    private final double mean;
    private final double variance;
    private final double fourth;

    Sample(double[] sorted, double confidence) {
        this.sorted = sorted;
        this.confidence = confidence;
        this.unit = Math.max(Double.MIN_NORMAL, sorted[sorted.length - 1]);
        this.mean = Arrays.stream(sorted).map(time -> time / unit).sum() / sorted.length;
        this.variance = centralSum(2) / (sorted.length - 1);
        this.fourth = centralSum(4) / sorted.length;
    }

    private double centralSum(int power) {
        return Arrays.stream(sorted)
                .map(time -> Math.pow(time / unit - mean, power))
                .sum();
    }

    /** By the central limit theorem. */
    Interval mean() {
        double half = Variates.normalBound(confidence) * Math.sqrt(variance / sorted.length);
        return scaled(mean, Math.max(0, mean - half), mean + half);
    }

    /** The logarithm of the sample variance is about normal, with the variance (μ₄/σ⁴ − (n − 3)/(n − 1))/n. */
    Interval deviation() {
        double n = sorted.length;
        double spread = variance > 0 ? Math.sqrt((fourth / variance / variance - (n - 3) / (n - 1)) / n) : 0;
        double factor = Math.exp(Variates.normalBound(confidence) * spread / 2);
        double deviation = Math.sqrt(variance);
        return scaled(deviation, deviation / factor, deviation * factor);
    }

    /** One life without end shows that the moments are infinite. */
    private Interval scaled(double value, double low, double high) {
        return Double.isInfinite(unit)
                ? new Interval(unit, unit, unit)
                : new Interval(unit * value, unit * low, unit * high);
    }

    /** The number of lifetimes below a quantile is binomial, whatever their law, so two ranks bound it. */
    Interval quantile(double level) {
        int n = sorted.length;
        double tail = (1 - confidence) / 2;
        boolean seen = level * n >= 1 && (1 - level) * n >= 1;
        return new Interval(
                seen ? ranked((int) Math.ceil(level * n)) : Double.NaN,
                ranked(Variates.binomialQuantile(n, level, tail)),
                ranked(Variates.binomialQuantile(n, level, 1 - tail) + 1));
    }

    private double ranked(int rank) {
        return rank < 1 ? 0 : rank > sorted.length ? Double.POSITIVE_INFINITY : sorted[rank - 1];
    }
}
