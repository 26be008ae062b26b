package dev.safeform.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The mean and standard deviation of a lifetime; each is NaN if it cannot be had to nine digits.
 *
 * <p>Both are taken about the median c, so that a narrow peak does not cancel: E(T − c) = ∫_c^∞ S − ∫₀^c F, and
 * E(T − c)² = 2∫_c^∞ (t − c)·S + 2∫₀^c (c − t)·F. The axis is y = log(t/c).
 */
public record Moments(double mean, double deviation) {
    private static final int MOST_PANELS = 3000;
    private static final double LOWEST = -44;
    private static final double TAIL_STEP = 2;
    private static final double NEGLIGIBLE = 1e-14;

    public static Moments of(Curve curve) {
        double start = curve.safety(0);
        if (start == 0) {
            return new Moments(0, 0);
        }
        // With most of the mass at 0 the median is of no use, and nothing cancels about 0.
        boolean centred = start > 0.75;
        double rest = centred ? 0.5 : start / 2;
        double centre = Quantiles.first(curve, 1 - rest, rest);
        for (int attempt = 0; attempt < 3 && Double.isNaN(centre); attempt++) {
            // The median lies below the range of doubles; a later quantile serves as the unit.
            centred = false;
            rest /= 100;
            centre = Quantiles.first(curve, 1 - rest, rest);
        }
        if (!Double.isFinite(centre)) {
            return new Moments(centre, centre);
        }
        Axis axis = new Axis(curve, centre, centred);
        double first = axis.above(1) + (centred ? -axis.below(1) : axis.below(1));
        double second = Double.isFinite(first) ? 2 * (axis.above(2) + axis.below(2)) : first;
        double deviation = Double.isFinite(second) ? Math.sqrt(second - first * first) : second;
        return new Moments(centre * (centred ? 1 + first : first), centre * deviation);
    }

    /** The integrals, in units of c. Both moments use the same panels, so samples are kept. */
    private static final class Axis {
        private final Curve curve;
        private final double centre;
        private final boolean centred;
        private final double width;
        private final Map<List<Double>, double[]> sampled = new HashMap<>();
        private final List<Double> tail = new ArrayList<>();
        private final Panels panels = new Panels(MOST_PANELS, this::estimate);
        private int order;

        Axis(Curve curve, double centre, boolean centred) {
            this.curve = curve;
            this.centre = centre;
            this.centred = centred;
            double narrow = 1;
            double middle = curve.safety(centre);
            while (narrow > 1e-15
                    && (curve.safety(centre * Math.exp(narrow)) < 0.75 * middle
                            || curve.safety(centre * Math.exp(-narrow)) > 1.25 * middle)) {
                narrow /= 2;
            }
            this.width = narrow;
            // S at every step of the tail, until it underflows or time runs out.
            for (double y = 0; y < 700 && centre * Math.exp(y) < Quantiles.LATEST; y += TAIL_STEP) {
                tail.add(curve.safety(centre * Math.exp(y)));
                if (!(tail.get(tail.size() - 1) > 1e-290)) {
                    break;
                }
            }
        }

        double below(int moment) {
            begin(moment);
            for (double y = 0; y > LOWEST; y = next(y, -1)) {
                panels.add(next(y, -1), y);
            }
            return panels.refined(!centred ? 0 : moment == 1 ? 1e-13 : 1e-13 * width * width);
        }

        double above(int moment) {
            // S never rises, so its value at one step bounds the integrand up to the next.
            int last = tail.size() - 1;
            double largest = IntStream.rangeClosed(0, last)
                    .mapToDouble(step -> logHeight(step, moment))
                    .max()
                    .orElseThrow();
            double cutOff = largest + Math.log(NEGLIGIBLE * width * width) - moment * TAIL_STEP;
            int end = last;
            while (end > 1 && logHeight(end - 1, moment) < cutOff) {
                end--;
            }
            double remainder = logHeight(last, moment) < cutOff ? 0 : powerTail(last, moment);
            if (Double.isNaN(largest) || !Double.isFinite(remainder)) {
                return Double.isNaN(largest) ? Double.NaN : remainder;
            }
            begin(moment);
            for (double y = 0; y < end * TAIL_STEP; y = next(y, 1)) {
                panels.add(y, Math.min(next(y, 1), end * TAIL_STEP));
            }
            double sum = panels.refined(0) + remainder;
            return Double.isInfinite(sum) ? Double.NaN : sum;
        }

        private double logHeight(int step, int moment) {
            return Math.log(tail.get(step)) + moment * step * TAIL_STEP;
        }

        /** What lies past the last step, if S falls there as a steady power t^{−α}; α is t times the intensity. */
        private double powerTail(int last, int moment) {
            double late = centre * Math.exp(last * TAIL_STEP);
            double earlier = centre * Math.exp(last * TAIL_STEP * 0.8);
            double alpha = late * curve.at(Quantity.INTENSITY, late);
            double drift = alpha - earlier * curve.at(Quantity.INTENSITY, earlier);
            if (alpha <= moment + 1e-12 && drift < 1e-12) {
                return Double.POSITIVE_INFINITY;
            }
            boolean steady = Math.abs(drift) < 1e-10 * (alpha - moment) && alpha - moment > 1e-5;
            return steady ? Math.exp(logHeight(last, moment)) / (alpha - moment) : Double.NaN;
        }

        private void begin(int moment) {
            order = moment;
            panels.clear();
        }

        /** Panels double in width away from the centre, up to 8. */
        private double next(double y, int direction) {
            return y + direction * Math.max(width, Math.min(Math.abs(y), 8));
        }

        private void estimate(double from, double to) {
            double[] y = IntStream.range(0, GaussRule.SAMPLES)
                    .mapToDouble(i -> from + (to - from) * GaussRule.position(i))
                    .toArray();
            double[] chances = sampled.computeIfAbsent(
                    List.of(from, to),
                    key -> curve.over(
                            from < 0 && centred ? Quantity.DISTRIBUTION : Quantity.SAFETY,
                            Arrays.stream(y).map(at -> centre * Math.exp(at)).toArray()));
            double[] samples = new double[y.length];
            for (int i = 0; i < y.length; i++) {
                // Where a bounded lifetime ends, S may lack its relative accuracy; near the centre 1 − F serves as
                // well.
                double chance = Double.isNaN(chances[i]) && y[i] > 0 && y[i] < 3
                        ? 1 - curve.distribution(centre * Math.exp(y[i]))
                        : chances[i];
                samples[i] = chance
                        * Math.exp(y[i])
                        * (order == 1 ? 1 : centred ? Math.abs(Math.expm1(y[i])) : Math.exp(y[i]));
            }
            panels.record((to - from) * GaussRule.mean(samples), (to - from) * GaussRule.error(samples), 0);
        }
    }
}
