package dev.safeform.design;

import dev.safeform.design.MetRange.Cause;
import dev.safeform.design.MetRange.End;
import dev.safeform.numeric.quadrature.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the values that meet a goal into ranges, and finds their ends. */
record Ranges(Margins margins) {
    /** A margin that falls by this much within ten digits of the value has jumped. */
    private static final double JUMP = 1e-6;

    /** Two values, of which one meets the goal and the other does not. */
    record Border(double meets, double misses) {
        boolean isLower() {
            return misses < meets;
        }
    }

    /** In rising order. */
    List<MetRange> all() {
        List<List<Double>> runs = new ArrayList<>();
        boolean open = false;
        for (double value : List.copyOf(margins.valid())) {
            boolean meets = margins.meets(value);
            if (meets && (!open || (!margins.whole() && invalidNeighbour(margins, value, false) != null))) {
                runs.add(new ArrayList<>());
            }
            if (meets) {
                runs.get(runs.size() - 1).add(value);
            }
            open = meets;
        }
        return runs.stream().flatMap(run -> range(run).stream()).toList();
    }

    /** The next value that was tried in this direction, if it gave no result. */
    static @Nullable Double invalidNeighbour(Margins margins, double value, boolean upper) {
        Double invalid = next(margins.invalid(), value, upper);
        Double valid = next(margins.valid(), value, upper);
        return invalid != null && (valid == null || (upper ? invalid < valid : invalid > valid)) ? invalid : null;
    }

    private static @Nullable Double next(NavigableSet<Double> values, double value, boolean upper) {
        return upper ? values.higher(value) : values.lower(value);
    }

    /**
     * Where the indicator only equals the target, it does so on a plateau, at one point, or in a limit. A limit is
     * reached by rounding alone, and is no range.
     */
    private Optional<MetRange> range(List<Double> run) {
        End from = end(run.get(0), false);
        End to = end(run.get(run.size() - 1), true);
        boolean creeps = isGradual(from, run.get(0)) || isGradual(to, run.get(run.size() - 1));
        if (!creeps || !run.stream().allMatch(margins::isTie)) {
            return Optional.of(new MetRange(sharpened(from, run.get(0)), sharpened(to, run.get(run.size() - 1))));
        }
        List<End> outer =
                Stream.of(from, to).filter(end -> end.cause() != Cause.GOAL).toList();
        if (outer.stream().anyMatch(end -> end.cause() == Cause.SEARCH || end.isOpen() || margins.whole())) {
            return Optional.empty();
        }
        if (margins.whole()) {
            return Optional.of(new MetRange(from, to));
        }
        double point = outer.isEmpty() ? shortest(run) : outer.get(0).value();
        return Optional.of(
                new MetRange(new End(point, from.cause(), from.beyond()), new End(point, to.cause(), to.beyond())));
    }

    private static double shortest(List<Double> run) {
        return Collections.min(
                run, Comparator.comparingInt(value -> value.toString().length()));
    }

    private End end(double last, boolean upper) {
        Double invalid = invalidNeighbour(margins, last, upper);
        Double misses = next(margins.valid(), last, upper);
        if (invalid != null && (misses == null || !margins.whole())) {
            return new End(last, Cause.EDGE, invalid);
        }
        if (misses == null) {
            return new End(last, Cause.SEARCH, Double.NaN);
        }
        double slack = margins.isTie(last) ? Margins.TIE : 0;
        Border border = narrowed(new Border(last, misses), slack);
        double round = Margins.rounded(border.meets, 10);
        if (!margins.whole() && isSharp(border) && margins.at(round) < -JUMP) {
            return new End(border.meets, Cause.GOAL, round);
        }
        Double gap = invalidNeighbour(margins, border.meets, upper);
        return gap == null || isSharp(border)
                ? new End(border.meets, Cause.GOAL, border.misses)
                : new End(border.meets, Cause.EDGE, gap);
    }

    /** Whether the margin slopes through the ties at this end, as opposed to leaving a plateau of them. */
    private boolean isGradual(End end, double last) {
        if (end.cause() != Cause.GOAL || !margins.isTie(last)) {
            return false;
        }
        if (margins.whole()) {
            double step = end.beyond() - end.value();
            return margins.at(end.value() + step * Math.ceil(end.value() / 100 / Math.abs(step))) > -100 * Margins.TIE;
        }
        double width = last - end.value();
        double step = Math.copySign(Math.min(Math.abs(width) / 2, Math.abs(end.value()) / 100), width);
        return Math.abs(width) <= 1e-9 * Math.abs(last) || margins.at(end.value() + step) < -Margins.TIE / 20;
    }

    /** On a slope, a value that ties is itself the end; the slack of a tie must not widen the range. */
    private End sharpened(End end, double last) {
        if (margins.whole() || !isGradual(end, last)) {
            return end;
        }
        boolean zero = Math.abs(last) < 1e-9 && margins.valid().contains(0.0) && margins.isTie(0);
        return new End(zero ? 0 : last, end.cause(), end.beyond());
    }

    private Border narrowed(Border wide, double slack) {
        DoublePredicate meets = margins.whole() ? margins::meets : value -> margins.at(value) + slack >= 0;
        double sign = Math.signum(wide.meets);
        if (!margins.whole() && sign != 0 && sign == Math.signum(wide.misses)) {
            double rising = Math.abs(wide.meets) > Math.abs(wide.misses) ? 1 : -1;
            Roots.first(
                    size -> Double.isFinite(size) ? rising * (margins.at(sign * size) + slack) : Double.NaN,
                    Math.min(sign * wide.meets, sign * wide.misses),
                    Math.max(sign * wide.meets, sign * wide.misses));
        }
        while (true) {
            Border border = tightest(wide, meets);
            double low = Math.min(border.meets, border.misses);
            double high = Math.max(border.meets, border.misses);
            double middle = margins.between(low, high);
            if (Double.isNaN(middle)
                    || !(margins.isValidNear(middle, high)
                            || (margins.whole() && margins.isValidNear(low + 1, high)))) {
                return border;
            }
        }
    }

    /** The first change among the values tried so far, seen from the side that meets the goal. */
    private Border tightest(Border wide, DoublePredicate meets) {
        double last = wide.meets;
        NavigableSet<Double> onward = wide.isLower()
                ? margins.valid().subSet(wide.misses, false, last, false).descendingSet()
                : margins.valid().subSet(last, false, wide.misses, false);
        for (double value : onward) {
            if (!meets.test(value)) {
                return new Border(last, value);
            }
            last = value;
        }
        return new Border(last, wide.misses);
    }

    /** Whether no valid value is left between the two sides, as far as can be told. */
    private boolean isSharp(Border border) {
        double width = Math.abs(border.meets - border.misses);
        return margins.whole()
                ? width <= Margins.GAP
                : Double.isNaN(margins.between(border.meets, border.misses)) || width < 1e-9 * Math.abs(border.meets);
    }
}
