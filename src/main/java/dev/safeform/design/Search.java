package dev.safeform.design;

import dev.safeform.diagnostic.Limit;
import dev.safeform.numeric.Quantiles;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where a margin changes its sign. It steps outwards from a start, then to the ends of the valid range, then to
 * the top of a peak, and stops as soon as it has seen both signs. The margin is NaN where a value is invalid.
 */
final class Search {
    private static final double[] FACTORS = {1.25, 2, 4, 10, 100, 1e4, 1e8, 1e16, 1e32, 1e64};
    private static final double RESOLUTION = 1e-12;
    /** A count that meets the goal exactly must not miss it by rounding. */
    private static final double ROUNDING = 1e-12;
    /** How many invalid counts in a row are stepped over, as where half of a count must be whole too. */
    private static final int GAP = 12;

    private static final int PEAK_STEPS = 30;

    /** The values that a parameter can take. */
    enum Domain {
        REAL,
        COUNT,
        /** Hundreds of spares take long to convolve, so the search ends where more of them no longer matter. */
        SPARES
    }

    /** Two neighbouring values, of which one meets the goal and the other does not. */
    record Border(double meets, double misses) {}

    private final DoubleUnaryOperator margin;
    private final Domain domain;
    private final boolean whole;
    private final NavigableMap<Double, Double> valid = new TreeMap<>();
    private final NavigableSet<Double> invalid = new TreeSet<>();

    Search(DoubleUnaryOperator margin, Domain domain) {
        this.margin = margin;
        this.domain = domain;
        this.whole = domain != Domain.REAL;
    }

    /** The margins at the valid values that were tried. */
    NavigableMap<Double, Double> valid() {
        return valid;
    }

    NavigableSet<Double> invalid() {
        return invalid;
    }

    /** Starts from the present value, which is NaN if there is none. */
    Optional<Border> from(double present) {
        double start = DoubleStream.concat(DoubleStream.of(present), firstGuesses())
                .filter(value -> !Double.isNaN(value) && isValid(value))
                .findFirst()
                .orElse(Double.NaN);
        if (Double.isNaN(start)) {
            return Optional.empty();
        }
        NavigableSet<Double> ladder = ladder(start);
        NavigableSet<Double> below = ladder.headSet(start, false).descendingSet();
        NavigableSet<Double> above = ladder.tailSet(start, false);
        // The smallest count is wanted, so all smaller ones are looked at first.
        while (whole && !below.isEmpty()) {
            step(below);
        }
        while (border().isEmpty() && !(below.isEmpty() && above.isEmpty()) && !hasLevelledOff()) {
            step(below);
            step(above);
        }
        approachEnd(false);
        approachEnd(true);
        climb();
        return border().map(this::narrowed);
    }

    /** Whether the margin has changed, but not since half of the largest count so far. */
    private boolean hasLevelledOff() {
        double last = valid.lastKey();
        Double half = valid.floorKey(last / 2);
        return domain == Domain.SPARES && half != null && isLevel(half, last) && !isLevel(valid.firstKey(), last);
    }

    private DoubleStream firstGuesses() {
        return whole
                ? DoubleStream.concat(
                        IntStream.rangeClosed(1, 2 * GAP).asDoubleStream(),
                        ladder(0).stream().mapToDouble(Double::doubleValue))
                : ladder(1).stream()
                        .sorted(Comparator.comparingDouble(value -> value > 0 ? Math.abs(Math.log(value)) : 1e3))
                        .mapToDouble(Double::doubleValue);
    }

    private NavigableSet<Double> ladder(double start) {
        NavigableSet<Double> ladder = new TreeSet<>(List.of(0.0, 1.0));
        if (whole) {
            double most = (double) Limit.COUNT.most();
            for (double step = 1; step < 2 * most; step *= 2) {
                ladder.addAll(List.of(Math.max(0, start - step), Math.min(most, step), Math.min(most, start + step)));
            }
            return ladder;
        }
        double size = start == 0 ? 1 : Math.abs(start);
        for (double factor : FACTORS) {
            DoubleStream.of(size * factor, size / factor, -size * factor, -size / factor)
                    .filter(value -> Double.isFinite(value) && value != 0)
                    .forEach(ladder::add);
        }
        return ladder;
    }

    /** Takes the next rung. An invalid one ends the walk in its direction. */
    private void step(NavigableSet<Double> rungs) {
        Double next = rungs.pollFirst();
        if (next != null && !isValidNear(next, Double.POSITIVE_INFINITY)) {
            rungs.clear();
        }
    }

    private boolean isValidNear(double value, double before) {
        return IntStream.range(0, whole ? GAP : 1).anyMatch(gap -> value + gap < before && isValid(value + gap));
    }

    private boolean isValid(double value) {
        return !Double.isNaN(at(value + 0.0));
    }

    private double at(double value) {
        Double known = invalid.contains(value) ? Double.valueOf(Double.NaN) : valid.get(value);
        if (known == null) {
            known = margin.applyAsDouble(value) + (whole ? ROUNDING : 0);
            if (known.isNaN()) {
                invalid.add(value);
            } else {
                valid.put(value, known);
            }
        }
        return known;
    }

    /** The first change of sign; for a count, one from missing the goal to meeting it comes before any other. */
    private Optional<Border> border() {
        List<Double> values = List.copyOf(valid.keySet());
        return IntStream.range(1, values.size())
                .filter(i -> (at(values.get(i)) >= 0) != (at(values.get(i - 1)) >= 0))
                .mapToObj(i -> at(values.get(i)) >= 0
                        ? new Border(values.get(i), values.get(i - 1))
                        : new Border(values.get(i - 1), values.get(i)))
                .min(Comparator.comparing(border -> whole && border.meets < border.misses));
    }

    private void approachEnd(boolean upper) {
        double inside = upper ? valid.lastKey() : valid.firstKey();
        List<Double> beyond = List.copyOf(
                upper ? invalid.tailSet(inside) : invalid.headSet(inside, false).descendingSet());
        if (beyond.isEmpty()) {
            return;
        }
        double outside = beyond.get(0);
        for (double middle = between(inside, outside);
                !Double.isNaN(middle) && border().isEmpty();
                middle = between(inside, outside)) {
            boolean fits = isValid(middle);
            inside = fits ? middle : inside;
            outside = fits ? outside : middle;
        }
    }

    /** The goal may be met, or missed, only near a peak that lies between two rungs. */
    private void climb() {
        for (int step = 0; step < PEAK_STEPS && border().isEmpty(); step++) {
            double best = closest();
            Double lower = valid.lowerKey(best);
            Double higher = valid.higherKey(best);
            if (lower == null || higher == null || isLevel(lower, best) || isLevel(higher, best)) {
                return;
            }
            DoubleStream.of(between(lower, best), between(best, higher))
                    .filter(value -> !Double.isNaN(value))
                    .forEach(this::at);
        }
    }

    /** The valid value with the margin nearest to 0. */
    double closest() {
        return valid.keySet().stream()
                .min(Comparator.comparingDouble(value -> Math.abs(at(value))))
                .orElseThrow();
    }

    /** Whether two values have the same margin, but for rounding. */
    boolean isLevel(double a, double b) {
        return Math.abs(at(a) - at(b)) <= 1e-11 * (1 - Math.abs(at(b)));
    }

    private Border narrowed(Border wide) {
        Border border = wide;
        double sign = Math.signum(border.meets);
        if (!whole && sign != 0 && sign == Math.signum(border.misses)) {
            double rising = Math.abs(border.meets) > Math.abs(border.misses) ? 1 : -1;
            Quantiles.root(
                    size -> Double.isFinite(size) ? rising * at(sign * size) : Double.NaN,
                    Math.min(sign * border.meets, sign * border.misses),
                    Math.max(sign * border.meets, sign * border.misses));
            border = border().orElseThrow();
        }
        while (true) {
            double low = Math.min(border.meets, border.misses);
            double high = Math.max(border.meets, border.misses);
            double middle = between(low, high);
            if (Double.isNaN(middle) || !(isValidNear(middle, high) || (whole && isValidNear(low + 1, high)))) {
                return border;
            }
            border = border().orElseThrow();
        }
    }

    /** Whether no valid value is left between the two sides, as far as can be told. */
    boolean isSharp(Border border) {
        return whole
                ? Math.abs(border.meets - border.misses) <= GAP
                : Double.isNaN(between(border.meets, border.misses))
                        || Math.abs(border.meets - border.misses) < 1e-9 * Math.abs(border.meets);
    }

    /** The middle, on a logarithmic axis for real values; NaN if the two are neighbours. */
    private double between(double a, double b) {
        if (whole) {
            return Math.abs(a - b) < 2 ? Double.NaN : Math.floor((a + b) / 2);
        }
        if (a == 0 || b == 0) {
            return Math.abs(a + b) < 1e-200 ? Double.NaN : (a + b) * 1e-64;
        }
        return Math.abs(a - b) < RESOLUTION * Math.abs(a)
                ? Double.NaN
                : Math.signum(a) != Math.signum(b)
                        ? 0
                        : Math.copySign(Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(b)), a);
    }
}
