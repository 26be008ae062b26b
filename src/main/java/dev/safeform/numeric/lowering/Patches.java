package dev.safeform.numeric.lowering;

import dev.safeform.numeric.machine.Machine;
import dev.safeform.numeric.machine.Workspace;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.Chebyshev;
import dev.safeform.numeric.quadrature.Interpolation;
import dev.safeform.precise.PreciseFunction.Side;
import dev.safeform.precise.PreciseSurvival;
import dev.safeform.precise.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * Makes a user's formula fit for export, where there is no authority to fall back on. Wherever its form in doubles
 * loses digits, polynomials that are fitted to the authority's log(S/F) take its place.
 */
final class Patches {
    /** The form in doubles is proven where its bound is within this many roundings: ten digits. */
    private static final double PROVEN_ROUNDINGS = 9e5;

    private static final double AGREEMENT = 2e-11;
    private static final double SCAN_STEP = 1.0 / 16;
    private static final int SPOT_CHECKS = 60;
    private static final int MOST_PIECES = 60;

    private final Ops ops;
    private final PreciseSurvival precise;
    private final Program shortcut;
    private final Workspace workspace = new Workspace(false);
    private Op up;
    private Op down;
    private int pieces;

    Patches(PreciseSurvival precise, Bounded up, Bounded down) {
        this.ops = up.ops();
        this.precise = precise;
        this.up = up.value();
        this.down = down.value();
        this.shortcut = Program.of(List.of(up.value(), down.value(), excess(up), excess(down)), new HashMap<>(), false);
    }

    private static Op excess(Bounded side) {
        return side.ops().subtract(side.error(), side.allowed(PROVEN_ROUNDINGS));
    }

    Chance applied() {
        List<Double> kinks =
                precise.kinks().stream().limit(Interpolation.MOST_KINKS).toList();
        for (Ray ray : Ray.between(kinks)) {
            unproven(ray).forEach(this::patch);
        }
        // Users ask for the value at 0, and at a kink as they typed it.
        Stream.concat(Stream.of(0.0), kinks.stream().flatMap(kink -> Stream.of(Math.nextDown(kink), kink)))
                .filter(t -> Time.typed(t).offset().signum() == 0 && !agrees(t, Time.typed(t)))
                .forEach(t -> replace(ops.time, t, t, constant(Time.typed(t))));
        return Chance.paired(ops, up, down);
    }

    private Machine run(double t) {
        Machine machine = workspace.machine(shortcut);
        machine.run(new double[] {t}, 0, null, 0, 1);
        return machine;
    }

    /** By how much the bound on S or on F is too large. */
    private double[] excesses(Ray ray, double[] distances) {
        double[] times = Arrays.stream(distances).map(ray::time).toArray();
        double[] excesses = new double[times.length];
        Machine machine = workspace.machine(shortcut);
        for (int i = 0; i < times.length; i++) {
            int point = i % machine.capacity();
            if (point == 0) {
                machine.run(times, i, null, 0, Math.min(machine.capacity(), times.length - i));
            }
            excesses[i] = Math.max(machine.value(2, point), machine.value(3, point));
        }
        return excesses;
    }

    private List<Ray> unproven(Ray ray) {
        double[] distances = ray.distances(SCAN_STEP);
        List<Ray> parts = new ArrayList<>();
        int start = -1;
        double[] excesses = excesses(ray, distances);
        for (int i = 0; i < distances.length; i++) {
            boolean proven = excesses[i] <= 0;
            start = start < 0 && !proven ? Math.max(0, i - 1) : start;
            if (start >= 0 && (proven || i == distances.length - 1)) {
                parts.add(ray.part(distances[start], distances[i]));
                start = -1;
            }
        }
        return parts;
    }

    /** A bound is lost with any overflow, although the value seldom is. Only then may spot checks stand in for it. */
    private boolean agrees(Ray part) {
        if (Arrays.stream(excesses(part, part.distances(SCAN_STEP)))
                .anyMatch(excess -> excess > 0 && Double.isFinite(excess))) {
            return false;
        }
        double span = Math.log(part.farthest()) - Math.log(part.nearest());
        return Arrays.stream(part.distances(Math.max(SCAN_STEP / 4, span / SPOT_CHECKS)))
                .map(part::time)
                .allMatch(t -> agrees(t, Time.of(t)));
    }

    private boolean agrees(double t, Time time) {
        Machine machine = run(t);
        return isClose(machine.value(0, 0), precise.at(Side.VALUE, time))
                && isClose(machine.value(1, 0), precise.at(Side.COMPLEMENT, time));
    }

    private static boolean isClose(double value, double right) {
        return Math.abs(value - right) <= AGREEMENT * Math.abs(right) + Program.UNDERFLOW;
    }

    /** S is monotone, so it is 0 or 1 to doubles only at the ends of a range. Those are cut off first. */
    private void patch(Ray part) {
        double from = end(part, part.nearest(), part.farthest());
        if (from != part.nearest() && !agrees(part.part(part.nearest(), from))) {
            replace(part.part(part.nearest(), from), constant(part.exactTime(part.nearest())));
        }
        double to = from == part.farthest() ? from : end(part, part.farthest(), from);
        if (to != part.farthest() && !agrees(part.part(to, part.farthest()))) {
            replace(part.part(to, part.farthest()), constant(part.exactTime(part.farthest())));
        }
        if (from < to && !agrees(part.part(from, to))) {
            fit(part.part(from, to));
        }
    }

    /** The last distance, from one end on, at which S or F is too small for a double. */
    private double end(Ray ray, double start, double other) {
        double odds = logOdds(ray, start);
        DoublePredicate settled = distance -> Math.signum(odds) * logOdds(ray, distance) > -Math.log(Program.UNDERFLOW);
        if (!settled.test(start) || settled.test(other)) {
            return settled.test(start) ? other : start;
        }
        double inside = start;
        double outside = other;
        while (Math.abs(inside / outside - 1) > 1e-14
                && Math.abs(logOdds(ray, inside)) > -Math.log(Double.MIN_NORMAL)) {
            double middle = Math.sqrt(inside) * Math.sqrt(outside);
            boolean still = settled.test(middle);
            inside = still ? middle : inside;
            outside = still ? outside : middle;
        }
        return inside;
    }

    private double logOdds(Ray ray, double distance) {
        return logOdds(ray.exactTime(distance));
    }

    private double logOdds(Time time) {
        double failed = Math.max(0, precise.at(Side.COMPLEMENT, time));
        return Math.log(failed < 0.5 ? 1 - failed : Math.max(0, precise.at(Side.VALUE, time))) - Math.log(failed);
    }

    private void fit(Ray part) {
        // On a short stretch the axis is linear, since t − middle is exact there and a logarithm is not.
        boolean linear = part.farthest() < 1.1 * part.nearest();
        double middle = linear ? part.nearest() / 2 + part.farthest() / 2 : part.middle();
        double reach = linear ? part.farthest() - middle : Math.log(part.farthest() / middle);

        Chebyshev series = Chebyshev.of(x ->
                logOdds(linear ? part.exactTime(middle, reach * x) : part.exactTime(middle * Math.exp(reach * x))));
        if (series.remainder() < AGREEMENT) {
            Op centre = ops.constant(middle);
            Op x = ops.times(
                    1 / reach,
                    linear
                            ? ops.subtract(part.distance(ops), centre)
                            : ops.log(ops.divide(part.distance(ops), centre)));
            Op polynomial = ops.zero;
            double[] coefficients = series.powers(AGREEMENT / 10);
            for (int k = coefficients.length - 1; k >= 0; k--) {
                polynomial = ops.add(ops.constant(coefficients[k]), ops.multiply(polynomial, x));
            }
            replace(part, Chance.ofLogOdds(ops, polynomial));
        } else if (++pieces < MOST_PIECES) {
            fit(part.part(part.nearest(), middle));
            fit(part.part(middle, part.farthest()));
        } else {
            replace(part, new Chance(ops.constant(Double.NaN), ops.constant(Double.NaN), null, null));
        }
    }

    private Chance constant(Time time) {
        return new Chance(constant(Side.VALUE, time), constant(Side.COMPLEMENT, time), null, null);
    }

    private Op constant(Side side, Time time) {
        double value = precise.at(side, time);
        return ops.constant(value < Program.UNDERFLOW ? 0 : value);
    }

    private void replace(Ray part, Chance patch) {
        double to = part.farthest() == Double.MAX_VALUE / 2 ? Double.POSITIVE_INFINITY : part.farthest();
        replace(part.distance(ops), part.nearest(), to, patch);
    }

    private void replace(Op distance, double from, double to, Chance patch) {
        BinaryOperator<Op> within = (inside, outside) -> {
            Op upTo = Double.isInfinite(to) ? inside : ops.ifLess(ops.constant(to), distance, outside, inside);
            return from == 0 ? upTo : ops.ifLess(distance, ops.constant(from), outside, upTo);
        };
        up = within.apply(patch.up(), up);
        down = within.apply(patch.down(), down);
    }
}
