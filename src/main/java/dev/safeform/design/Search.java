package dev.safeform.design;

import dev.safeform.design.Ranges.Border;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the values to try. It steps outwards from a start until the margin changes its sign, and then surveys the
 * rest: a finer ladder, the edges of the valid values, and the peaks between rungs.
 */
final class Search {
    private static final double[] FACTORS = {1.25, 2, 4, 10, 100, 1e4, 1e8, 1e16, 1e32, 1e64};
    private static final int PEAK_STEPS = 30;
    private static final int MOST_PEAKS = 6;
    private static final int MOST_EDGES = 6;

    private final Margins margins;
    private final Domain domain;
    private final NavigableSet<Double> valid;
    private boolean cutShort;

    Search(Margins margins, Domain domain) {
        this.margins = margins;
        this.domain = domain;
        this.valid = margins.valid();
    }

    /** Searches from the present value, which is NaN if there is none. Returns the first change of sign that it met. */
    Optional<Border> from(double present) {
        double start = DoubleStream.concat(DoubleStream.of(present), firstGuesses())
                .filter(value -> !Double.isNaN(value) && margins.isValid(value))
                .findFirst()
                .orElse(Double.NaN);
        if (Double.isNaN(start)) {
            return Optional.empty();
        }
        NavigableSet<Double> ladder = ladder(start);
        NavigableSet<Double> below = ladder.headSet(start, false).descendingSet();
        NavigableSet<Double> above = ladder.tailSet(start, false);
        // The smallest count is wanted, so all smaller ones are looked at first.
        while (domain.whole() && !below.isEmpty()) {
            step(below);
        }
        while (border().isEmpty() && !(below.isEmpty() && above.isEmpty()) && !hasLevelledOff()) {
            step(below);
            step(above);
        }
        Optional<Border> first = border();
        if (domain.whole()) {
            surveyCounts(first);
        } else {
            surveyReals(start);
        }
        peaks().forEach(this::climb);
        return first;
    }

    /** Whether larger counts were left untried because they take too long. */
    boolean isCutShort() {
        return cutShort;
    }

    /** Whether the margin has changed, but not since half of the largest count so far. */
    private boolean hasLevelledOff() {
        double last = valid.last();
        Double half = valid.floor(last / 2);
        return domain.spares() && half != null && margins.isLevel(half, last) && !margins.isLevel(valid.first(), last);
    }

    private DoubleStream firstGuesses() {
        return domain.whole()
                ? DoubleStream.concat(
                        IntStream.rangeClosed(1, 2 * Margins.GAP).asDoubleStream(),
                        ladder(0).stream().mapToDouble(Double::doubleValue))
                : ladder(1).stream()
                        .sorted(Comparator.comparingDouble(value -> value > 0 ? Math.abs(Math.log(value)) : 1e3))
                        .mapToDouble(Double::doubleValue);
    }

    private NavigableSet<Double> ladder(double start) {
        NavigableSet<Double> ladder = new TreeSet<>(List.of(0.0, 1.0));
        if (domain.whole()) {
            double most = domain.most();
            for (double step = 1; step < 2 * most; step *= 2) {
                ladder.addAll(List.of(Math.max(0, start - step), Math.min(most, step), Math.min(most, start + step)));
            }
        } else {
            ladder.addAll(scaled(start, DoubleStream.of(FACTORS)));
        }
        return ladder;
    }

    /** The size of a value times and over each factor, with both signs. */
    private static List<Double> scaled(double start, DoubleStream factors) {
        double size = start == 0 ? 1 : Math.abs(start);
        return factors.flatMap(factor -> DoubleStream.of(size * factor, size / factor, -size * factor, -size / factor))
                .filter(value -> Double.isFinite(value) && value != 0)
                .boxed()
                .toList();
    }

    /** Takes the next rung. An invalid one ends the walk in its direction. */
    private void step(NavigableSet<Double> rungs) {
        Double next = rungs.pollFirst();
        if (next != null && !margins.isValidNear(next, Double.POSITIVE_INFINITY)) {
            rungs.clear();
        }
    }

    /** The first change of sign; for a count, one from missing the goal to meeting it comes before any other. */
    private Optional<Border> border() {
        List<Double> values = List.copyOf(valid);
        return IntStream.range(1, values.size())
                .filter(i -> margins.meets(values.get(i)) != margins.meets(values.get(i - 1)))
                .mapToObj(i -> margins.meets(values.get(i))
                        ? new Border(values.get(i), values.get(i - 1))
                        : new Border(values.get(i - 1), values.get(i)))
                .min(Comparator.comparing(border -> domain.whole() && !border.isLower()));
    }

    /** Every count up to 16, then steps of a quarter up to 10,000, and then steps of a factor of 4. */
    private void surveyCounts(Optional<Border> first) {
        double most = first.isPresent() ? Math.max(domain.surveyed(), valid.last()) : domain.most();
        double count = 0;
        while (count < most && !(count >= valid.last() && hasLevelledOff())) {
            double next = count < 16 ? count + 1 : count < 1e4 ? Math.ceil(1.25 * count) : 4 * count;
            count = Math.min(most, next);
            boolean skipped = domain.slow() && count > Domain.SLOW_SPARES;
            if (!(skipped && count < valid.last()) && !margins.isValidNear(count, most + 1) && count > valid.last()) {
                break;
            }
        }
        cutShort = most < domain.most() && margins.invalid().higher(valid.last()) == null && !hasLevelledOff();
        approach(valid.first(), margins.invalid().lower(valid.first()));
        approach(valid.last(), margins.invalid().higher(valid.last()));
    }

    /** The whole ladder, past invalid rungs too; then finer rungs wherever a neighbour is valid. */
    private void surveyReals(double start) {
        NavigableSet<Double> ladder = ladder(start);
        ladder.add(start);
        ladder.forEach(margins::at);
        DoubleStream factors = DoubleStream.concat(
                IntStream.rangeClosed(0, 18).mapToDouble(k -> Math.pow(10, k / 6.0)),
                IntStream.rangeClosed(7, 24).mapToDouble(k -> Math.pow(10, k / 2.0)));
        for (double rung : scaled(start, factors)) {
            double value = Margins.rounded(rung, 3);
            Double lower = ladder.floor(value);
            Double higher = ladder.ceiling(value);
            if (lower != null && higher != null && (margins.isValid(lower) || margins.isValid(higher))) {
                margins.at(value);
            }
        }
        List<Double> inside = List.copyOf(valid);
        int edges = 0;
        for (double value : inside) {
            for (boolean upper : new boolean[] {false, true}) {
                Double outside = Ranges.invalidNeighbour(margins, value, upper);
                if (outside != null && edges++ < MOST_EDGES) {
                    approach(value, outside);
                }
            }
        }
    }

    /** Finds the last valid value on the way to an invalid one. A goal may be met there and nowhere else. */
    private void approach(double from, @Nullable Double to) {
        if (to == null) {
            return;
        }
        double inside = from;
        double outside = to;
        for (double middle = margins.between(inside, outside);
                !Double.isNaN(middle);
                middle = margins.between(inside, outside)) {
            if (margins.isValidNear(middle, Math.max(inside, outside))) {
                inside = Objects.requireNonNull(valid.ceiling(middle));
            } else {
                outside = middle;
            }
        }
        if (domain.whole() || inside == 0 || outside == 0) {
            return;
        }
        // Most edges are short decimals, which bisection only nears. Any other, such as 1/3, is taken to the last bit.
        double decimal = Margins.rounded(inside, 10);
        if (decimal >= Math.min(inside, outside) && decimal <= Math.max(inside, outside)) {
            margins.at(decimal);
            return;
        }
        for (double middle = (inside + outside) / 2;
                middle > Math.min(inside, outside) && middle < Math.max(inside, outside);
                middle = (inside + outside) / 2) {
            boolean fits = margins.isValid(middle);
            inside = fits ? middle : inside;
            outside = fits ? outside : middle;
        }
    }

    /** The values at which the margin is nearer to 0 than on either side. */
    private List<Double> peaks() {
        return List.copyOf(valid).stream()
                .filter(this::isPeak)
                .sorted(Comparator.comparingDouble(value -> Math.abs(margins.at(value))))
                .limit(MOST_PEAKS)
                .toList();
    }

    private boolean isPeak(double value) {
        Double lower = valid.lower(value);
        Double higher = valid.higher(value);
        return lower != null
                && higher != null
                && isFarther(lower, value)
                && isFarther(higher, value)
                && !(margins.isLevel(lower, value) && margins.isLevel(higher, value));
    }

    private boolean isFarther(double neighbour, double value) {
        return margins.meets(neighbour) == margins.meets(value)
                && Math.abs(margins.at(neighbour)) >= Math.abs(margins.at(value));
    }

    /** The goal may be met, or missed, only near a peak that lies between two rungs. */
    private void climb(double from) {
        double best = from;
        for (int step = 0; step < PEAK_STEPS && isPeak(best); step++) {
            double lower = Objects.requireNonNull(valid.lower(best));
            double higher = Objects.requireNonNull(valid.higher(best));
            DoubleStream.of(margins.between(lower, best), margins.between(best, higher))
                    .filter(value -> !Double.isNaN(value))
                    .forEach(margins::at);
            NavigableSet<Double> near = valid.subSet(lower, true, higher, true);
            best = near.stream()
                    .min(Comparator.comparingDouble(value -> Math.abs(margins.at(value))))
                    .orElseThrow();
            if (near.stream().map(margins::meets).distinct().count() > 1) {
                break;
            }
        }
        // A peak that only touches the target is found if it lies at a short decimal.
        if (!domain.whole()) {
            margins.at(Margins.rounded(best, 4));
        }
    }
}
