package dev.safeform.analysis;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.quadrature.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A system beside the one that it is compared with: its indicators, and by state the largest gap between their curves. */
public record ComparedSystem(Indicators indicators, List<Gap> gaps) {
    private static final int SAMPLES = 600;

    /** S − S of the first system, where that is largest in size. */
    public record Gap(double size, double time) {}

    /** Each system against the first, which is listed with no gaps. */
    public static List<ComparedSystem> of(List<DerivedSystem> systems) {
        DerivedSystem base = systems.get(0);
        if (systems.stream().anyMatch(system -> system.best() != base.best())) {
            throw new Refusal("systems with different states cannot be compared", "give them the same `states`");
        }
        List<ComparedSystem> all = new ArrayList<>(List.of(new ComparedSystem(Indicators.of(base), List.of())));
        for (DerivedSystem other : systems.subList(1, systems.size())) {
            all.add(new ComparedSystem(
                    Indicators.of(other),
                    IntStream.rangeClosed(1, base.best())
                            .mapToObj(u -> gap(base.curve(u), other.curve(u)))
                            .toList()));
        }
        return all;
    }

    /** Inside the range, the gap is largest where the densities are equal. */
    private static Gap gap(Curve base, Curve other) {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(TimeAxis.logarithmic(List.of(base, other), 1e-15, SAMPLES)))
                .toArray();
        DoubleUnaryOperator difference = t ->
                base.safety(t) < 0.5 ? other.safety(t) - base.safety(t) : base.distribution(t) - other.distribution(t);
        double[] gaps = Arrays.stream(times).map(difference).toArray();
        double limit = difference.applyAsDouble(1e300);
        Gap best = new Gap(gaps[0], 0);
        for (int i = 1; i + 1 < times.length; i++) {
            double here = Math.abs(gaps[i]);
            if (here > 1e-14
                    && here >= Math.abs(gaps[i - 1])
                    && here >= Math.abs(gaps[i + 1])
                    && here > 0.9 * Math.abs(best.size)) {
                double sign = Math.signum(gaps[i]);
                double time = Roots.first(
                        t -> sign * (other.at(Quantity.DENSITY, t) - base.at(Quantity.DENSITY, t)),
                        Math.max(times[i - 1], times[i] / 2),
                        times[i + 1]);
                Gap found = Double.isFinite(time) && Math.abs(difference.applyAsDouble(time)) >= here
                        ? new Gap(difference.applyAsDouble(time), time)
                        : new Gap(gaps[i], times[i]);
                best = Math.abs(found.size) > Math.abs(best.size) ? found : best;
            }
        }
        if (Arrays.stream(gaps).anyMatch(Double::isNaN)) {
            return new Gap(Double.NaN, Double.NaN);
        }
        return limit != 0 && limit != gaps[0] && Math.abs(limit) >= Math.abs(best.size) * (1 - 1e-12)
                ? new Gap(limit, Double.POSITIVE_INFINITY)
                : best;
    }
}
