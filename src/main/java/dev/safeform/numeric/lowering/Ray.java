package dev.safeform.numeric.lowering;

import dev.safeform.expr.Rational;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import dev.safeform.precise.Dyadic;
import dev.safeform.precise.Time;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The times origin + direction·distance, on one side of 0 or of a kink. */
record Ray(double origin, int direction, double nearest, double farthest) {
    /** The few doubles next to a kink are left out, since it may lie on either side of them. */
    private static final int MARGIN = 4;

    /** Rays that meet halfway between the kinks, and so cover all times. */
    static List<Ray> between(List<Double> kinks) {
        List<Ray> rays = new ArrayList<>();
        double start = 0;
        double nearest = Double.MIN_NORMAL;
        for (double kink : kinks) {
            double half = (kink - start) * 0.5001;
            rays.add(new Ray(start, 1, nearest, half));
            nearest = MARGIN * Math.ulp(kink);
            rays.add(new Ray(kink, -1, nearest, half));
            start = kink;
        }
        rays.add(new Ray(start, 1, nearest, Double.MAX_VALUE / 2));
        return rays.stream().filter(ray -> ray.farthest > ray.nearest).toList();
    }

    double time(double distance) {
        return origin + direction * distance;
    }

    Time exactTime(double distance) {
        return Time.of(origin, direction * distance);
    }

    Time exactTime(double distance, double further) {
        return new Time(
                Rational.of(new BigDecimal(origin).add(new BigDecimal(direction * distance))),
                Dyadic.of(direction * further));
    }

    Op distance(Ops ops) {
        return ops.times(direction, ops.subtract(ops.time, ops.constant(origin)));
    }

    /** Distances from one end to the other, at most a factor e^step apart. */
    double[] distances(double step) {
        double span = Math.log(farthest) - Math.log(nearest);
        int count = (int) Math.ceil(span / step);
        return IntStream.rangeClosed(0, count)
                .mapToDouble(
                        i -> i == 0 ? nearest : i == count ? farthest : Math.exp(Math.log(nearest) + span * i / count))
                .toArray();
    }

    Ray part(double from, double to) {
        return new Ray(origin, direction, from, to);
    }

    /** The middle on a logarithmic axis. */
    double middle() {
        return Math.sqrt(nearest) * Math.sqrt(farthest);
    }
}
